package plan

import (
	"slices"

	"github.com/chanplan/chanplan/internal/lists"
)

// A ChangeKind says what happens to one of a cell's channels. Its value is the
// word in a plan's CSV and in a work order.
type ChangeKind string

// The kinds of change.
const (
	Kept     ChangeKind = "kept"
	Retuned  ChangeKind = "retuned"
	Added    ChangeKind = "added"
	Released ChangeKind = "released"
)

// A Change is a channel that is retuned, added or released.
type Change struct {
	Kind ChangeKind

	// Old is nil for an added channel. New is nil for a released one, and for a
	// retune that leaves the cell short.
	Old, New *int

	// Reason is set for the retunes of a diff that is explained.
	Reason *Retune
}

// Changes are those of one cell: its retunes, and then what it adds or releases.
type Changes []Change

// Changes pairs the cell's lost channels with its gained ones. The reasons say which
// of the lost ones are retuned; without reasons, the lowest are.
func (c CellDiff) Changes() Changes {
	changes := c.ChangesRetuning(lists.Map(c.Reasons, func(r Retune) int { return r.Channel }))
	for i := range c.Reasons {
		changes[i].Reason = &c.Reasons[i]
	}
	return changes
}

// ChangesRetuning is Changes for a choice of lost channels, which ascend. They
// become the lowest gained channels, in order.
func (c CellDiff) ChangesRetuning(retuned []int) Changes {
	_, rest := splitBy(c.LostChannels, retuned)
	lost, gained := slices.Concat(retuned, rest), slices.Clone(c.GainedChannels)
	changes := make(Changes, max(len(lost), len(gained)))
	for place := range changes {
		change := &changes[place]
		change.Kind = c.kindAt(place)
		if place < len(lost) {
			change.Old = &lost[place]
		}
		if place < len(gained) {
			change.New = &gained[place]
		}
	}
	return changes
}

// ChangeTo says how a channel of the new plan came about and, unless it was kept,
// its place among the cell's changes. Neither depends on the reasons.
func (c CellDiff) ChangeTo(channel int) (kind ChangeKind, place int) {
	place, gained := slices.BinarySearch(c.GainedChannels, channel)
	if !gained {
		return Kept, 0
	}
	return c.kindAt(place), place
}

func (c CellDiff) kindAt(place int) ChangeKind {
	switch {
	case place < c.Retuned:
		return Retuned
	case place < len(c.GainedChannels):
		return Added
	}
	return Released
}

// Of keeps the changes of one kind.
func (changes Changes) Of(kind ChangeKind) Changes {
	return slices.DeleteFunc(slices.Clone(changes), func(c Change) bool { return c.Kind != kind })
}

// Channels lists what goes off air and what goes on, in the changes' order.
func (changes Changes) Channels() (off, on []int) {
	for _, change := range changes {
		if change.Old != nil {
			off = append(off, *change.Old)
		}
		if change.New != nil {
			on = append(on, *change.New)
		}
	}
	return off, on
}
