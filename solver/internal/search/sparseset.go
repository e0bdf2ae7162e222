package search

// A sparseSet is a set of small numbers with constant-time changes and random picks.
type sparseSet struct {
	items []int32
	place []int32 // index in items, plus one
}

func newSparseSet(size int) sparseSet { return sparseSet{place: make([]int32, size)} }

func (p *sparseSet) has(item int32) bool { return p.place[item] != 0 }

func (p *sparseSet) set(item int32, in bool) {
	switch at := p.place[item]; {
	case in && at == 0:
		p.items = append(p.items, item)
		p.place[item] = int32(len(p.items))
	case !in && at != 0:
		last := p.items[len(p.items)-1]
		p.items[at-1], p.place[last] = last, at
		p.items, p.place[item] = p.items[:len(p.items)-1], 0
	}
}

func (p *sparseSet) clear() {
	for _, item := range p.items {
		p.place[item] = 0
	}
	p.items = p.items[:0]
}

func (p *sparseSet) pick(r *rng) int32 { return p.items[r.below(len(p.items))] }
