package rules

// A Preset is a starting point for a profile's separations. It leaves the band open.
type Preset struct {
	Key, Name, Purpose string
	Profile            Profile
}

// Presets lists the starting points, the default first.
func Presets() []Preset {
	return []Preset{
		{"sectored", "Sectored network", "Neighbors never share a channel, and a mast's sectors keep a free channel between them.", DefaultProfile()},
		{"guarded", "Guarded neighbors", "Neighbors avoid adjacent channels too, and their neighbors avoid the same one. Cleaner, and needs more spectrum.", Profile{Separation: []int{3, 2, 1}, SameSite: 2}},
		{"seven", "Seven-cell reuse", "The classic cluster on hexagons: a channel returns three hops away at the nearest.", Profile{Separation: []int{2, 1, 1}}},
		{"co-channel", "Co-channel only", "Neighbors differ, and nothing else is asked. For equipment that tolerates adjacent channels.", Profile{Separation: []int{1, 1}}},
	}
}
