package main

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/chanplan/chanplan/solver"
)

const (
	maxClauses = 5_000_000
	always     = math.MaxInt32 // the literal that is true, so that -always is false
)

// A slot is one channel that a cell needs. It lies from low to high, and has a
// variable for each k above low that says "on channel k or higher".
type slot struct{ low, high, firstVariable int }

func (s slot) atLeast(channel int) int {
	switch {
	case channel <= s.low:
		return always
	case channel > s.high:
		return -always
	}
	return s.firstVariable + channel - s.low - 1
}

// An orderEncoding is a formula whose models are the plans within a span.
type orderEncoding struct {
	slots              [][]slot // by cell, ascending
	variables, clauses int
	text               []byte
}

// encodeInOrder takes a problem without locks. It gives nil for a formula over maxClauses.
func encodeInOrder(problem *solver.Problem, span int) *orderEncoding {
	e := &orderEncoding{slots: make([][]slot, len(problem.Cells))}
	low, high, uniform := channelRange(problem, span)
	for i, cell := range problem.Cells {
		spacing := max(cell.Spacing, 1)
		for n := range cell.Demand {
			s := e.newSlot(low+n*spacing, high-(cell.Demand-1-n)*spacing)
			if n > 0 {
				e.above(s, e.slots[i][n-1], spacing, always)
			}
			for k := s.low; k <= s.high && !uniform; k++ {
				if slices.Contains(cell.Blocked, k) || problem.Channels != nil && !slices.Contains(problem.Channels, k) {
					e.add(-s.atLeast(k), s.atLeast(k+1))
				}
			}
			if e.slots[i] = append(e.slots[i], s); e.clauses > maxClauses {
				return nil
			}
		}
	}
	if uniform {
		e.breakMirror(problem, span)
	} else {
		e.limitSpan(low, high, span)
	}
	for _, s := range problem.Separations {
		if s.Min > 0 {
			e.separate(e.slots[s.Cell], e.slots[s.Other], s.Min)
		}
	}
	if e.clauses > maxClauses {
		return nil
	}
	return e
}

// channelRange holds some plan within the span, if there is any. Where all
// channels are alike, it is no wider than the span.
func channelRange(problem *solver.Problem, span int) (low, high int, uniform bool) {
	if len(problem.Channels) > 0 {
		return slices.Min(problem.Channels), slices.Max(problem.Channels), false
	}
	clearFrom := 0
	for _, cell := range problem.Cells {
		for _, channel := range cell.Blocked {
			clearFrom = max(clearFrom, channel+1)
		}
	}
	return 0, clearFrom + span, clearFrom == 0
}

func (e *orderEncoding) newSlot(low, high int) slot {
	if high < low {
		e.add()
	}
	s := slot{low, max(low, high), e.variables + 1}
	e.variables += s.high - s.low
	for k := low + 1; k < high; k++ {
		e.add(-s.atLeast(k+1), s.atLeast(k))
	}
	return s
}

// above puts upper at least gap over lower, where the condition holds.
func (e *orderEncoding) above(upper, lower slot, gap, condition int) {
	for k := lower.low; k <= lower.high; k++ {
		if e.add(-condition, -lower.atLeast(k), upper.atLeast(k+gap)); k+gap > upper.high {
			return
		}
	}
}

// separate gives each pair of slots a variable for which comes first. That suits
// cadical better than a four-literal clause for each channel, though it is twice the size.
func (e *orderEncoding) separate(cell, other []slot, gap int) {
	for i, a := range cell {
		for j, b := range other {
			if e.clauses > maxClauses {
				return
			}
			e.variables++
			aFirst := e.variables
			e.above(b, a, gap, aFirst)
			e.above(a, b, gap, -aFirst)
			// A slot that precedes another precedes its successors, and so do its predecessors.
			if j > 0 {
				e.add(-(aFirst - 1), aFirst)
			}
			if i > 0 {
				e.add(-aFirst, aFirst-len(other))
			}
		}
	}
}

// breakMirror keeps the most constrained cell no farther from the bottom than from the top.
func (e *orderEncoding) breakMirror(problem *solver.Problem, span int) {
	load := make([]int, len(problem.Cells))
	for _, s := range problem.Separations {
		weight := s.Min * problem.Cells[s.Cell].Demand * problem.Cells[s.Other].Demand
		load[s.Cell] += weight
		load[s.Other] += weight
	}
	if len(load) == 0 || slices.Max(load) == 0 {
		return
	}
	slots := e.slots[slices.Index(load, slices.Max(load))]
	for k := 1; k <= span; k++ {
		e.add(-slots[0].atLeast(k), -slots[len(slots)-1].atLeast(span-k+1))
	}
}

// limitSpan keeps every slot in a window that can slide.
func (e *orderEncoding) limitSpan(low, high, span int) {
	bottom := e.newSlot(low, max(low, high-span))
	for _, slots := range e.slots {
		if len(slots) > 0 {
			e.above(slots[0], bottom, 0, always)
			e.above(bottom, slots[len(slots)-1], -span, always)
		}
	}
}

func (e *orderEncoding) add(literals ...int) {
	if slices.Contains(literals, always) {
		return
	}
	for _, literal := range literals {
		if literal != -always {
			e.text = append(strconv.AppendInt(e.text, int64(literal), 10), ' ')
		}
	}
	e.text = append(e.text, "0\n"...)
	e.clauses++
}

func (e *orderEncoding) dimacs() []byte {
	return append(fmt.Appendf(nil, "p cnf %d %d\n", e.variables, e.clauses), e.text...)
}

func (e *orderEncoding) decode(model map[int]bool) solver.Plan {
	plan := make(solver.Plan, len(e.slots))
	for cell, slots := range e.slots {
		for _, s := range slots {
			channel := s.low
			for model[s.atLeast(channel+1)] {
				channel++
			}
			plan[cell] = append(plan[cell], channel)
		}
	}
	return plan
}
