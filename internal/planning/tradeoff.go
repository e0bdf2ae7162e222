package planning

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/solver"
)

// Tradeoff varies the top of the band. It needs a baseline, and the options'
// time or steps are for all the points together.
func (c *Compiled) Tradeoff(ctx context.Context, o options.Solve, hooks Hooks) (*plan.Tradeoff, error) {
	if err := cmp.Or(c.checkOneBand(), c.checkLocks(), c.CheckMemory(o, 1)); err != nil {
		return nil, err
	}
	numbering := c.Layers[0].Numbering
	points, err := solver.Tradeoff(ctx, c.Problem, numbering.LastStep(), c.solverOptions(o, hooks))
	if err != nil {
		return nil, solverFault(err)
	}
	t := &plan.Tradeoff{}
	if t.Warnings, err = c.tradeoffWarnings(); err != nil {
		return nil, err
	}
	for _, p := range points {
		t.Points = append(t.Points, plan.TradeoffPoint{
			HighestChannel: numbering.Number(p.HighestChannel), Retunes: p.Retunes, RetunesBound: p.RetunesBound, Unmet: p.Unmet,
		})
	}
	if !c.OneUnlimitedBand() {
		top := math.MinInt
		for _, layer := range c.Layers {
			top = max(top, slices.Max(layer.Channels))
		}
		t.ProfileTop = new(numbering.Number(top))
		t.ProfileTooNarrow = points[0].Unmet == 0 && top < points[0].HighestChannel
	}
	return t, nil
}

func (c *Compiled) tradeoffWarnings() ([]string, error) {
	faults, err := c.baselineFaults()
	return append(append([]string{}, c.Warnings...), faultWarnings(faults)...), err
}

// checkOneBand refuses cells in several bands, which have no one top to vary.
func (c *Compiled) checkOneBand() error {
	at := slices.IndexFunc(c.Layers, func(layer constraint.Layer) bool { return layer.Band > 0 })
	if at < 0 {
		return nil
	}
	return fault.Invalid("a tradeoff varies the top of one band, but layers %q and %q are in different bands; "+
		"read one band's cells with a row filter (--where), or compare plans made with different channels", c.Layers[0].Name, c.Layers[at].Name)
}
