package planning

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
