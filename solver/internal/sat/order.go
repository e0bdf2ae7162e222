package sat

// order is a heap of variables, those in recent conflicts first (VSIDS).
type order struct {
	heap     []int32
	place    []int32 // index in the heap, or -1
	activity []float64
	bump     float64
}

func (o *order) grow() {
	o.place = append(o.place, -1)
	o.activity = append(o.activity, 0)
	o.push(int32(len(o.place) - 1))
}

func (o *order) push(v int32) {
	if o.place[v] < 0 {
		o.heap = append(o.heap, v)
		o.siftUp(v, int32(len(o.heap)-1))
	}
}

func (o *order) pop() int32 {
	top, last := o.heap[0], o.heap[len(o.heap)-1]
	o.heap, o.place[top] = o.heap[:len(o.heap)-1], -1
	if top == last {
		return top
	}
	at, size := int32(0), int32(len(o.heap))
	for child := int32(1); child < size; child = 2*at + 1 {
		if child+1 < size && o.activity[o.heap[child+1]] > o.activity[o.heap[child]] {
			child++
		}
		if o.activity[o.heap[child]] <= o.activity[last] {
			break
		}
		o.put(o.heap[child], at)
		at = child
	}
	o.put(last, at)
	return top
}

func (o *order) put(v, at int32) { o.heap[at], o.place[v] = v, at }

func (o *order) siftUp(v, at int32) {
	for at > 0 && o.activity[o.heap[(at-1)/2]] < o.activity[v] {
		o.put(o.heap[(at-1)/2], at)
		at = (at - 1) / 2
	}
	o.put(v, at)
}

func (o *order) raise(v int32) {
	o.activity[v] += o.bump
	if o.place[v] >= 0 {
		o.siftUp(v, o.place[v])
	}
}

func (o *order) decay() {
	if o.bump /= 0.92; o.bump > 1e100 {
		for v := range o.activity {
			o.activity[v] /= 1e100
		}
		o.bump /= 1e100
	}
}
