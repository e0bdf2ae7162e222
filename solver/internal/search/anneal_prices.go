package search

import (
	"math"
	"slices"

	"github.com/chanplan/chanplan/solver/internal/kind"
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
	equal, adjacent [][]costEntry
	penalties       [][]penalty
	exemptions      [][]exemption // nil without kept violations

	energy int64 // the plan's own cost
	broken int   // pairs of slots that are too close
}

type costEntry struct {
	row  int32
	cost int64
}

// A penalty is the weight on a separation, as one of its two cells sees it.
type penalty struct {
	to, separation int32
	back           int32 // the same penalty's place among the other cell's
	tolerant       bool  // some of the cells' channels are exempt from it
	weight         int64
	adjacent       int64 // the cells' interference, where they may be one apart
}

// An exemption spares one entry of the table a penalty, while the cell has a channel.
type exemption struct{ channel, entry, penalty int32 }

const (
	// An entry's unit of cost lies above its count.
	costUnit  = 1 << 16
	countMask = costUnit - 1

	// maxRowCost is the most interference that one slot can meet.
	maxRowCost = costUnit << 24
)

func newPriceTable(m *model.Model) *priceTable {
	t := &priceTable{m: m, plan: m.EmptyPlan(), margin: 1, penalties: make([][]penalty, len(m.Cells))}
	worst := 1.0
	for i := range m.Cells {
		sum := 0.0
		for _, entry := range m.Cells[i].Interferers {
			sum += float64(entry.Co + 2*entry.Adjacent)
		}
		worst = max(worst, sum)
		for _, arc := range m.Cells[i].Arcs {
			if t.margin = max(t.margin, arc.Separation); int(arc.To) > i {
				ours, theirs := int32(len(t.penalties[i])), int32(len(t.penalties[arc.To]))
				t.penalties[i] = append(t.penalties[i], penalty{to: arc.To, separation: arc.Separation, back: theirs})
				t.penalties[arc.To] = append(t.penalties[arc.To], penalty{to: int32(i), separation: arc.Separation, back: ours})
			}
		}
	}
	t.stride = m.Width + 2*t.margin
	t.entries = make([]int64, len(m.Cells)*int(t.stride))
	t.equal, t.adjacent = make([][]costEntry, len(m.Cells)), make([][]costEntry, len(m.Cells))
	enter := func(entries *[]costEntry, to int32, cost int64) {
		if cost > 0 {
			*entries = append(*entries, costEntry{t.row(to), costUnit * int64(math.Ceil(float64(cost)/worst*(maxRowCost/costUnit)))})
		}
	}
	for i := range m.Cells {
		for _, entry := range m.Cells[i].Interferers {
			enter(&t.equal[i], entry.To, entry.Co)
			enter(&t.adjacent[i], entry.To, entry.Adjacent)
			if at := slices.IndexFunc(t.penalties[i], func(w penalty) bool { return w.to == entry.To }); at >= 0 && entry.Adjacent > 0 {
				t.penalties[i][at].adjacent = t.adjacent[i][len(t.adjacent[i])-1].cost
			}
		}
	}
	if m.Kinds.Has(kind.KeptViolations) {
		t.listExemptions()
	}
	return t
}

func (t *priceTable) listExemptions() {
	t.exemptions = make([][]exemption, len(t.penalties))
	for i := range t.penalties {
		for k := range t.penalties[i] {
			w := &t.penalties[i][k]
			for _, tolerance := range t.m.Cells[i].TolerancesOf(w.to) {
				if t.m.Band().Has(tolerance.Other) {
					t.exemptions[i] = append(t.exemptions[i], exemption{tolerance.Channel, t.row(w.to) + tolerance.Other, int32(k)})
				}
				w.tolerant = true
			}
		}
	}
}

// exempt takes a cell's channel out of the entries that tolerate it, or with a sign of -1 undoes that.
func (t *priceTable) exempt(index, channel int32, sign int64) {
	for i := 0; t.exemptions != nil && i < len(t.exemptions[index]); i++ {
		if e := t.exemptions[index][i]; e.channel == channel {
			t.entries[e.entry] -= sign * (t.penalties[index][e.penalty].weight + 1)
		}
	}
}

// breaks reports whether a channel of the cell and one at the other end of its penalty incur that.
func (t *priceTable) breaks(index int32, w *penalty, ours, theirs int32) bool {
	return ours != model.Unmet && theirs != model.Unmet && model.TooClose(ours, theirs, w.separation) &&
		(!w.tolerant || !t.m.Cells[index].Tolerates(ours, w.to, theirs))
}

// row is where the cell's channel 0 is.
func (t *priceTable) row(index int32) int32 { return index*t.stride + t.margin }

// load starts from a plan that breaks no rule, with all penalties at one weight.
func (t *priceTable) load(plan model.Plan, weight int64) (work int) {
	clear(t.entries)
	copy(t.plan, plan)
	t.energy, t.broken = 0, 0
	for i := range t.penalties {
		for k := range t.penalties[i] {
			t.penalties[i][k].weight = weight
		}
	}
	nowhere := make([]int64, len(t.entries))
	for slot, channel := range plan {
		if index := t.m.SlotCell[slot]; channel != model.Unmet {
			t.energy += t.entries[t.row(index)+channel]
			work += t.shift(index, nowhere, t.entries[channel:])
			t.exempt(index, channel, 1)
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
	t.exempt(index, from, -1)
	t.exempt(index, to, 1)
	return t.shift(index, t.entries[from:], t.entries[to:])
}

// shift moves a channel of the cell in the others' rows. It is given the table
// as seen from the two channels.
func (t *priceTable) shift(index int32, from, to []int64) (work int) {
	for _, entry := range t.equal[index] {
		from[entry.row] -= entry.cost
		to[entry.row] += entry.cost
	}
	for _, entry := range t.adjacent[index] {
		from[entry.row-1] -= entry.cost
		from[entry.row+1] -= entry.cost
		to[entry.row-1] += entry.cost
		to[entry.row+1] += entry.cost
	}
	for _, w := range t.penalties[index] {
		for at, end := t.row(w.to)-w.separation+1, t.row(w.to)+w.separation; at < end; at++ {
			from[at] -= w.weight + 1
			to[at] += w.weight + 1
		}
	}
	return 30 + 3*len(t.equal[index])/2 + 3*len(t.adjacent[index]) + 6*len(t.penalties[index])
}

func (t *priceTable) clashes(slot int32) bool {
	return t.entries[t.row(t.m.SlotCell[slot])+t.plan[slot]]&countMask > 0
}

// reweigh changes the weight of one of the cell's penalties.
func (t *priceTable) reweigh(index int32, w *penalty, weight int64) {
	weight &^= countMask
	change := weight - w.weight
	w.weight, t.penalties[w.to][w.back].weight = weight, weight
	for _, ends := range [2][2]int32{{index, w.to}, {w.to, index}} {
		for _, channel := range t.plan.Of(&t.m.Cells[ends[0]]) {
			for at := channel - w.separation + 1; at < channel+w.separation && channel != model.Unmet; at++ {
				if !w.tolerant || !t.m.Band().Has(at) || !t.m.Cells[ends[0]].Tolerates(channel, ends[1], at) {
					t.entries[t.row(ends[1])+at] += change
				}
			}
		}
	}
	for _, ours := range t.plan.Of(&t.m.Cells[index]) {
		for _, theirs := range t.plan.Of(&t.m.Cells[w.to]) {
			t.energy += change * int64(indicator(t.breaks(index, w, ours, theirs)))
		}
	}
}
