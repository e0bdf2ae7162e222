package search

import (
	"math"
	"slices"

	"github.com/chanplan/chanplan/solver/internal/model"
)

// A priceTable holds what each channel would cost each cell, given a plan in
// which separations may be broken: its interference, and a weight for each
// slot that is too close. The low bits of an entry count those slots.
type priceTable struct {
	m       *model.Model
	plan    model.Plan
	entries []int64

	stride, margin  int32 // of a row, which has a margin at both ends
	equal, adjacent [][]tie
	walls           [][]wall

	energy int64 // the plan's own cost
	broken int   // pairs of slots that are too close
}

type tie struct {
	row  int32
	cost int64
}

// A wall is a separation as one of its two cells sees it.
type wall struct {
	to, separation int32
	back           int32 // the same wall's place among the other cell's
	weight         int64
	adjacent       int64 // the cells' interference, where they may be one apart
}

const (
	// An entry's unit of cost lies above its count.
	costUnit  = 1 << 16
	countMask = costUnit - 1

	// maxRowCost is the most interference that one slot can meet.
	maxRowCost = costUnit << 24
)

func newPriceTable(m *model.Model) *priceTable {
	t := &priceTable{m: m, plan: m.EmptyPlan(), margin: 1, walls: make([][]wall, len(m.Cells))}
	worst := 1.0
	for i := range m.Cells {
		sum := 0.0
		for _, tie := range m.Cells[i].Interferers {
			sum += float64(tie.Co + 2*tie.Adjacent)
		}
		worst = max(worst, sum)
		for _, arc := range m.Cells[i].Arcs {
			if t.margin = max(t.margin, arc.Separation); int(arc.To) > i {
				ours, theirs := int32(len(t.walls[i])), int32(len(t.walls[arc.To]))
				t.walls[i] = append(t.walls[i], wall{to: arc.To, separation: arc.Separation, back: theirs})
				t.walls[arc.To] = append(t.walls[arc.To], wall{to: int32(i), separation: arc.Separation, back: ours})
			}
		}
	}
	t.stride = m.Width + 2*t.margin
	t.entries = make([]int64, len(m.Cells)*int(t.stride))
	t.equal, t.adjacent = make([][]tie, len(m.Cells)), make([][]tie, len(m.Cells))
	enter := func(ties *[]tie, to int32, cost int64) {
		if cost > 0 {
			*ties = append(*ties, tie{t.row(to), costUnit * int64(math.Ceil(float64(cost)/worst*(maxRowCost/costUnit)))})
		}
	}
	for i := range m.Cells {
		for _, tie := range m.Cells[i].Interferers {
			enter(&t.equal[i], tie.To, tie.Co)
			enter(&t.adjacent[i], tie.To, tie.Adjacent)
			if at := slices.IndexFunc(t.walls[i], func(w wall) bool { return w.to == tie.To }); at >= 0 {
				t.walls[i][at].adjacent = t.adjacent[i][len(t.adjacent[i])-1].cost
			}
		}
	}
	return t
}

// row is where the cell's channel 0 is.
func (t *priceTable) row(index int32) int32 { return index*t.stride + t.margin }

// load starts from a plan that breaks no rule, with all walls at one weight.
func (t *priceTable) load(plan model.Plan, weight int64) (work int) {
	clear(t.entries)
	copy(t.plan, plan)
	t.energy, t.broken = 0, 0
	for i := range t.walls {
		for k := range t.walls[i] {
			t.walls[i][k].weight = weight
		}
	}
	nowhere := make([]int64, len(t.entries))
	for slot, channel := range plan {
		if index := t.m.SlotCell[slot]; channel != model.Unmet {
			t.energy += t.entries[t.row(index)+channel]
			work += t.shift(index, nowhere, t.entries[channel:])
		}
	}
	return work + 2*len(t.entries)
}

func (t *priceTable) move(slot, to int32) (work int) {
	index, from := t.m.SlotCell[slot], t.plan[slot]
	before, after := t.entries[t.row(index)+from], t.entries[t.row(index)+to]
	t.energy += after&^countMask - before&^countMask
	t.broken += int(after&countMask - before&countMask)
	t.plan[slot] = to
	return t.shift(index, t.entries[from:], t.entries[to:])
}

// shift moves a channel of the cell in the others' rows. It is given the table
// as seen from the two channels.
func (t *priceTable) shift(index int32, from, to []int64) (work int) {
	for _, tie := range t.equal[index] {
		from[tie.row] -= tie.cost
		to[tie.row] += tie.cost
	}
	for _, tie := range t.adjacent[index] {
		from[tie.row-1] -= tie.cost
		from[tie.row+1] -= tie.cost
		to[tie.row-1] += tie.cost
		to[tie.row+1] += tie.cost
	}
	for _, w := range t.walls[index] {
		for at, end := t.row(w.to)-w.separation+1, t.row(w.to)+w.separation; at < end; at++ {
			from[at] -= w.weight + 1
			to[at] += w.weight + 1
		}
	}
	return 30 + 3*len(t.equal[index])/2 + 3*len(t.adjacent[index]) + 6*len(t.walls[index])
}

func (t *priceTable) clashes(slot int32) bool {
	return t.entries[t.row(t.m.SlotCell[slot])+t.plan[slot]]&countMask > 0
}

// reweigh changes the weight of one of the cell's walls.
func (t *priceTable) reweigh(index int32, w *wall, weight int64) {
	weight &^= countMask
	change := weight - w.weight
	w.weight, t.walls[w.to][w.back].weight = weight, weight
	for _, ends := range [2][2]int32{{index, w.to}, {w.to, index}} {
		for _, channel := range t.plan.Of(&t.m.Cells[ends[0]]) {
			for at := channel - w.separation + 1; at < channel+w.separation && channel != model.Unmet; at++ {
				t.entries[t.row(ends[1])+at] += change
			}
		}
	}
	for _, ours := range t.plan.Of(&t.m.Cells[index]) {
		for _, theirs := range t.plan.Of(&t.m.Cells[w.to]) {
			t.energy += change * int64(count(ours != model.Unmet && theirs != model.Unmet && model.TooClose(ours, theirs, w.separation)))
		}
	}
}
