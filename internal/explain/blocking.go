package explain

import (
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/rules"
)

// Blocking measures a plan by the channels that each cell really has, under a profile
// that suits the network. It is nil unless the snapshot is in erlangs.
func Blocking(net *network.Network, snapshot *network.Snapshot, profile rules.Profile, p *plan.Plan) *plan.Blocking {
	if snapshot == nil || snapshot.Unit != network.InErlangs {
		return nil
	}
	b, mapping := &plan.Blocking{Cells: make([]plan.CellBlocking, len(net.Cells))}, profile.Mapping(net)
	byLayer := rules.ByLayer[*rules.Traffic](profile, &mapping)
	for i, traffic := range byLayer {
		if traffic == nil {
			return nil
		}
		b.TargetsDiffer, b.Target = b.TargetsDiffer || i > 0 && traffic.Blocking != b.Target, max(b.Target, traffic.Blocking)
	}
	held, loads := make(map[string]int, len(p.Cells)), snapshot.Amounts()
	for _, row := range p.Cells {
		held[row.Cell] = len(row.ChannelSet())
	}
	var offered, lost float64
	for i, cell := range net.Cells {
		traffic := byLayer[mapping.LayerOf[i]]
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
