// Package construct holds the algorithms whose span is guaranteed, and
// recognizes the networks that they apply to. It follows J. Janssen, "Channel
// Assignment and Graph Labeling" (2002), and the papers surveyed there.
//
// Separations are named by hops: c0 within a cell, c1 between neighbors, c2
// between cells two hops apart, and so on.
package construct

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/solver/internal/kind"
	"github.com/chanplan/chanplan/solver/internal/model"
)

// An algorithm plans one connected part at a time. Its errors say why it cannot.
type algorithm struct {
	name string

	// handles lists the kinds of constraint that its plans keep. Costs are among
	// them, since a plan that ignores a cost is still valid.
	handles kind.Set

	// reach is the most hops that it keeps a separation over, or anyMatrix.
	reach int

	// admits, if set, tests what the whole network must have.
	admits func(*Network) error
	plan   func(*part) (design, error)
}

const anyMatrix = 0

var algorithms = []algorithm{
	coloringAlgorithm,
	labelingAlgorithm,
	bipartiteAlgorithm,
	cycleLabelingAlgorithm,
	cycleColoringAlgorithm,
	oddCycleAlgorithm,
	interleavedAlgorithm,
	hexagonAlgorithm,
	localBorrowingAlgorithm,

	// From here on, each is one of the labelings that "labeling" chooses among.
	greedyAlgorithm,
	treeAlgorithm,
	chordalAlgorithm,
	unitIntervalAlgorithm,
	hypercubeAlgorithm,
	planarAlgorithm,
}

// Handles is the kinds of constraint that some algorithm handles. A model with
// any other is not worth recognizing.
func Handles() (kinds kind.Set) {
	for _, a := range algorithms {
		kinds |= a.handles
	}
	return kinds
}

// Names lists the algorithms.
func Names() []string {
	names := make([]string, len(algorithms))
	for i, a := range algorithms {
		names[i] = a.name
	}
	return names
}

// manyCells is the size from which a gain of a channel or two is not worth a further pass.
const manyCells = 2000

// Contenders lists the algorithms to try for the least span. On a large network
// it leaves out the single labelings, which promise no more than the best of them.
func (n *Network) Contenders() []string {
	names := Names()
	if len(n.model.Cells) >= manyCells {
		return names[:slices.Index(names, "greedy")]
	}
	return names
}

// A design is what an algorithm gives one part.
type design struct {
	channels assignment
	variant  string

	// ratio holds when the separations are all that the hops require. It rests on
	// the cell bound alone, unless restsOnNeighbors is set.
	ratio            float64
	restsOnNeighbors bool

	ownSets bool
}

// An Outcome is a plan that meets all demand.
type Outcome struct {
	Plan model.Plan

	// Variant says what was recognized, and how it was planned.
	Variant string

	// Ratio is 0 where none is guaranteed.
	Ratio float64

	// OwnSets says that each cell takes the first channels of a list that
	// depends on no demand.
	OwnSets bool
}

// Build runs one of the algorithms that Names lists, on the channels from 0 to
// the model's width, none of them closed. Its error says why the algorithm does
// not apply.
func (n *Network) Build(name string) (Outcome, error) {
	a := algorithms[slices.IndexFunc(algorithms, func(a algorithm) bool { return a.name == name })]
	if err := n.admit(a); err != nil {
		return Outcome{}, err
	}
	outcome := Outcome{OwnSets: true, Ratio: 1}
	channels := make([]int, len(n.model.SlotCell))
	var variants []string
	for _, p := range n.parts {
		d, err := a.plan(p)
		if err != nil {
			return Outcome{}, p.locate(err)
		}
		for v, cell := range p.cells {
			copy(channels[n.model.Cells[cell].FirstSlot:], d.channels[v])
		}
		outcome.Ratio = max(outcome.Ratio, d.ratio*p.slack(d.restsOnNeighbors))
		outcome.OwnSets = outcome.OwnSets && d.ownSets
		if !slices.Contains(variants, d.variant) {
			variants = append(variants, d.variant)
		}
	}
	for _, index := range n.lone {
		cell := &n.model.Cells[index]
		for j := range int(cell.Demand) {
			channels[int(cell.FirstSlot)+j] = j * int(cell.Spacing)
		}
	}
	if variants == nil {
		variants = []string{"no two cells constrain each other"}
	}
	if math.IsInf(outcome.Ratio, 1) {
		outcome.Ratio = 0
		variants = append(variants, "no ratio holds, because some neighbors need no separation")
	}
	outcome.Variant = strings.Join(variants, "; ")
	var err error
	outcome.Plan, err = n.fit(channels, !outcome.OwnSets)
	return outcome, err
}

func (n *Network) admit(a algorithm) error {
	switch {
	case !a.handles.Has(n.model.Kinds):
		return fmt.Errorf("it does not handle %v", n.model.Kinds.Without(a.handles))
	case a.reach == anyMatrix:
		return nil
	case n.unexplained != nil:
		return n.unexplained
	case n.reach > a.reach:
		apart := "are neighbors"
		if a.reach > 1 {
			apart = fmt.Sprintf("are up to %d hops apart", a.reach)
		}
		return fmt.Errorf("it separates only cells that %s, and the rules reach %d hops", apart, n.reach)
	case a.admits != nil:
		return a.admits(n)
	}
	return nil
}

// fit turns the slots' channels into a plan. Sets that cells own are never
// moved down, because how far would depend on demand.
func (n *Network) fit(channels []int, moveDown bool) (model.Plan, error) {
	plan, lowest := make(model.Plan, len(channels)), 0
	if len(channels) == 0 {
		return plan, nil
	}
	if moveDown {
		lowest = slices.Min(channels)
	}
	if needed := slices.Max(channels) - lowest + 1; needed > int(n.model.Width) {
		if !n.model.Limited() {
			return nil, errors.New("its plan needs more channels than can be numbered")
		}
		return nil, fmt.Errorf("its plan needs %d channels, and the band has %d", needed, n.model.Width)
	}
	for slot, channel := range channels {
		plan[slot] = int32(channel - lowest)
	}
	return plan, nil
}
