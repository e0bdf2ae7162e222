package construct

import "slices"

// chainLabelings are those for a part that is a path or a cycle.
func (p *part) chainLabelings() (found []labeling) {
	order, closed := p.graph.chain()
	if order == nil {
		return nil
	}
	add := func(variant string, along []int) {
		labels := make([]int, len(order))
		for i, v := range order {
			labels[v] = along[i]
		}
		found = append(found, p.measure(variant, labels))
	}
	size, c1, c2 := len(order), p.c(1), p.c(2)
	switch {
	case closed && p.reach <= 2:
		add("a cycle, labeled after Georges and Mauro", cycleLabels(size, c1, c2))
	case closed && p.reach == 3:
		add("a cycle, by its scaled L(2,1,1) labeling", scaled(cycleLabels211(size), c1, c2))
	case !closed && p.reach <= 3:
		add("a path, by the repeating labels of least period", pathLabels(size, c1, c2, p.c(3)))
	case !closed:
		twos := ceilDiv(p.reach, 2)
		add("a path, by a scaled progression", scaled(progression{modulus: 2*twos + 3, alongI: 2}.row(size), c1, p.c(twos+1)))
	}
	return found
}

// pathLabels has the least cyclic span that an endless path allows.
func pathLabels(size, c1, c2, c3 int) []int {
	switch {
	case c1 >= c2+c3:
		return progression{modulus: 2*c1 + c2, alongI: c1}.row(size)
	case 2*c2-c3 < c1 && 2*c1 < c2+2*c3:
		return slices.Repeat([]int{0, c1, 2*c1 + c2, c1 + c2}, ceilDiv(size, 4))[:size]
	case 3*c1 >= 3*c2+c3:
		return progression{modulus: 3*c2 + 2*c3, alongI: c2 + c3}.row(size)
	}
	return progression{modulus: 3*c1 + c3, alongI: c1}.row(size)
}

func cycleLabels(size, c1, c2 int) []int {
	switch top := max(2*c1, c1+2*c2); {
	case size%3 == 0:
		return slices.Repeat([]int{0, c1, 2 * c1}, size/3)
	case size != 5:
		return blocks(size, []int{0, c1, top}, []int{0, c1 + c2, c2, top})
	case c1 >= 2*c2:
		return []int{0, c1, 2 * c1, c2, c1 + c2}
	}
	return []int{0, 2 * c2, 4 * c2, c2, 3 * c2}
}

func cycleLabels211(size int) []int {
	switch size {
	case 3:
		return []int{0, 2, 4}
	case 6:
		return []int{0, 2, 4, 1, 5, 3}
	case 7:
		return []int{0, 2, 4, 1, 6, 3, 5}
	case 11:
		return []int{0, 2, 4, 1, 3, 0, 2, 4, 1, 5, 3}
	}
	return blocks(size, []int{0, 3, 1, 4}, []int{0, 3, 1, 4, 2})
}

// blocks fills a cycle with the short block, after as many of the block that is
// one longer as it takes to come out even.
func blocks(size int, short, long []int) []int {
	labels := slices.Repeat(long, size%len(short))
	return append(labels, slices.Repeat(short, (size-len(labels))/len(short))...)
}
