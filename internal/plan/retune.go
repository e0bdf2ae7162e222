package plan

import (
	"fmt"

	"github.com/chanplan/chanplan/internal/rules"
)

// A RetuneKind says why an old channel could not stay.
type RetuneKind string

// The kinds of reason. Where several hold, the first is given.
const (
	OutOfBand       RetuneKind = "band"         // it is not in the band
	NowBlocked      RetuneKind = "blocked"      // it is blocked for its cell
	NotForControl   RetuneKind = "control"      // it is not among the control channels
	NotForTraffic   RetuneKind = "traffic"      // it is not among the traffic channels
	ForLock         RetuneKind = "lock"         // it clashes with a locked channel
	ForKept         RetuneKind = "clash"        // it clashed with an old channel that stayed
	ForAdded        RetuneKind = "added"        // it made room for an added channel
	ForMoved        RetuneKind = "moved"        // it made room for a retuned channel
	ForSpan         RetuneKind = "span"         // it lies outside the new plan's span, in an unlimited band
	ForInterference RetuneKind = "interference" // it would interfere more than a channel that replaced it
	Unforced        RetuneKind = "unforced"     // nothing is in its way, which a solve never leaves
)

// A CellChannel is one channel of one cell.
type CellChannel struct {
	Cell    string `json:"cell"`
	Channel int    `json:"channel"`
}

// A Retune is an old channel that has to change, and why.
type Retune struct {
	CellChannel

	// NewChannel is nil when the cell is left short instead.
	NewChannel *int       `json:"new_channel"`
	Kind       RetuneKind `json:"kind"`

	// Obstructor is nil unless a channel of the new plan is in the way.
	Obstructor *Obstructor `json:"in_the_way"`

	// Root is the added channel that a chain of retunes leads back to, if any.
	Root    *CellChannel `json:"root"`
	Message string       `json:"message"`
}

// An Obstructor is a channel that is closer to an old one than a rule allows.
type Obstructor struct {
	CellChannel
	Rule     rules.Name `json:"rule"`
	Required int        `json:"required"`
}

// Sentence words a retune. The cause is that of its obstructor's rule.
func (r Retune) Sentence(cause rules.Cause) string {
	return fmt.Sprintf("Channel %d of %s %s.", r.Channel, r.Cell, r.predicate(cause))
}

func (r Retune) predicate(cause rules.Cause) string {
	switch r.Kind {
	case OutOfBand:
		return "is not in the band"
	case NowBlocked:
		return "is blocked for that cell"
	case NotForControl, NotForTraffic:
		return fmt.Sprintf("is not among the %s channels", r.Kind)
	case ForInterference:
		return "was retuned to lower interference"
	case ForSpan:
		return "was given up for the span: it lies outside the channels that the new plan uses"
	case Unforced:
		return "could have stayed: nothing in the new plan is in its way"
	}
	o := r.Obstructor
	other := fmt.Sprintf("channel %d of %s", o.Channel, o.Cell)
	rule := fmt.Sprintf("%s must be %d apart", cause, o.Required)
	if o.Rule == rules.RuleIntermodulation {
		rule = "they would intermodulate"
	}
	switch {
	case r.Kind == ForLock:
		return fmt.Sprintf("clashes with the locked %s (%s)", other, rule)
	case r.Kind == ForKept:
		return fmt.Sprintf("clashed with %s, which stayed (%s)", other, rule)
	case r.Kind == ForAdded:
		return fmt.Sprintf("made room for the new %s (%s)", other, rule)
	case r.Root == nil:
		return fmt.Sprintf("made room for the retuned %s (%s)", other, rule)
	}
	return fmt.Sprintf("made room for the retuned %s (%s), in a chain from the new channel %d of %s", other, rule, r.Root.Channel, r.Root.Cell)
}
