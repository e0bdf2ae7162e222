package solver

import (
	"fmt"

	"github.com/chanplan/chanplan/internal/words"
)

// mostNamed is how many items a message names before it only counts the rest.
const mostNamed = 8

func listFirstFew[T any](items []T, describe func(T) string) string {
	return words.And(words.FirstFew(items, mostNamed, describe))
}

// listCells writes "cell a and cell b".
func (p *Problem) listCells(cells []int) string {
	return listFirstFew(cells, func(cell int) string { return "cell " + p.cellName(cell) })
}

func (l Layer) number(channel int) int {
	if l.ChannelNumber == nil {
		return channel
	}
	return l.ChannelNumber(channel)
}

func (p *Problem) describe(v Violation) string {
	number := p.layerOf(v.Cell).number
	cell, channel := p.cellName(v.Cell), number(v.Channel)
	switch v.Rule {
	case RuleSpacing:
		return fmt.Sprintf("channels %d and %d of cell %s must be %d apart", channel, number(v.OtherChannel), cell, v.Required)
	case RuleControl, RuleTraffic:
		return fmt.Sprintf("channel %d of cell %s may not be a %s channel", channel, cell, v.Rule)
	case RuleIntermodulation:
		return fmt.Sprintf("channel %d of cell %s and channel %d of cell %s are as far apart as channels %d and %d, which causes intermodulation",
			channel, cell, number(v.OtherChannel), p.cellName(v.Other), number(v.Alike[0]), number(v.Alike[1]))
	case RuleSeparation, RuleHandover:
		return fmt.Sprintf("channel %d of cell %s and channel %d of cell %s must be %d apart",
			channel, cell, number(v.OtherChannel), p.cellName(v.Other), v.Required)
	case RuleScope:
		return fmt.Sprintf("cell %s has changed more than the scope allows", cell)
	case RuleBand:
		return fmt.Sprintf("channel %d of cell %s is outside the band", channel, cell)
	case RuleBlocked:
		return fmt.Sprintf("channel %d is blocked for cell %s", channel, cell)
	default:
		return fmt.Sprintf("channel %d of cell %s breaks the %s rule", channel, cell, v.Rule)
	}
}

// describeUnmet names the cells whose demand a plan does not meet.
func (p *Problem) describeUnmet(plan Plan) string {
	var short []int
	for i, cell := range p.Cells {
		if len(plan[i]) < cell.Demand {
			short = append(short, i)
		}
	}
	return "Short of channels: " + listFirstFew(short, func(i int) string {
		return fmt.Sprintf("%s (has %d of %d)", p.cellName(i), len(plan[i]), p.Cells[i].Demand)
	}) + "."
}
