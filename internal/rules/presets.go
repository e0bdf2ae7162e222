package rules

import (
	"fmt"
	"net/url"
	"slices"

	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/spectrum"
	"github.com/chanplan/chanplan/internal/words"
)

// DefaultProfile is what tables that come with no profile get.
func DefaultProfile() Profile { return NewProfile(ByHops(3, 1), SameSite(2)) }

// DefaultKeys states DefaultProfile as its file would, and DefaultInWords as a page does.
const (
	DefaultKeys    = "separation = [3, 1] and same_site = 2"
	DefaultInWords = "3 apart within a cell, 2 on a site, and 1 between neighbors."
)

// Template is DefaultProfile as a file to be filled in.
const Template = `separation = [3, 1]  # within a cell, between neighbors, two hops apart, ...
same_site = 2        # between different cells of one site
# channels = "1-62"  # what may be used; left out: 0 upward

# [[distance]]
# within = 1500      # cells closer than this many metres
# separation = 1
`

// A Preset is a starting point for a profile.
type Preset struct {
	Key, Name, Purpose string
	Profile            Profile
}

// Presets lists the starting points: the default, other separations alone, and then whole radio systems.
func Presets() []Preset {
	gsm := func(band spectrum.Band) Profile {
		return DefaultProfile().With(
			Numbering{Band: band}, &Control{Handover: [4]int{2, 1, 2, 1}}, &Traffic{Blocking: 0.02, Circuits: []int{7, 14, 22, 30}})
	}
	return []Preset{{
		"sectored", "Sectored network", "Neighbors never share a channel, and a mast's sectors keep a free channel between them.",
		DefaultProfile(),
	}, {
		"guarded", "Guarded neighbors",
		"Neighbors avoid adjacent channels too, and their neighbors avoid the same one. Cleaner, and needs more spectrum.",
		NewProfile(ByHops(3, 2, 1), SameSite(2)),
	}, {
		"seven", "Seven-cell reuse", "The classic cluster on hexagons: a channel returns three hops away at the nearest.",
		NewProfile(ByHops(2, 1, 1)),
	}, {
		"co-channel", "Co-channel only", "Neighbors differ, and nothing else is asked. For equipment that tolerates adjacent channels.",
		NewProfile(ByHops(1, 1)),
	}, {
		"gsm900", "GSM 900", "E-GSM with control channels, handover rules and 2% blocking. Add your licensed channels.",
		gsm(spectrum.EGSM900),
	}, {
		"gsm1800", "GSM 1800", "The same rules in the DCS band.",
		gsm(spectrum.DCS1800),
	}, {
		"tetra", "TETRA", "200 channels of 25 kHz from 380 MHz, four timeslots each, and sites free of intermodulation.",
		NewProfile(ByHops(6, 2, 1), SameSite(6), Channels(lists.Range(0, 199)), PerSite, &Control{},
			Numbering{Raster: &spectrum.Raster{First: 380_012_500, Step: 25 * spectrum.Kilohertz, Duplex: 10 * spectrum.Megahertz}},
			&Traffic{Blocking: 0.01, Circuits: []int{3, 7}}),
	}}
}

// Separations words those of the preset.
func (p Preset) Separations() string {
	return fmt.Sprintf("By hops %s; on one site %d.", words.JoinNumbers(Get[Hops](p.Profile).Separation, ", "), Get[SameSite](p.Profile))
}

// FormValues gives the fields that the preset replaces: the separations and, for a radio system, all the others.
func (p Preset) FormValues() url.Values {
	return formValues(slices.DeleteFunc(p.Profile.allSettings(), func(s Setting) bool {
		return !s.spec().separates && !p.Profile.HasFrequencies()
	}))
}
