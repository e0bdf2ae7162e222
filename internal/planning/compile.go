// Package planning turns a network, a snapshot and a profile into a solver.Problem, and that into a checked plan.
package planning

import (
	"slices"

	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/solver"
)

// A Case is everything that a plan is made from.
type Case struct {
	Network  *network.Network
	Snapshot *network.Snapshot
	Profile  rules.Profile

	// Baseline is the plan on air, or nil. Its locked rows are the locks.
	Baseline *plan.Plan

	// Live holds the options.OfLive, which need a baseline.
	Live options.Solve
}

// Compiled is a case turned into a problem, whose cells are the network's in
// the same order. It is safe for concurrent use as long as nobody changes it.
type Compiled struct {
	Case
	*constraint.Set

	baseline solver.Plan

	// Scope is nil unless the case has one. The cells outside it need just what they hold.
	Scope *solver.Scope
}

// Compile applies a profile's rules to a network and a snapshot.
func Compile(input Case) (*Compiled, error) {
	set, err := input.Profile.Constrain(input.Network)
	if err != nil {
		return nil, err
	}
	c := &Compiled{Case: input, Set: set}
	if err := c.checkUnnamedLayers(); err != nil {
		return nil, err
	}
	if err := c.compileDemand(); err != nil {
		return nil, err
	}
	c.compileBaseline()
	if err := c.compileLive(); err != nil {
		return nil, err
	}
	return c, nil
}

func (c *Compiled) compileBaseline() {
	if c.Baseline == nil {
		return
	}
	var removed []string
	c.baseline, removed = c.Baseline.Steps(&c.Mapping)
	c.Warn("the baseline's channels are released for %s not in the network: %s", removed)
	for at, row := range c.Baseline.Cells {
		i, known := c.Place(row.Cell, at)
		if !known {
			continue
		}
		cell := &c.Problem.Cells[i]
		for _, assignment := range row.Channels {
			if assignment.Locked {
				cell.Locked = append(cell.Locked, c.Step(i, assignment.Channel))
			}
		}
		c.baseline[i], cell.Locked = c.InOrder(c.baseline[i]), c.InOrder(cell.Locked)
		control, _ := constraint.ByRole(c.baseline[i], c.HasRoles())
		cell.ControlLocked = control != nil && slices.Contains(cell.Locked, *control)
	}
}

// SolverBaseline is the baseline in the problem's cells and channels, or nil.
func (c *Compiled) SolverBaseline() solver.Plan { return c.baseline }
