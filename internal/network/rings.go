package network

import (
	"iter"

	"github.com/chanplan/chanplan/internal/lists"
)

// Rings finds the cells so many hops from a cell, whichever way the neighbor
// rows point. It reuses its memory, so it is not for concurrent use.
type Rings struct {
	neighbors [][]int32
	searches  int
	reachedIn []int // the last search that reached each cell
	queue     []int32
}

// Rings prepares the searches.
func (n *Network) Rings() *Rings {
	r := &Rings{neighbors: make([][]int32, len(n.Cells)), reachedIn: make([]int, len(n.Cells))}
	for _, row := range n.Neighbors {
		r.neighbors[row.Cell] = append(r.neighbors[row.Cell], int32(row.Neighbor))
		r.neighbors[row.Neighbor] = append(r.neighbors[row.Neighbor], int32(row.Cell))
	}
	for cell, list := range r.neighbors {
		r.neighbors[cell] = lists.Set(list)
	}
	return r
}

// Around yields the cells that are exactly 1, 2, ... up to most hops from a cell, while there are any.
func (r *Rings) Around(cell, most int) iter.Seq2[int, []int32] { return r.AroundAll([]int{cell}, most) }

// AroundAll is Around for the hops from the nearest of several different cells.
func (r *Rings) AroundAll(cells []int, most int) iter.Seq2[int, []int32] {
	return func(yield func(hops int, ring []int32) bool) {
		r.searches, r.queue = r.searches+1, r.queue[:0]
		for _, cell := range cells {
			r.reachedIn[cell], r.queue = r.searches, append(r.queue, int32(cell))
		}
		for hops, start := 1, 0; hops <= most; hops++ {
			inner := r.queue[start:]
			start = len(r.queue)
			for _, via := range inner {
				for _, other := range r.neighbors[via] {
					if r.reachedIn[other] != r.searches {
						r.reachedIn[other], r.queue = r.searches, append(r.queue, other)
					}
				}
			}
			if len(r.queue) == start || !yield(hops, r.queue[start:]) {
				return
			}
		}
	}
}
