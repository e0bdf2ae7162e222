package network

import (
	"slices"

	"github.com/chanplan/chanplan/internal/limits"
)

// A Snapshot is what each cell needs at one time. It names its cells, so that
// it outlives the network version that it was made for.
type Snapshot struct {
	Unit    DemandUnit
	Demands []Demand
}

// DemandUnit says which field of a snapshot's demands is set.
type DemandUnit string

// The units of demand.
const (
	InChannels DemandUnit = "channels"
	InErlangs  DemandUnit = "erlangs"
)

// Demand is what one cell needs.
type Demand struct {
	Cell     string
	Channels int
	Erlangs  float64
}

// MaxDemand is the most channels that one cell may need.
const MaxDemand = limits.MaxCellDemand

// UniformSnapshot gives every cell of the network the same demand.
func UniformSnapshot(network *Network, demand int) *Snapshot {
	snapshot := &Snapshot{Unit: InChannels, Demands: make([]Demand, len(network.Cells))}
	for i, cell := range network.Cells {
		snapshot.Demands[i] = Demand{Cell: cell.Name, Channels: demand}
	}
	return snapshot
}

// Equal says whether two snapshots ask the same of the same cells, in any order.
func (s *Snapshot) Equal(other *Snapshot) bool {
	if s == nil || other == nil {
		return s == other
	}
	return s.Unit == other.Unit && sameRows(s.Demands, other.Demands)
}

// sameRows says whether two lists hold the same rows, in any order.
func sameRows[Row comparable](a, b []Row) bool {
	if len(a) != len(b) {
		return false
	}
	if slices.Equal(a, b) {
		return true
	}
	left := make(map[Row]int, len(a))
	for _, row := range a {
		left[row]++
	}
	for _, row := range b {
		if left[row]--; left[row] < 0 {
			return false
		}
	}
	return true
}
