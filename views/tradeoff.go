package views

import (
	"fmt"
	"net/url"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/formfield"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/views/ui"
)

// TradeoffPage weighs a plan's retunes against spectrum or interference.
type TradeoffPage struct {
	Plan    app.Plan
	Against plan.Against
	app.PlanTradeoff
	Ahead  int // how many runs a queued one waits behind
	HoldUp string

	// Unfit is set for a plan that has no one top channel to vary, or no measurements.
	Unfit bool
}

// TradeoffURL is the address of a plan's chart of retunes against something.
func TradeoffURL(planID int64, against plan.Against) string {
	if against == plan.AgainstSpectrum {
		return PlanURL(planID) + "/tradeoff"
	}
	return PlanURL(planID) + "/tradeoff/" + string(against)
}

// tradeoffLinks lead to the tradeoffs that a plan can have.
func tradeoffLinks(p app.Plan) (links []ui.Link) {
	for _, against := range []plan.Against{plan.AgainstSpectrum, plan.AgainstInterference} {
		if p.BaselineID != 0 && (against == plan.AgainstSpectrum || p.Summary.Interference != nil) {
			links = append(links, ui.Link{Label: "Retunes against " + string(against), URL: TradeoffURL(p.ID, against)})
		}
	}
	return links
}

// URL is the page's own address.
func (p TradeoffPage) URL() string { return TradeoffURL(p.Plan.ID, p.Against) }

// A tradeoffWording is what the two kinds of tradeoff say differently.
type tradeoffWording struct{ invitation, title, purpose, timeHint string }

func (p TradeoffPage) wording() tradeoffWording {
	if p.Against == plan.AgainstInterference {
		return tradeoffWording{
			invitation: "More retunes lower the interference. To see how far, the snapshot is solved for ever larger budgets.",
			title:      "Solve for each budget",
			purpose: fmt.Sprintf("The least interference for the demand of %s, as more of plan %d may change.",
				p.Plan.Snapshot.Name, p.Plan.BaselineID),
			timeHint: "For all the budgets together. More time finds less interference.",
		}
	}
	return tradeoffWording{
		invitation: "More spectrum saves retunes. To see how many, the snapshot is solved again for each top of the band.",
		title:      "Solve for each band",
		purpose: fmt.Sprintf("What it takes to get from plan %d to the demand of %s, as the top of the band moves.",
			p.Plan.BaselineID, p.Plan.Snapshot.Name),
		timeHint: "For all the bands together. More time can find narrower bands and prove more points.",
	}
}

func (p TradeoffPage) warnings() []string {
	if p.Interference != nil {
		return p.Interference.Warnings
	}
	return p.Spectrum.Warnings
}

func (p TradeoffPage) planAgainURL() string {
	return NetworkURL(p.Plan.Network.ID) + "/runs/new?" + url.Values{"baseline": {formatID(p.Plan.ID)}}.Encode()
}

// otherChannelsURL suggests the plan's own run, on the same baseline.
func (p TradeoffPage) otherChannelsURL() string {
	query := url.Values{"baseline": {formatID(p.Plan.BaselineID)}, "snapshot": {p.Plan.Snapshot.Name}, "profile": {p.Plan.Profile.Name}}
	return NetworkURL(p.Plan.Network.ID) + "/runs/new?" + query.Encode()
}

func (p TradeoffPage) formSpec() ui.FormSpec {
	limit := options.Named("time").Field()
	limit.Hint = p.wording().timeHint
	spec := ui.FormSpec{Action: p.URL(), Submit: "Work it out", Rows: [][]formfield.Field{{limit}}}
	if p.MadeBy.ID != 0 {
		spec.Submit = "Work it out again"
	}
	return spec
}
