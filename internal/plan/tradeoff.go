package plan

import "github.com/chanplan/chanplan/solver"

// Against is what a tradeoff weighs the retunes against.
type Against string

// The kinds of tradeoff.
const (
	AgainstSpectrum     Against = "spectrum"
	AgainstInterference Against = "interference"
)

// A Tradeoff weighs retunes against spectrum.
type Tradeoff struct {
	// Points ascend from the narrowest band in which demand was met. If it was
	// met in none, the one point is the widest band.
	Points []TradeoffPoint `json:"points"`

	// ProfileTop is the profile's own highest channel, or nil in an unlimited band.
	ProfileTop *int `json:"profile_top"`

	// ProfileTooNarrow is set when that is under the narrowest band that met demand.
	ProfileTooNarrow bool     `json:"profile_too_narrow"`
	Warnings         []string `json:"warnings"`
}

// A TradeoffPoint says what the band takes when it ends at HighestChannel.
type TradeoffPoint struct {
	HighestChannel int `json:"highest_channel"`
	Retunes        int `json:"retunes"`
	RetunesBound   int `json:"retunes_bound"`
	Unmet          int `json:"unmet"`
}

// An InterferenceTradeoff weighs retunes against interference.
type InterferenceTradeoff struct {
	// Points ascend from the fewest retunes, and each has less interference than the one before.
	Points   []InterferencePoint `json:"points"`
	Warnings []string            `json:"warnings"`
}

// An InterferencePoint is the best plan that was found for so many retunes.
type InterferencePoint struct {
	Retunes      int           `json:"retunes"`
	Interference float64       `json:"interference"`
	Unmet        int           `json:"unmet"`
	Status       solver.Status `json:"status"` // as of a solve with the retunes as its budget

	RetunesBound int    `json:"-"`
	Algorithm    string `json:"-"`

	// Plan is nil in a point that is only listed.
	Plan *Plan `json:"-"`
}

// Gain is the part of the whole curve's fall in interference that a point has reached, from 0 to 1.
func (t *InterferenceTradeoff) Gain(point InterferencePoint) float64 {
	first, last := t.Points[0].Interference, t.Points[len(t.Points)-1].Interference
	if first == last {
		return 0
	}
	return (first - point.Interference) / (first - last)
}
