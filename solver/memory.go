package solver

import (
	"slices"

	"github.com/chanplan/chanplan/solver/internal/search"
)

// Bytes for each of a model's parts: once, for each thread, and for each annealer.
const (
	cellBytes, cellThreadBytes, cellAnnealerBytes = 900, 40, 200
	slotBytes, slotThreadBytes                    = 100, 60
	pairBytes, pairAnnealerBytes                  = 60, 90
	rowBytes, rowAnnealerBytes                    = 130, 110

	// The exact engine's formulas. Those of a replanning grow with its trouble spots, which nothing foretells.
	formulaPairBytes, mostFormulaBytes = 4 << 10, 100 << 20
	areaCellBytes, mostAreaBytes       = 12 << 10, 200 << 20
)

// Memory estimates the most bytes that Solve or a tradeoff holds at once, beside
// the problem itself. It takes far less time than either, and seldom falls short.
func Memory(problem *Problem, options Options) int64 {
	if problem.validate() != nil {
		return 0
	}
	roles, pairs, threads := int64(1), int64(len(problem.Separations)), int64(options.threads())
	if problem.Control != nil {
		roles, pairs = 2, pairs+int64(len(problem.Control.Handovers))
	}
	cells, pairs, rows := roles*int64(len(problem.Cells)), roles*roles*pairs, roles*roles*int64(len(problem.Interference))
	slots, links, width := problem.extent()
	total := cells*cellBytes + slots*slotBytes + pairs*pairBytes + rows*rowBytes
	if options.Algorithm != "" {
		return total
	}
	total += threads*(cells*cellThreadBytes+slots*slotThreadBytes) + min((cells+pairs)*formulaPairBytes, mostFormulaBytes)
	if options.Baseline != nil {
		total += min(cells*areaCellBytes, mostAreaBytes)
	}
	if rows > 0 {
		annealer := cells*cellAnnealerBytes + pairs*pairAnnealerBytes + rows*rowAnnealerBytes + search.TableMemory(cells*width)
		return total + threads*annealer + search.LinkMemory(links, 1)
	}
	if options.Baseline != nil && problem.bandChannels() != nil {
		return total + search.LinkMemory(links, 1)
	}
	return total + search.LinkMemory(links, max(int(threads), 2))
}

// extent counts the slots, and the links that lead from each to those that constrain it.
// The width is that of the widest band, where an unlimited one is as wide as any cell could need.
func (p *Problem) extent() (slots, links, width int64) {
	taken := make([]int64, len(p.Cells)+1)
	demand := func(cell int) int64 { return int64(p.Cells[cell].Demand) }
	near := func(cell, other, separation int) {
		taken[cell] += demand(other) * int64(2*separation)
		taken[other] += demand(cell) * int64(2*separation)
	}
	for i, cell := range p.Cells {
		slots, links = slots+demand(i), links+demand(i)*(demand(i)-1)
		near(i, i, cell.Spacing)
	}
	for _, s := range p.Separations {
		links += 2 * demand(s.Cell) * demand(s.Other)
		near(s.Cell, s.Other, s.Min)
	}
	for _, row := range p.Interference {
		near(row.Cell, row.Other, 2)
	}
	for _, layer := range p.layersInUse() {
		if len(layer.Channels) == 0 {
			return slots, links, min(slices.Max(taken), maxChannel)
		}
		width = max(width, int64(slices.Max(layer.Channels)-slices.Min(layer.Channels)+1))
	}
	return slots, links, width
}
