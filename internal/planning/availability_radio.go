package planning

import (
	"slices"

	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/solver"
)

// A radioView is what pools, handovers and intermodulation leave to one cell.
type radioView struct {
	*Compiled
	cell      int
	plan      solver.Plan
	handovers []solver.Handover
	rulers    []ruler // without the cell's channel at each place, and last with them all
}

// newRadioView is nil where the profile has none of those rules.
func newRadioView(c *Compiled, plan *plan.Plan, cell int) *radioView {
	if c.Problem.Control == nil && c.groupOf == nil {
		return nil
	}
	v := &radioView{Compiled: c, cell: cell, handovers: c.handoversByCell()[cell]}
	v.plan, _ = c.solverPlan(plan)
	for place := range len(v.plan[cell]) + 1 {
		v.rulers = append(v.rulers, c.rulerAround(v.plan, cell, place))
	}
	return v
}

// placeFor is where the cell has a channel, or else would add it.
func (v *radioView) placeFor(step int) int {
	if at := slices.Index(v.plan[v.cell], step); at >= 0 {
		return at
	}
	return len(v.plan[v.cell])
}

// addBlockers adds what keeps a channel from a place among the cell's. A
// handover replaces a smaller separation from the same channel, as in an audit.
func (v *radioView) addBlockers(blockers []Blocker, step, place int) []Blocker {
	name := func(p carrier) plan.CellChannel {
		return plan.CellChannel{Cell: v.Network.Cells[p.cell].Name, Channel: v.channelNumber(v.cell, p.channel)}
	}
	role := roleAt(place)
	if !v.layer(v.cell).allowsAs(role, step) {
		blockers = append(blockers, Blocker{name(carrier{v.cell, step}), rules.Cause{Rule: role}, 0})
	}
	for _, found := range v.handoverClashes(v.handovers, v.plan, step, role) {
		blocker := Blocker{name(found.carrier), rules.Cause{Rule: rules.RuleHandover}, found.required}
		blockers = append(slices.DeleteFunc(blockers, func(b Blocker) bool { return b.CellChannel == blocker.CellChannel }), blocker)
	}
	if marks := v.rulers[place].product(step); marks != nil {
		blockers = append(blockers, Blocker{name(marks[0]), rules.Cause{Rule: rules.RuleIntermodulation}, 0})
	}
	return blockers
}

// refine corrects an option that was judged by separations alone.
func (v *radioView) refine(option *ChannelOption, obstacles int) {
	option.Obstacles = obstacles
	if option.State == ChannelHeld || option.State == ChannelBlocked || obstacles == 0 {
		return
	}
	tooClose, step := option.Replaces, v.solverChannel(v.cell, option.Channel)
	option.State, option.Replaces = ChannelBlocked, nil
	// The control channel is the last to be given up.
	for place, own := range slices.Backward(v.plan[v.cell]) {
		number := v.channelNumber(v.cell, own)
		if (tooClose == nil || *tooClose == number) && len(v.addBlockers(nil, step, place)) == 0 {
			option.State, option.Replaces = ChannelInPlace, &number
			return
		}
	}
}

// addRivals adds the cells that only a handover separates.
func (v *radioView) addRivals(rivals []Rival) []Rival {
	for _, h := range v.handovers {
		if !slices.ContainsFunc(rivals, func(r Rival) bool { return r.Cell == h.Other }) {
			rivals = append(rivals, Rival{h.Other, rules.Cause{Rule: rules.RuleHandover}, slices.Max(h.Min[:])})
		}
	}
	return rivals
}

// reach is the highest channel that these rules can set apart from those above it.
func (v *radioView) reach() (top int) {
	for _, h := range v.handovers {
		for _, channel := range v.plan[h.Other] {
			top = max(top, channel+slices.Max(h.Min[:]))
		}
	}
	layer := v.layer(v.cell)
	top = slices.Max(slices.Concat([]int{top}, layer.ControlChannels, layer.TrafficChannels))
	for _, mark := range v.rulers[len(v.rulers)-1].marks {
		top = max(top, 2*mark.channel+1)
	}
	return top
}
