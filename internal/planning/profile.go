package planning

// A Profile is the separation rules and the band.
type Profile struct {
	// Separation is by hops: within a cell, between neighbors, two hops
	// apart, and so on. It never increases.
	Separation []int
	SameSite   int
	Distances  []DistanceRule

	// Channels is what may be used. Nil means the whole band.
	Channels ChannelList
}

// A DistanceRule separates cells that are strictly closer than Within, in
// metres or, between hexagons, in lattice units.
type DistanceRule struct {
	Within     float64
	Separation int
}
