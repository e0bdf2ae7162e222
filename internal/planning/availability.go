package planning

import (
	"slices"

	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/rules"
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

	// Obstacles is how many entries Availability.Blockers has for the channel.
	Obstacles int `json:"obstacles"`

	// Replaces is, under ChannelInPlace, the channel to give up.
	Replaces *int `json:"-"`
}

// A Blocker keeps a cell off a channel: a channel that is too close or, under
// RuleBand, RuleBlocked, RuleControl and RuleTraffic, the cell itself. Under
// RuleIntermodulation it is one of the channels that make the product.
type Blocker struct {
	plan.CellChannel
	Cause    rules.Cause
	Required int
}

// A Rival is a cell whose channels must keep their distance.
type Rival struct {
	Cell     int
	Cause    rules.Cause
	Required int
}

// An Availability says which channels a cell could take, the rest of the plan
// staying as it is.
type Availability struct {
	Cell   int
	Rivals []Rival

	// Options covers a limited band. An unlimited one is covered up to the
	// plan's top, and on until every higher channel is free.
	Options []ChannelOption

	spectrum  *Spectrum // the cell's band
	layer     *compiledLayer
	separated []Rival // those of Rivals whose separation does not depend on roles
	radio     *radioView
}

// Availability looks at the plan from one cell.
func (s *Spectrum) Availability(name string) (*Availability, error) {
	c := s.compiled
	cell, err := c.Cell(name)
	if err != nil {
		return nil, err
	}
	a := &Availability{Cell: cell, spectrum: s.OfCell(cell), layer: c.layer(cell), radio: newRadioView(c, s.plan, cell)}
	for i, pair := range c.Problem.Separations {
		if (pair.Cell == cell || pair.Other == cell) && pair.Min > 0 {
			a.Rivals = append(a.Rivals, Rival{pair.Cell + pair.Other - cell, c.causes[c.causeOf[i]], pair.Min})
		}
	}
	if a.separated = a.Rivals; a.radio != nil {
		a.Rivals = a.radio.addRivals(a.Rivals)
	}
	steps := a.candidates()
	others, own := a.coverage(steps, a.separated...), a.coverage(steps, a.itself())
	held := s.plan.Cells[cell].ChannelSet()
	a.Options = make([]ChannelOption, len(steps))
	for i, step := range steps {
		option := ChannelOption{Channel: a.layer.numbering.Number(step), State: ChannelBlocked}
		option.Obstacles = others[i] + own[i] + len(a.bans(step))
		switch _, has := slices.BinarySearch(held, option.Channel); {
		case has:
			option.State = ChannelHeld
			option.Obstacles--
		case option.Obstacles == 0:
			option.State = ChannelFree
		case option.Obstacles == 1 && own[i] == 1:
			option.State, option.Replaces = ChannelInPlace, &a.Blockers(option.Channel)[0].Channel
		}
		if a.radio != nil {
			a.radio.refine(&option, len(a.Blockers(option.Channel)))
		}
		a.Options[i] = option
	}
	return a, nil
}

func (a *Availability) itself() Rival {
	spacing, cause := a.spectrum.compiled.Separation(a.Cell, a.Cell)
	return Rival{a.Cell, cause, max(1, spacing)}
}

func (a *Availability) candidates() []int {
	s, c := a.spectrum, a.spectrum.compiled
	if a.layer.Channels != nil {
		return s.steps
	}
	top := 0
	if len(s.steps) > 0 {
		top = s.steps[len(s.steps)-1]
	}
	for _, step := range c.Problem.Cells[a.Cell].Blocked {
		top = max(top, step+1)
	}
	for _, rival := range append([]Rival{a.itself()}, a.separated...) {
		for _, held := range s.plan.Cells[rival.Cell].Channels {
			top = max(top, a.layer.numbering.Step(held.Channel)+rival.Required)
		}
	}
	if a.radio != nil {
		top = max(top, a.radio.reach())
	}
	return lists.Range(0, min(top, a.layer.numbering.LastStep()))
}

// coverage counts, for each step, the rivals' channels that are too close to it.
// Summing differences keeps wide separations as cheap as narrow ones.
func (a *Availability) coverage(steps []int, rivals ...Rival) []int {
	counts := make([]int, len(steps)+1)
	for _, rival := range rivals {
		for _, held := range a.spectrum.plan.Cells[rival.Cell].Channels {
			step := a.layer.numbering.Step(held.Channel)
			first, _ := slices.BinarySearch(steps, step-rival.Required+1)
			end, _ := slices.BinarySearch(steps, step+rival.Required)
			counts[first]++
			counts[end]--
		}
	}
	for i := range steps {
		counts[i+1] += counts[i]
	}
	return counts
}

// bans lists the rules that forbid a channel whatever the plan holds.
func (a *Availability) bans(step int) (broken []rules.Name) {
	c := a.spectrum.compiled
	if !a.layer.allows(step) {
		broken = append(broken, rules.RuleBand)
	}
	if _, blocked := slices.BinarySearch(c.Problem.Cells[a.Cell].Blocked, step); blocked {
		broken = append(broken, rules.RuleBlocked)
	}
	return broken
}

// Blockers lists all that keeps the cell off a channel. One that the cell holds
// has blockers only if the plan breaks a rule.
func (a *Availability) Blockers(channel int) (blockers []Blocker) {
	p, numbering := a.spectrum.plan, a.layer.numbering
	step := numbering.Step(channel)
	for _, rule := range a.bans(step) {
		blockers = append(blockers, Blocker{plan.CellChannel{Cell: p.Cells[a.Cell].Cell, Channel: channel}, rules.Cause{Rule: rule}, 0})
	}
	for _, rival := range append([]Rival{a.itself()}, a.separated...) {
		row := p.Cells[rival.Cell]
		for _, held := range row.Channels {
			gap := numbering.Step(held.Channel) - step
			if max(gap, -gap) < rival.Required && (gap != 0 || rival.Cell != a.Cell) {
				blockers = append(blockers, Blocker{plan.CellChannel{Cell: row.Cell, Channel: held.Channel}, rival.Cause, rival.Required})
			}
		}
	}
	if a.radio != nil {
		return a.radio.addBlockers(blockers, step, a.radio.placeFor(step))
	}
	return blockers
}
