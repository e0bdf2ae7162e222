package formats

import "github.com/chanplan/chanplan/internal/rules"

// Template gives a blank file of a part, to be filled in.
func Template(part Part) (File, bool) {
	if part == Profile {
		return File{Name: ProfileTOML, Data: []byte(rules.Template)}, true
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
