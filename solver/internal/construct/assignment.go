package construct

// An assignment holds the channels of each node.
type assignment [][]int

func newAssignment(weight []int) assignment { return withRoom[int](weight) }

// periodic gives each node its label, and the same again every period.
func periodic(labels []int, period int, weight []int) assignment {
	a := newAssignment(weight)
	for v, label := range labels {
		for j := range weight[v] {
			a[v] = append(a[v], label+j*period)
		}
	}
	return a
}

// stack puts upper's channels a gap above all of a's.
func (a assignment) stack(upper assignment, gap int) assignment {
	shift, room := 0, make([]int, len(a))
	for v, channels := range a {
		room[v] = len(channels) + len(upper[v])
		for _, channel := range channels {
			shift = max(shift, channel+gap)
		}
	}
	both := newAssignment(room)
	for v := range both {
		both[v] = append(both[v], a[v]...)
		for _, channel := range upper[v] {
			both[v] = append(both[v], channel+shift)
		}
	}
	return both
}

// shortfall is the weight that a leaves unserved.
func (a assignment) shortfall(weight []int) []int {
	short := make([]int, len(a))
	for v := range short {
		short[v] = weight[v] - len(a[v])
	}
	return short
}

// capped is the weights, none above most.
func capped(weight []int, most int) []int {
	return mapped(weight, func(w int) int { return min(w, most) })
}

func mapped[T any](items []T, f func(T) int) []int {
	values := make([]int, len(items))
	for i, item := range items {
		values[i] = f(item)
	}
	return values
}

func sum(values []int) (total int) {
	for _, value := range values {
		total += value
	}
	return total
}

func quotient(a, b int) float64 { return float64(a) / float64(b) }

func ceilDiv(a, b int) int { return (a + b - 1) / b }

// mod is never negative.
func mod(a, n int) int { return (a%n + n) % n }

func abs(a int) int { return max(a, -a) }
