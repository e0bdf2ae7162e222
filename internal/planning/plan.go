package planning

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
