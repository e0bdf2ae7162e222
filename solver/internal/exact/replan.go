package exact

import (
	"iter"
	"slices"

	"github.com/chanplan/chanplan/solver/internal/model"
	"github.com/chanplan/chanplan/solver/internal/portfolio"
	"github.com/chanplan/chanplan/solver/internal/sat"
	"github.com/chanplan/chanplan/solver/internal/search"
)

const (
	// maxWindow is the widest band that gets a variable for each channel.
	maxWindow = 2048

	// areaWork is what one area may do before the areas are compared again.
	areaWork = 1_000_000
)

// Replan is the method that proves the fewest retunes. It starts an area at
// each cell that is short or has lost an old channel, and solves the areas side
// by side. Areas that meet are joined. When all are solved and their answers fit
// together, the plan is the best there is; until then their bounds add up.
func Replan() portfolio.Method {
	return portfolio.Method{Name: "exact", Share: 2, Work: func(run *portfolio.Run) {
		m := run.Model
		r := replanner{run: run, window: m.Band(), plan: slices.Clone(run.Best.Plan), owner: make([]*worker, len(m.Cells))}
		if !m.Limited() {
			r.window = m.OldChannels()
		}
		r.fitter = search.NewFitter(m, r.plan)
		r.findTrouble()
		r.publish()
		defer func() {
			for _, w := range r.workers {
				w.stop()
			}
		}()
		for r.window.Len() <= maxWindow && r.round() {
			r.publish()
		}
	}}
}

type replanner struct {
	run     *portfolio.Run
	window  model.Range
	plan    model.Plan // the solved areas' answers, and the starting plan elsewhere
	fitter  *search.Fitter
	changed bool

	trouble []int32 // cells that no area has taken up yet
	lost    int     // old channels that no plan can keep
	workers []*worker
	owner   []*worker // by open cell
}

// A worker runs an area a little at a time.
type worker struct {
	*area
	toOpen  []int32
	claimed int // how many of the open cells have been entered under owner
	spent   int
	solved  bool
	resume  func() (solved, more bool)
	stop    func()
}

func (r *replanner) findTrouble() {
	for i := range r.run.Model.Cells {
		cell := &r.run.Model.Cells[i]
		possible := min(len(cell.Old), int(cell.Keepable))
		r.lost += int(cell.Keepable) - possible
		if unmet, kept := r.plan.Tally(cell); unmet > 0 || kept < possible {
			r.trouble = append(r.trouble, int32(i))
		}
	}
}

func (r *replanner) startWorker(seed int32) {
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
				w.openCell(index, false)
			}
			w.toOpen = nil
			going = w.solve(r.plan) == sat.Satisfiable && (len(w.toOpen) > 0 || yield(true))
		}
	})
	r.workers = append(r.workers, w)
	r.owner[seed] = w
}

// maxUnsolved caps the memory that areas take at one time.
const maxUnsolved = 64

// round gives each unsolved area a turn, and reports whether there was any.
func (r *replanner) round() bool {
	unsolved := slices.DeleteFunc(slices.Clone(r.workers), func(w *worker) bool { return w.solved })
	for ; len(r.trouble) > 0 && len(unsolved) < maxUnsolved; r.trouble = r.trouble[1:] {
		if r.owner[r.trouble[0]] == nil {
			r.startWorker(r.trouble[0])
			unsolved = append(unsolved, r.workers[len(r.workers)-1])
		}
	}
	jobs := make([]func() int, len(unsolved))
	for i, w := range unsolved {
		jobs[i] = func() int {
			w.spent = 0
			w.solved, _ = w.resume()
			return w.spent
		}
	}
	if len(jobs) == 0 || !r.run.Fork(jobs) {
		return false
	}
	for _, w := range unsolved {
		r.claim(w)
	}
	for _, w := range unsolved {
		if w.solved && slices.Contains(r.workers, w) {
			r.adopt(w)
		}
	}
	return true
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
	r.dismiss(other)
	for _, index := range cells {
		// A cell that a third area owns is in that area's care.
		if r.owner[index] == nil {
			r.owner[index] = w
			w.toOpen, w.solved = append(w.toOpen, index), false
		}
	}
}

func (r *replanner) dismiss(w *worker) {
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

// adopt writes a solved area into the plan or, if cells outside cannot make way
// for it, widens it by those.
func (r *replanner) adopt(w *worker) {
	inTheWay := r.impose(w.encoding)
	for _, index := range inTheWay {
		if slices.Contains(r.workers, w) {
			w.toOpen, w.solved = append(w.toOpen, index), false
			r.take(w, index)
		}
	}
	if inTheWay == nil && w.unmet+w.retunes.bound == 0 {
		r.dismiss(w)
	}
	r.changed = r.changed || inTheWay == nil
}

// impose gives the open cells their channels, and moves the new channels of
// other cells aside. If some cannot move it names those cells and changes nothing.
func (r *replanner) impose(e *encoding) (inTheWay []int32) {
	m := e.m
	before := map[int32][]int32{}
	for _, c := range e.open {
		before[c.index] = slices.Clone(r.plan.Of(c.Cell))
		e.decode(c, r.plan)
	}
	var displaced []int32
	for _, c := range e.open {
		for _, arc := range c.Arcs {
			slots := r.plan.Of(&m.Cells[arc.To])
			for i := range slots {
				if !model.Clash(slots[i:i+1], r.plan.Of(c.Cell), arc.Separation) {
					continue
				}
				if before[arc.To] == nil {
					before[arc.To], displaced = slices.Clone(slots), append(displaced, arc.To)
				}
				slots[i] = model.Unmet
			}
		}
	}
	for _, index := range displaced {
		cell := &m.Cells[index]
		r.fitter.Fill(cell)
		unmet, kept := r.plan.Tally(cell)
		if unmetBefore, keptBefore := cell.Tally(before[index]); unmet > unmetBefore || kept < keptBefore {
			inTheWay = append(inTheWay, index)
		}
	}
	if inTheWay != nil {
		for index, slots := range before {
			copy(r.plan.Of(&m.Cells[index]), slots)
		}
		return inTheWay
	}
	for _, c := range e.open {
		r.fitter.Fill(c.Cell)
	}
	return nil
}

func (r *replanner) publish() {
	if r.changed {
		r.run.Offer(r.plan)
		r.changed = false
	}
	floor := portfolio.Floor{Retunes: r.lost}
	for _, w := range r.workers {
		floor.Unmet += w.unmet
		floor.Retunes += w.retunes.bound
	}
	if r.run.Best.Score.Unmet > floor.Unmet {
		floor.Retunes = r.lost
	}
	r.run.Prove(floor)
}
