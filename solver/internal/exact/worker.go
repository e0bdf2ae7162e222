package exact

import (
	"iter"
	"slices"

	"github.com/chanplan/chanplan/solver/internal/sat"
)

// areaWork is what one area may do before the areas are compared again.
const areaWork = 1_000_000

// A worker runs an area a little at a time.
type worker struct {
	*area
	toOpen  []int32
	claimed int // how many of the open cells have been entered under owner
	spent   int
	solved  bool
	stuck   bool
	resume  func() (solved, more bool)
	stop    func()
}

func (r *replanner) startWorker(seed int32) *worker {
	w := &worker{toOpen: []int32{seed}}
	w.resume, w.stop = iter.Pull(func(yield func(bool) bool) {
		left, going := areaWork, true
		w.area = newArea(r.run.Model, r.window, func(work int) bool {
			w.spent += work
			if left -= work; left < 0 && going {
				left, going = areaWork, yield(false)
			}
			return going
		})
		for going {
			for _, index := range w.toOpen {
				w.openCell(index, nil)
			}
			w.toOpen = nil
			going = w.solve(r.plan) == sat.Satisfiable && (len(w.toOpen) > 0 || yield(true))
		}
	})
	r.workers = append(r.workers, w)
	r.owner[seed] = w
	return w
}

// advance gives the work done.
func (w *worker) advance() int {
	w.spent = 0
	var more bool
	w.solved, more = w.resume()
	w.stuck = !more
	return w.spent
}

// claim enters the worker's newly opened cells, and joins it with their owners.
func (r *replanner) claim(w *worker) {
	for ; w.claimed < len(w.open) && slices.Contains(r.workers, w); w.claimed++ {
		r.take(w, w.open[w.claimed].index)
	}
}

// take makes the cell the worker's. If it is another's, the worker that has
// proven more takes over the other's cells.
func (r *replanner) take(w *worker, index int32) {
	other := r.owner[index]
	if other == nil || other == w {
		r.owner[index] = w
		return
	}
	if other.retunes.bound > w.retunes.bound {
		w, other = other, w
	}
	cells := slices.Clone(other.toOpen)
	for _, c := range other.open {
		cells = append(cells, c.index)
	}
	r.removeWorker(other)
	for _, index := range cells {
		// A cell that a third area owns is in that area's care.
		if r.owner[index] == nil {
			r.owner[index] = w
			w.toOpen, w.solved = append(w.toOpen, index), false
		}
	}
}

func (r *replanner) removeWorker(w *worker) {
	w.stop()
	r.workers = slices.DeleteFunc(r.workers, func(other *worker) bool { return other == w })
	release := func(index int32) {
		if r.owner[index] == w {
			r.owner[index] = nil
		}
	}
	for _, index := range w.toOpen {
		release(index)
	}
	for _, c := range w.open {
		release(c.index)
	}
}
