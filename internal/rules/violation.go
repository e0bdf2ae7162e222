package rules

// A Violation is one place where a plan breaks a rule. Where the rule concerns
// one cell, Other is Cell; where it concerns one channel, OtherChannel is
// Channel.
type Violation struct {
	Cell         string `json:"cell"`
	Other        string `json:"other"`
	Rule         Name   `json:"rule"`
	Channel      int    `json:"channel"`
	OtherChannel int    `json:"other_channel"`

	// Required is the separation asked for or, under RuleDemand, the demand.
	Required int    `json:"required"`
	Message  string `json:"message"`
}
