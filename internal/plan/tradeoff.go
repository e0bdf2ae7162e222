package plan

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
