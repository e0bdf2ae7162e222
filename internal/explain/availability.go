package explain

import (
	"slices"

	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/plan"
)

// A ChannelState says whether a cell could take a channel.
type ChannelState string

// The states of a channel for a cell.
const (
	ChannelHeld    ChannelState = "held"
	ChannelFree    ChannelState = "free"
	ChannelInPlace ChannelState = "in_place" // free in place of the own channel that Replaces names
	ChannelBlocked ChannelState = "blocked"
)

// A ChannelOption is one channel as a cell sees it.
type ChannelOption struct {
	Channel int          `json:"channel"`
	State   ChannelState `json:"state"`

	// Obstacles is how many entries Availability.InTheWay has for the channel.
	Obstacles int `json:"obstacles"`

	// Replaces is, under ChannelInPlace, the channel to give up.
	Replaces *int `json:"-"`
}

// An Availability says which channels a cell could take, the rest of the plan
// staying as it is. It is not for concurrent use.
type Availability struct {
	Cell int

	// Rivals are the cells whose channels must keep their distance.
	Rivals []int

	// Options covers a limited band. An unlimited one is covered up to the
	// plan's top, and on until every higher channel is alike.
	Options []ChannelOption

	set    *constraint.Set
	survey *constraint.Survey
	held   []int // the cell's steps, in the order that says their roles
}

// Availability looks at the plan from one cell.
func (s *Spectrum) Availability(name string) (*Availability, error) {
	cell, err := s.set.Find(name)
	if err != nil {
		return nil, err
	}
	survey := s.set.Survey(s.plan, []int{cell})
	a := &Availability{Cell: cell, Rivals: survey.Rivals(cell), set: s.set, survey: survey, held: s.plan[cell]}
	steps := s.OfCell(cell).steps
	if layer := s.set.Layer(cell); layer.Channels == nil {
		steps = lists.Range(0, min(slices.Max(append([]int{survey.Reach(cell)}, steps...)), layer.Numbering.LastStep()))
	}
	a.Options = lists.Map(steps, a.option)
	return a, nil
}

func (a *Availability) option(step int) ChannelOption {
	option := ChannelOption{Channel: a.set.Number(a.Cell, step), State: ChannelBlocked, Obstacles: len(a.obstacles(step))}
	if slices.Contains(a.held, step) {
		option.State = ChannelHeld
	} else if option.Obstacles == 0 {
		option.State = ChannelFree
	} else if place, ok := a.survey.Exchange(constraint.Carrier{Cell: a.Cell, Step: step}); ok {
		option.State, option.Replaces = ChannelInPlace, new(a.set.Number(a.Cell, a.held[place]))
	}
	return option
}

// obstacles tries a channel where the cell has it, or else as one more. Of two
// separations from one channel the larger stands for both, as in an audit.
func (a *Availability) obstacles(step int) []constraint.Obstacle {
	place := slices.Index(a.held, step)
	if place < 0 {
		place = len(a.held)
	}
	wanted := constraint.Carrier{Cell: a.Cell, Step: step}
	found := a.survey.InTheWay(constraint.Candidate{Carrier: wanted, Role: constraint.RoleAt(place), Replaces: place})
	if len(found) < 2 {
		return found
	}
	largest := map[constraint.Carrier]int{}
	for _, o := range found {
		largest[o.Carrier] = max(largest[o.Carrier], o.Required)
	}
	return slices.DeleteFunc(found, func(o constraint.Obstacle) bool { return o.Required > 0 && o.Required < largest[o.Carrier] })
}

// A Blocker is an obstacle with its cell and channel by name, and its rule's words.
type Blocker struct {
	plan.Obstructor
	Cause *constraint.Cause `json:"-"`
}

// InTheWay lists all that keeps the cell off a channel. One that the cell holds
// has obstacles only if the plan breaks a rule.
func (a *Availability) InTheWay(channel int) []Blocker {
	return lists.Map(a.obstacles(a.set.Step(a.Cell, channel)), func(o constraint.Obstacle) Blocker {
		return Blocker{obstructor(&a.set.Mapping, o), o.Cause}
	})
}
