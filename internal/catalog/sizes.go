package catalog

import (
	"slices"

	"github.com/chanplan/chanplan/internal/cache"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/planning"
)

// The sizes below are rough, and serve only to bound the cache.

func networkParts(n *network.Network) []cache.Part {
	size := 224*len(n.Cells) + 16*len(n.Neighbors) + 32*(len(n.Separations)+len(n.Interference))
	for _, cell := range n.Cells {
		size += 8*len(cell.Blocked) + len(cell.Layer) + cell.Tags.Bytes()
	}
	return []cache.Part{cache.PartAt(n, size)}
}

func snapshotParts(s *network.Snapshot) []cache.Part {
	return []cache.Part{cache.PartAt(s, 48*len(s.Demands))}
}

func planParts(p *plan.Plan) []cache.Part { return []cache.Part{cache.PartAt(p, planBytes(p))} }

func planBytes(p *plan.Plan) int {
	size := 64 * len(p.Cells)
	for _, cell := range p.Cells {
		size += 24 * len(cell.Channels)
	}
	return size
}

// CompiledParts is the memory that a case keeps alive: its own, and that of the versions that it was made from.
func CompiledParts(c *planning.Compiled) []cache.Part {
	size := 176*len(c.Problem.Cells) + 28*len(c.Problem.Separations) + 32*len(c.Problem.Interference) +
		16*(len(c.Problem.Channels)+len(c.Network.Neighbors))
	parts := slices.Concat(networkParts(c.Network), snapshotParts(c.Snapshot))
	if c.Baseline != nil {
		size += planBytes(c.Baseline)
		parts = append(parts, planParts(c.Baseline)...)
	}
	return append(parts, cache.PartAt(c, size))
}
