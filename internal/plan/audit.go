package plan

import "github.com/chanplan/chanplan/internal/constraint"

// An Audit is the checker's verdict on a plan, in the planners' words.
type Audit struct {
	// Valid is set when no rule is broken. Unmet demand breaks none.
	Valid bool `json:"valid"`
	Score

	// Interference is nil when the network has no measurements.
	Interference *float64               `json:"interference"`
	Violations   []constraint.Violation `json:"violations"`

	// Blocking is nil unless the snapshot is in erlangs.
	Blocking *Blocking `json:"blocking,omitempty"`
}

// Passes says whether demand is met, and every violation is inherited.
func (a Audit) Passes() bool { return a.Unmet == 0 && a.Inherited == len(a.Violations) }

// Blocking is what becomes of the offered traffic under a plan.
type Blocking struct {
	// Target is the highest of the layers' targets, and TargetsDiffer is set unless it is that of all.
	Target        float64 `json:"target"`
	TargetsDiffer bool    `json:"-"`

	Overall float64 `json:"overall"` // the share of all calls that is lost

	// OverTarget counts the cells that lose more than their own target.
	OverTarget int `json:"over_target"`

	// Cells is in the network's order.
	Cells []CellBlocking `json:"cells"`
}

// CellBlocking is the share of a cell's calls that its channels cannot carry.
type CellBlocking struct {
	Cell     string  `json:"cell"`
	Erlangs  float64 `json:"erlangs"`
	Channels int     `json:"channels"`
	Circuits int     `json:"circuits"`
	Blocking float64 `json:"blocking"`
	Target   float64 `json:"target"`
}
