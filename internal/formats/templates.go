package formats

const profileTemplate = `separation = [3, 1]  # within a cell, between neighbors, two hops apart, ...
same_site = 2        # between different cells of one site
# channels = "1-62"  # what may be used; left out: 0 upward

# [[distance]]
# within = 1500      # cells closer than this many metres
# separation = 1
`

// Template gives a blank file of a part, to be filled in.
func Template(part Part) (File, bool) {
	if part == Profile {
		return File{Name: ProfileTOML, Data: []byte(profileTemplate)}, true
	}
	header, ok := map[Part]string{
		Cells:        "cell,site,lat,lon,azimuth,blocked,demand",
		Neighbors:    "cell,neighbor",
		Separations:  "cell,other,separation",
		Interference: "cell,other,co,adjacent",
		Demand:       "cell,demand",
		Plan:         "cell,channel,locked",
	}[part]
	return File{Name: string(part) + ".csv", Data: []byte(header + "\n")}, ok
}
