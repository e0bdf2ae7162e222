package views

import (
	"net/url"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/formfield"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/views/ui"
)

// NoBaseline is the value of the baseline field that asks for a fresh plan.
const NoBaseline = "none"

// DefaultSeconds is the time limit that runs are offered with.
var DefaultSeconds = words.Decimal(options.DefaultTime.Seconds())

// NextRun starts a run for a snapshot, with all that the form would suggest.
func NextRun(networkID int64, snapshot string, onAir bool) ui.Link {
	query := url.Values{"snapshot": {snapshot}, "time": {DefaultSeconds}}
	link := ui.Link{Label: "Make a plan", URL: NetworkURL(networkID) + "/runs?" + query.Encode()}
	if onAir {
		link.Label = "Plan from what is on air"
	}
	return link
}

// Choices is what a network can be planned with.
type Choices struct {
	Network   app.Network
	Snapshots []app.SnapshotVersion
	Profiles  []app.ProfileVersion
	Plans     []app.Plan
}

// caseFields choose the snapshot and the profile.
func (c Choices) caseFields() []formfield.Field {
	snapshot := formfield.Field{Name: "snapshot", Label: "Snapshot", Kind: formfield.Select, Hint: "The demand to meet."}
	for _, s := range c.Snapshots {
		snapshot.Options = append(snapshot.Options, formfield.Option{
			Value: s.Name, Label: s.Name + " · " + words.Rounded(s.Total) + " " + string(s.Unit),
		})
	}
	profile := formfield.Field{Name: "profile", Label: "Profile", Kind: formfield.Select, Hint: "The separation rules and the band."}
	for _, p := range c.Profiles {
		profile.Options = append(profile.Options, formfield.Option{Value: p.Name, Label: p.Name})
	}
	return []formfield.Field{snapshot, profile}
}

func (c Choices) runFormSpec() ui.FormSpec {
	url := NetworkURL(c.Network.ID)
	baseline := formfield.Field{
		Name: "baseline", Label: "Baseline", Kind: formfield.Select, Hint: "The new plan keeps as many of its channels as it can.",
		Options: append(planOptions(c.Plans), formfield.Option{Value: NoBaseline, Label: "None: plan afresh"}),
	}
	return ui.FormSpec{ID: runFormID, Action: url + "/runs", Submit: "Start planning", Cancel: url, Rows: [][]formfield.Field{
		c.caseFields(),
		{methodField},
		{baseline, c.optionField(options.Named("max_retunes")), c.optionField(options.Named("keep_violations"))},
		lists.Map(options.OfLive.Except("keep_violations"), c.optionField),
		lists.Map(options.All.InForm().Where(func(o options.Option) bool { return !o.NeedsBaseline }), c.optionField),
		{noteField},
	}}
}

// measured says whether runs on the network lower its interference.
func (c Choices) measured() bool { return c.Network.Newest.Interference > 0 }

// optionField words a budget of retunes for what it buys on this network.
func (c Choices) optionField(option options.Option) formfield.Field {
	field := option.Field()
	if option.Key == "max_retunes" && c.measured() {
		field.Label = "The best N retunes for this network"
		field.Hint = "With 20, the run finds up to 20 changes to the baseline that lower interference most. Empty: it changes only what it must."
	}
	return field
}

func inOrderURL(networkID int64) string { return NetworkURL(networkID) + "/runs/in-order" }

// inOrderFormSpec is the run form, with its fields worded for several runs.
func (c Choices) inOrderFormSpec() ui.FormSpec {
	spec := c.runFormSpec()
	spec.Action, spec.Submit = inOrderURL(c.Network.ID), "Queue the runs"
	for _, row := range spec.Rows {
		for i := range row {
			switch field := &row[i]; field.Name {
			case "snapshot":
				field.Label, field.Hint = "First snapshot", "This one and every later one are planned."
			case "baseline":
				field.Label, field.Hint = "First baseline", "Each later run builds on the plan before it."
			case "max_retunes", "time":
				field.Hint = "For each run."
			}
		}
	}
	return spec
}
