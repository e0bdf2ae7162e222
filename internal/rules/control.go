package rules

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/formfield"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/rules/tomlfile"
	"github.com/chanplan/chanplan/internal/spectrum"
	"github.com/chanplan/chanplan/solver"
)

// Control gives each cell a control channel, and each role its pool and its separations in a handover.
type Control struct {
	// Channels and TrafficChannels are what each role may use. Nil allows the whole band.
	Channels, TrafficChannels spectrum.ChannelList

	// Handover separates a neighbor row's cell from its neighbor: control to
	// control, control to traffic, traffic to control, and traffic to traffic.
	Handover [4]int
}

var handoverCause = constraint.Cause{Rule: "handover", Cells: "channels in a handover"}

func poolCause(role constraint.Role) *constraint.Cause {
	return &constraint.Cause{
		Rule: constraint.Rule(role), Label: fmt.Sprintf("Outside the %s pool", role), Clause: fmt.Sprintf("is not among the %s channels", role),
	}
}

var controlSpec = spec{byLayer: true, keys: []tomlfile.Key{
	{
		Path: "control", Shape: tomlfile.Single, Takes: "written as [control], with channels, traffic_channels and handover below it",
		Help: "Each cell's first channel is its control channel. " +
			"channels and traffic_channels are the two pools, and handover is four separations.",
	},
	{Path: "control.channels", Shape: tomlfile.Quoted, Takes: `a channel list in quotes, such as "1-15"`},
	{Path: "control.traffic_channels", Shape: tomlfile.Quoted, Takes: `a channel list in quotes, such as "17-62"`},
	{Path: "control.handover", Takes: "a list of four whole numbers, such as [2, 1, 2, 1]"},
}}

func (*Control) spec() *spec   { return &controlSpec }
func (r *Control) isSet() bool { return r != nil }

func (r *Control) validate(p Profile) error {
	if r == nil {
		return nil
	}
	return cmp.Or(
		p.validateChannels("control.channels", r.Channels),
		p.validateChannels("control.traffic_channels", r.TrafficChannels),
		validateSeparations("control.handover", "holds", r.Handover[:]...),
	)
}

func (*Control) readTOML(t tomlfile.Table) Setting {
	if !t.Has("control") {
		return (*Control)(nil)
	}
	r := &Control{Channels: t.Channels("control.channels"), TrafficChannels: t.Channels("control.traffic_channels")}
	handover := t.Ints("control.handover")
	if copy(r.Handover[:], handover); handover != nil && len(handover) != len(r.Handover) {
		t.Refuse("control.handover")
	}
	return r
}

func (r *Control) writeTOML(w *tomlfile.Writer) {
	table := w.Table("control")
	table.Text("channels", r.Channels.String())
	table.Text("traffic_channels", r.TrafficChannels.String())
	table.Ints("handover", r.Handover[:])
}

var (
	poolFields = []formfield.Field{
		{Name: "control.channels", Label: "Control pool", Hint: "What control channels may use. Empty: any."},
		{Name: "control.traffic_channels", Label: "Traffic pool", Hint: "What the others (TCH) may use. Empty: any."},
	}
	handoverFields = []formfield.Field{
		{
			Name: "control.handover", Label: "Handover: control to control", Kind: formfield.Number,
			Hint: "From a cell to a neighbor that it hands calls to.",
		},
		{Name: "control.handover.1", Label: "Control to traffic", Kind: formfield.Number},
		{Name: "control.handover.2", Label: "Traffic to control", Kind: formfield.Number},
		{Name: "control.handover.3", Label: "Traffic to traffic", Kind: formfield.Number},
	}
)

func (*Control) fields(f form) [][]formfield.Field {
	off, on := "No roles", "One in each cell"
	if f.inLayer {
		off, on = "As above", "Its own rules"
	}
	first := []formfield.Field{{
		Name: "control", Label: "Control channels (BCCH)", Kind: formfield.Select,
		Hint:    "A replan keeps a cell's control channel where it has the choice.",
		Options: []formfield.Option{{Label: off}, {Value: "on", Label: on}},
	}}
	return [][]formfield.Field{append(first, poolFields...), handoverFields}
}

func (r *Control) fillForm(f form) {
	if f.clear(r.fields(f)...); r == nil {
		return
	}
	f.Set("control", "on")
	f.Set("control.channels", r.Channels.String())
	f.Set("control.traffic_channels", r.TrafficChannels.String())
	for i, field := range handoverFields {
		f.setCount(field.Name, r.Handover[i])
	}
}

func (*Control) readForm(f form) (Setting, error) {
	if f.text("control") == "" {
		return (*Control)(nil), f.requireEmpty(slices.Concat(poolFields, handoverFields), "give each cell a control channel")
	}
	control, controlErr := f.channels("control.channels")
	traffic, trafficErr := f.channels("control.traffic_channels")
	r, err := &Control{Channels: control, TrafficChannels: traffic}, cmp.Or(controlErr, trafficErr)
	for i, field := range handoverFields {
		separation, separationErr := f.count(field.Name)
		r.Handover[i], err = separation, cmp.Or(err, separationErr)
	}
	return r, err
}

