package solver

// A Problem says what each cell needs and which channels may not be used
// together. Cells are referred to by their index in Cells.
//
// Channels are frequency steps: two channels are adjacent when their numbers
// differ by one. They may be negative.
type Problem struct {
	Cells []Cell

	// Separations lists the constrained pairs of different cells, in either
	// order. Where a pair is listed twice the larger separation holds.
	Separations []Separation

	// Channels is the band. Nil leaves it unlimited, from channel 0 upward.
	Channels []int

	// Layout, if set, lets the guaranteed algorithms recognize the network.
	Layout *Layout

	// Control, if set, makes each cell's first channel its control channel,
	// in plans and in baselines.
	Control *Control

	// Intermodulation lists groups of cells among whose channels no two pairs
	// may be the same distance apart. A cell is in one group at most.
	Intermodulation [][]int

	// Interference, if it has rows, is minimized in place of the span.
	Interference []Interference

	// ChannelNumber, if set, turns a channel into the number that planners
	// know it by. It is used only in messages.
	ChannelNumber func(channel int) int

	// Layers, if there are any, give their cells channels of their own, in place
	// of Channels, ChannelNumber and the channels of Control. With several
	// bands among them, the span is the sum of the bands' spans.
	Layers []Layer
}

// A Cell is a transmitter's area.
type Cell struct {
	// Name is used only in messages.
	Name string

	// Demand is how many channels the cell needs.
	Demand int

	// Spacing is the separation between the cell's own channels. Values
	// under 1 mean 1.
	Spacing int

	// Blocked lists the channels that the cell may not use.
	Blocked []int

	// Locked lists the channels that the cell must have.
	Locked []int

	// ControlLocked says that the first of Locked is the cell's control
	// channel. Solve keeps the other locks as traffic channels, as far as the
	// demand has room for them.
	ControlLocked bool

	// Layer is an index into Problem.Layers, and 0 without them.
	Layer int

	standing
}

// A Separation keeps every channel of Cell at least Min steps from every
// channel of Other.
type Separation struct {
	Cell, Other int
	Min         int
}

// A Plan holds the channels of each cell, in the order of Problem.Cells. A
// cell with fewer channels than its demand has unmet demand.
type Plan [][]int
