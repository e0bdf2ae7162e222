package bounds

import (
	"fmt"
	"slices"

	"github.com/chanplan/chanplan/solver/internal/kind"
)

// rulers holds the length of the shortest Golomb ruler, by its number of marks.
// They are the published results of exhaustive searches.
var rulers = [...]int{0, 0, 1, 3, 6, 11, 17, 25, 34, 44, 55, 72, 85, 106, 127, 151, 177, 199, 216, 246, 283, 333, 356}

// rulerBound is for so many channels, at least gap apart, whose distances all
// differ. Then so do the gaps between neighbors, and the distances of all pairs.
func rulerBound(marks, gap int) int {
	gaps, pairs := marks-1, marks*(marks-1)/2
	return max(rulers[min(marks, len(rulers)-1)], gaps*gap+gaps*(gaps-1)/2, gap+pairs-1)
}

const golombHandles = kind.Separations | kind.ClosedChannels | kind.Locks | kind.ControlChannels |
	kind.Intermodulation | kind.Interference | kind.Baseline | kind.SeveralBands

// proveGroups bounds each group that must be free of intermodulation.
func (p *prover) proveGroups() {
	if !golombHandles.Has(p.model.Kinds) {
		return
	}
	for _, group := range p.model.Groups {
		gap := int32(1 << 30)
		for _, cell := range group.Cells {
			for _, other := range group.Cells {
				if cell != other || p.model.Cells[cell].Demand > 1 {
					gap = min(gap, p.model.Separation(cell, other))
				}
			}
		}
		technique, value := Clique, rulerBound(len(group.Slots), int(max(gap, 1)))
		if len(group.Cells) == 1 || p.model.HasRoles && slices.Max(group.Cells) == group.Cells[0]|1 && slices.Min(group.Cells) == group.Cells[0] {
			technique = Cell
		}
		p.prove(technique, value, group.Cells, func() string {
			return fmt.Sprintf("To be free of intermodulation, no two pairs of %s may be the same distance apart, "+
				"which takes a span of at least %d.",
				p.theirChannels(group.Cells), value)
		})
		if !p.spend(50 * len(group.Cells) * len(group.Cells)) {
			return
		}
	}
}
