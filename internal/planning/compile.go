// Package planning turns a network, a snapshot and a profile into a solver.Problem, and that into a checked plan.
package planning

import (
	"fmt"
	"math"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/solver"
)

// A Case is everything that a plan is made from.
type Case struct {
	Network  *network.Network
	Snapshot *network.Snapshot
	Profile  rules.Profile

	// Baseline is the plan on air, or nil. Its locked rows are the locks.
	Baseline *plan.Plan
}

// Compiled is a case turned into a problem, whose cells are the network's in
// the same order. It is safe for concurrent use as long as nobody changes it.
type Compiled struct {
	Case
	Problem  *solver.Problem
	Warnings []string

	layering
	index    map[string]int
	baseline solver.Plan
	causes   []rules.Cause
	causeOf  []int32 // for each of Problem.Separations, an index into causes
	groupOf  []int   // for each cell, an index into Problem.Intermodulation
}

// Compile applies a profile's rules to a network and a snapshot.
func Compile(input Case) (*Compiled, error) {
	network, profile := input.Network, input.Profile
	if err := network.Validate(); err != nil {
		return nil, err
	}
	if err := profile.Validate(); err != nil {
		return nil, err
	}
	if err := profile.CheckLayers(network); err != nil {
		return nil, err
	}
	if len(profile.Distances) > 0 && !network.HasPositions() {
		return nil, rules.InvalidKey("distance", "rules need positions, and the network's cells have none")
	}
	c := &Compiled{Case: input, index: network.Index(), layering: newLayering(network, profile)}
	if len(profile.Distances) > 0 {
		c.warn("distance rules cannot apply to %s without a position: %s", network.Unplaced())
	}
	if err := c.checkUnnamedLayers(); err != nil {
		return nil, err
	}
	c.compileLayers()
	if err := c.compileDemand(); err != nil {
		return nil, err
	}
	if err := c.checkTotalDemand(); err != nil {
		return nil, err
	}
	if err := c.compileSeparations(); err != nil {
		return nil, err
	}
	if err := c.checkWidth(); err != nil {
		return nil, err
	}
	c.compileRadioRules()
	c.compileLayout()
	c.compileBaseline()
	return c, nil
}

func (c *Compiled) compileDemand() error {
	if c.Snapshot == nil {
		return fault.Invalid("there is no snapshot to plan for")
	}
	for _, layer := range c.layers {
		if c.Snapshot.Unit == network.InErlangs && layer.rules.Traffic == nil {
			owner := "the profile"
			if layer.Name != "" {
				owner = fmt.Sprintf("layer %q", layer.Name)
			}
			return fault.Invalid("the snapshot is in erlangs, and %s has no [traffic] rule, "+
				"such as blocking = 0.02, to turn them into channels", owner)
		}
	}
	given := make([]bool, len(c.Network.Cells))
	var removed, leftOut []string
	for _, demand := range c.Snapshot.Demands {
		cell, known := c.index[demand.Cell]
		if known && c.Snapshot.Unit == network.InErlangs {
			if math.IsNaN(demand.Erlangs) || demand.Erlangs < 0 || demand.Erlangs > rules.MaxErlangs {
				return fault.Invalid("cell %s: %v erlangs is not between 0 and %d", demand.Cell, demand.Erlangs, rules.MaxErlangs)
			}
			demand.Channels = c.layer(cell).rules.Traffic.ChannelsFor(demand.Erlangs)
		}
		switch {
		case !known:
			removed = append(removed, demand.Cell)
		case given[cell]:
			return fault.Invalid("the snapshot lists cell %s twice", demand.Cell)
		case demand.Channels < 0 || demand.Channels > network.MaxDemand:
			return fault.Invalid("cell %s: demand %d is not between 0 and %d", demand.Cell, demand.Channels, network.MaxDemand)
		default:
			given[cell] = true
			c.Problem.Cells[cell].Demand = demand.Channels
		}
	}
	for i, cell := range c.Network.Cells {
		if !given[i] {
			leftOut = append(leftOut, cell.Name)
		}
	}
	c.warn("demand is ignored for %s not in the network: %s", removed)
	c.warn("no channels are needed by %s left out of the snapshot: %s", leftOut)
	return nil
}

func (c *Compiled) compileBaseline() {
	if c.Baseline == nil {
		return
	}
	var removed []string
	c.baseline, removed = c.solverPlan(c.Baseline)
	c.warn("the baseline's channels are released for %s not in the network: %s", removed)
	for _, row := range c.Baseline.Cells {
		i, known := c.index[row.Cell]
		if !known {
			continue
		}
		cell := &c.Problem.Cells[i]
		for _, assignment := range row.Channels {
			if assignment.Locked {
				cell.Locked = append(cell.Locked, c.solverChannel(i, assignment.Channel))
			}
		}
		c.baseline[i], cell.Locked = c.controlFirst(c.baseline[i]), c.controlFirst(cell.Locked)
		cell.ControlLocked = c.Problem.Control != nil && len(cell.Locked) > 0 && cell.Locked[0] == c.baseline[i][0]
	}
}

// solverPlan puts a plan in the network's order and the solver's channels. It
// also names the plan's cells that the network lacks.
func (c *Compiled) solverPlan(plan *plan.Plan) (converted solver.Plan, unknown []string) {
	converted = make(solver.Plan, len(c.Network.Cells))
	for _, row := range plan.Cells {
		cell, known := c.index[row.Cell]
		if !known {
			unknown = append(unknown, row.Cell)
			continue
		}
		for _, assignment := range row.Channels {
			converted[cell] = append(converted[cell], c.solverChannel(cell, assignment.Channel))
		}
	}
	return converted, unknown
}

// warn adds one warning about any number of cells. The format takes their
// count and then their names.
func (c *Compiled) warn(format string, cells []string) {
	if len(cells) > 0 {
		c.Warnings = append(c.Warnings, fmt.Sprintf(format, words.Count(len(cells), "cell"), words.Few(cells)))
	}
}

// SolverBaseline is the baseline in the problem's cells and channels, or nil.
func (c *Compiled) SolverBaseline() solver.Plan { return c.baseline }
