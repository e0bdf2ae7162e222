package constraint

import (
	"slices"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/spectrum"
	"github.com/chanplan/chanplan/solver"
)

// A Mapping sorts a network's cells into layers and those into bands, and so
// turns the planners' channel numbers into the solver's steps in frequency.
type Mapping struct {
	Network   *network.Network
	Index     map[string]int // each cell's place in the network, which is its place in the problem
	Layers    []Layer        // those that have cells; one with no name under a profile without layers
	LayerOf   []int          // for each cell, an index into Layers
	BandCount int
}

// A Layer has its channels as steps.
type Layer struct {
	solver.Layer
	Numbering spectrum.Numbering
}

// Layer gives that of a cell.
func (m *Mapping) Layer(cell int) *Layer { return &m.Layers[m.LayerOf[cell]] }

// SameBand says whether two cells can clash.
func (m *Mapping) SameBand(cell, other int) bool {
	return m.BandCount == 1 || m.Layer(cell).Band == m.Layer(other).Band
}

// Step turns the number of a cell's channel into its step.
func (m *Mapping) Step(cell, number int) int { return m.Layer(cell).Numbering.Step(number) }

// Number is the inverse of Step.
func (m *Mapping) Number(cell, step int) int { return m.Layer(cell).Numbering.Number(step) }

// CellName is the planners' name for a cell.
func (m *Mapping) CellName(cell int) string { return m.Network.Cells[cell].Name }

// Place is a lookup in Index, which is spared where the cell is at the place that the caller expects.
func (m *Mapping) Place(name string, expected int) (cell int, known bool) {
	if expected < len(m.Network.Cells) && m.Network.Cells[expected].Name == name {
		return expected, true
	}
	cell, known = m.Index[name]
	return cell, known
}

// Find gives the place of a plan's cell.
func (m *Mapping) Find(name string) (int, error) {
	cell, known := m.Index[name]
	if !known {
		return 0, fault.NotFound("the plan has no cell %q", name)
	}
	return cell, nil
}

// Steps converts a list, keeping nil as nil.
func (l *Layer) Steps(numbers spectrum.ChannelList) []int {
	return lists.Set(lists.Map(numbers, l.Numbering.Step))
}

// Allows says whether the layer's cells may use a step at all.
func (l *Layer) Allows(step int) bool { return Allows(l.Channels, step) }

// Allows says whether an ascending list has a step. Nil allows every step.
func Allows(steps []int, step int) bool {
	_, listed := slices.BinarySearch(steps, step)
	return listed || steps == nil
}
