package planning

import "github.com/chanplan/chanplan/internal/lists"

// A Plan is the channels of each cell, as planners number them. It names its
// cells, so that it can serve as a baseline after the network has changed.
type Plan struct {
	Cells []CellPlan

	// HasRoles is set when each cell's first channel is its control channel.
	HasRoles bool
}

// A CellPlan is one cell's part of a plan.
type CellPlan struct {
	Cell     string
	Channels []Assignment
	Unmet    int
}

// An Assignment is one channel of a cell.
type Assignment struct {
	Channel int
	Locked  bool
}

// Demand counts the cell's rows, unmet ones included.
func (c CellPlan) Demand() int { return len(c.Channels) + c.Unmet }

// ChannelSet gives the cell's channel numbers in ascending order, once each.
func (c CellPlan) ChannelSet() []int {
	numbers := make([]int, len(c.Channels))
	for i, assignment := range c.Channels {
		numbers[i] = assignment.Channel
	}
	return lists.Set(numbers)
}
