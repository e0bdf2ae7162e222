package planning

import (
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/rules"
)

// Blocking measures a plan by the channels that each cell really has. It is nil
// unless the snapshot is in erlangs.
func (c *Compiled) Blocking(plan *plan.Plan) *plan.Blocking { return PlanBlocking(c.Case, plan) }

// PlanBlocking is Compiled.Blocking for a valid case that is not compiled.
func PlanBlocking(input Case, p *plan.Plan) *plan.Blocking {
	if input.Snapshot == nil || input.Snapshot.Unit != network.InErlangs {
		return nil
	}
	b, layering := &plan.Blocking{Cells: make([]plan.CellBlocking, len(input.Network.Cells))}, newLayering(input.Network, input.Profile)
	for i, layer := range layering.layers {
		traffic := layer.rules.Traffic
		if traffic == nil {
			return nil
		}
		b.TargetsDiffer, b.Target = b.TargetsDiffer || i > 0 && traffic.Blocking != b.Target, max(b.Target, traffic.Blocking)
	}
	held, loads := make(map[string]int, len(p.Cells)), input.Snapshot.Amounts()
	for _, row := range p.Cells {
		held[row.Cell] = len(row.ChannelSet())
	}
	var offered, lost float64
	for i, cell := range input.Network.Cells {
		traffic := layering.layer(i).rules.Traffic
		row := plan.CellBlocking{Cell: cell.Name, Target: traffic.Blocking, Erlangs: loads[cell.Name], Channels: held[cell.Name]}
		row.Circuits = traffic.CircuitsOf(row.Channels)
		if row.Blocking = rules.ErlangB(row.Erlangs, row.Circuits); row.Blocking > row.Target {
			b.OverTarget++
		}
		b.Cells[i], offered, lost = row, offered+row.Erlangs, lost+row.Erlangs*row.Blocking
	}
	if offered > 0 {
		b.Overall = lost / offered
	}
	return b
}