func (r *Control) describe(d *description) {
	if r == nil {
		return
	}
	control, traffic, h := cmp.Or(r.Channels.String(), "any"), cmp.Or(r.TrafficChannels.String(), "any"), r.Handover
	d.fact("Control channels", control)
	d.fact("Traffic channels", traffic)
	d.fact("Handover", fmt.Sprintf("control to control %d, control to traffic %d, traffic to control %d, traffic to traffic %d",
		h[0], h[1], h[2], h[3]))
	d.property("control channels", control)
	d.property("traffic channels", traffic)
	d.property("handover", fmt.Sprint(h))
}

// constrain gives every cell a control channel if any layer has them, since a plan has roles or has none.
func (*Control) constrain(set *constraint.Set, p Profile) error {
	byLayer := ByLayer[*Control](p, &set.Mapping)
	if !slices.ContainsFunc(byLayer, (*Control).isSet) {
		return nil
	}
	for i, r := range byLayer {
		if layer := &set.Layers[i]; r != nil {
			layer.ControlChannels, layer.TrafficChannels = layer.Steps(r.Channels), layer.Steps(r.TrafficChannels)
		}
	}
	set.Problem.Control = &solver.Control{Handovers: handovers(set, byLayer)}
	set.Block(func(plan solver.Plan) constraint.Blocker { return newRoles(set, plan) })
	outsidePool := func(b constraint.Breach) string {
		return fmt.Sprintf("cell %s has %s channel %d, which is not among the %[2]s channels", b.Cell, b.Rule, b.Channel)
	}
	set.Word(solver.RuleControl, outsidePool)
	set.Word(solver.RuleTraffic, outsidePool)
	set.Word(solver.RuleHandover, func(b constraint.Breach) string {
		return fmt.Sprintf("cell %s has %s channel %d and cell %s has %s channel %d, but for handover they must be %d apart",
			b.Cell, constraint.RoleOf(b.Plan[b.Found.Cell], b.Found.Channel), b.Channel,
			b.Other, constraint.RoleOf(b.Plan[b.Found.Other], b.Found.OtherChannel), b.OtherChannel, b.Required)
	})
	return nil
}

// handovers takes a neighbor row's rule from the layer of its cell. It gives none
// to a pair whose separation replaces every rule.
func handovers(set *constraint.Set, byLayer []*Control) (found []solver.Handover) {
	replaced := set.Network.ReplacedPairs()
	for _, row := range set.Network.Neighbors {
		r := byLayer[set.LayerOf[row.Cell]]
		if r == nil || r.Handover == [4]int{} || row.Cell == row.Neighbor {
			continue
		}
		if set.SameBand(row.Cell, row.Neighbor) && !replaced[network.Unordered(row.Cell, row.Neighbor)] {
			found = append(found, solver.Handover{Cell: row.Cell, Other: row.Neighbor, Min: r.Handover})
		}
	}
	return found
}

// roles finds what the pools and the handovers leave to a cell of a plan.
type roles struct {
	set       *constraint.Set
	plan      solver.Plan
	handovers [][]solver.Handover // each under both its cells, as seen from that cell
}

func newRoles(set *constraint.Set, plan solver.Plan) roles {
	byCell := make([][]solver.Handover, len(plan))
	for _, h := range set.Problem.Control.Handovers {
		back := solver.Handover{Cell: h.Other, Other: h.Cell, Min: [4]int{h.Min[0], h.Min[2], h.Min[1], h.Min[3]}}
		byCell[h.Cell], byCell[h.Other] = append(byCell[h.Cell], h), append(byCell[h.Other], back)
	}
	return roles{set, plan, byCell}
}

// Obstacles lists each channel once, with the most that handovers require of it beyond the pair's separation.
func (r roles) Obstacles(c constraint.Candidate) (found []constraint.Obstacle) {
	pool, ours := r.set.Layer(c.Cell).ControlChannels, 0
	if c.Role == constraint.Traffic {
		pool, ours = r.set.Layer(c.Cell).TrafficChannels, 2
	}
	if !constraint.Allows(pool, c.Step) {
		found = append(found, constraint.Obstacle{Cause: poolCause(c.Role), Carrier: c.Carrier})
	}
	for _, h := range r.handovers[c.Cell] {
		for place, step := range r.plan[h.Other] {
			required := h.Min[ours]
			if constraint.RoleAt(place) == constraint.Traffic {
				required = h.Min[ours+1]
			}
			if gap(c.Step, step) >= required {
				continue
			}
			if separation, _ := r.set.Separation(h.Cell, h.Other); separation >= required {
				continue
			}
			held := constraint.Carrier{Cell: h.Other, Step: step}
			if at := slices.IndexFunc(found, func(o constraint.Obstacle) bool { return o.Carrier == held }); at >= 0 {
				found[at].Required = max(found[at].Required, required)
			} else {
				found = append(found, constraint.Obstacle{Cause: &handoverCause, Carrier: held, Required: required})
			}
		}
	}
	return found
}

func (r roles) Rivals(cell int) []int {
	return lists.Map(r.handovers[cell], func(h solver.Handover) int { return h.Other })
}

func (r roles) Reach(cell int) (top int) {
	for _, h := range r.handovers[cell] {
		for _, step := range r.plan[h.Other] {
			top = max(top, step+slices.Max(h.Min[:]))
		}
	}
	layer := r.set.Layer(cell)
	return slices.Max(slices.Concat([]int{top}, layer.ControlChannels, layer.TrafficChannels))
}
