package bounds

import (
	"slices"

	"github.com/chanplan/chanplan/internal/words"
)

// A Bound says that its cells alone cannot be served in a span under Value.
type Bound struct {
	Technique   Technique
	Value       int
	Cells       []int32
	Explanation string
}

// Results keeps the best bound of each technique. Read it once the solve is over.
type Results struct{ best [techniqueCount]Bound }

// Bounds lists the highest first, and of equal ones the simplest first.
func (r *Results) Bounds() []Bound {
	found := slices.DeleteFunc(slices.Clone(r.best[:]), func(b Bound) bool { return b.Cells == nil })
	slices.SortStableFunc(found, func(a, b Bound) int { return b.Value - a.Value })
	return found
}

// prove records a bound if it is valid for the model and the best of its technique, and tells the board.
func (p *prover) prove(technique Technique, value int, cells []int32, explain func() string) {
	if value <= p.results.best[technique].Value || !techniques[technique].handles.Has(p.model.Kinds) {
		return
	}
	cells = slices.Compact(slices.Sorted(slices.Values(cells)))
	p.results.best[technique] = Bound{technique, value, cells, explain()}
	if value > p.run.LowerBound.Span {
		p.gainedAt = p.work
	}
	p.highest = max(p.highest, value)
	p.run.ProveSpan(value, cells)
}

func (p *prover) theirChannels(cells []int32) string {
	channels := 0
	for _, cell := range cells {
		channels += int(p.model.Cells[cell].Demand)
	}
	if len(cells) == 1 {
		return "this cell's " + words.Count(channels, "channel")
	}
	return "these cells' " + words.Count(channels, "channel")
}
