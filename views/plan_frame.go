package views

import (
	"fmt"
	"net/url"
	"strings"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/explain"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/views/ui"
)

// PlanSpectrum is what the pages below a plan share. Content has the network's
// cells in their order.
type PlanSpectrum struct {
	Plan     app.Plan
	Network  *network.Network
	Content  *plan.Plan
	Spectrum *explain.Spectrum // the band that is shown
	Tuning   Tuning
}

// InBand turns the page to one of the plan's bands.
func (p PlanSpectrum) InBand(band *explain.Spectrum) PlanSpectrum {
	if p.Spectrum = band; len(band.Layers) > 0 {
		p.Tuning.Layer = band.Layers[0]
	}
	return p
}

// bandName is empty under a profile without layers.
func bandName(band *explain.Spectrum) string { return strings.Join(band.Layers, " and ") }

// PlanCellAddress gives the path and the query of a cell's page in a plan.
func PlanCellAddress(planID int64, cell string) (path, query string) {
	return PlanURL(planID) + "/cell", "name=" + url.QueryEscape(cell)
}

// PlanCellURL is the address of a cell's page in a plan.
func PlanCellURL(planID int64, cell string) string {
	path, query := PlanCellAddress(planID, cell)
	return path + "?" + query
}

func planCellLink(planID int64, cell string) ui.Link {
	return ui.Link{Label: cell, URL: PlanCellURL(planID, cell)}
}

// planHeader opens each of a plan's tabs.
func planHeader(p app.Plan) ui.Header {
	url := PlanURL(p.ID)
	header := ui.Header{
		Crumbs:   networkCrumbs(p.Network.ID, p.Network.Name),
		Title:    planLink(p.ID).Label + ": " + p.Snapshot.Name,
		Badges:   planBadges(p),
		Subtitle: p.Summary.Headline(),
		Tabs: []ui.Link{
			{Label: "Overview", URL: url}, {Label: "Spectrum", URL: url + "/spectrum"}, {Label: "Channels", URL: url + "/channels"},
		},
	}
	if searched := !p.Imported && p.ParentID == 0; !searched && p.BaselineID == 0 {
		header.Subtitle = "" // it would tell of what a search found
	}
	header.Tabs = append(header.Tabs, tradeoffLinks(p)...)
	return header
}

// planPartHeader opens the page of one cell or channel of a plan.
func planPartHeader(p app.Plan, title string) ui.Header {
	header := planHeader(p)
	return ui.Header{Crumbs: append(header.Crumbs, ui.Link{Label: header.Title, URL: PlanURL(p.ID)}), Title: title}
}

// outdated names what has a newer version than the plan was made from.
func outdated(p app.Plan) []string {
	var sentences []string
	note := func(kind string, r app.Ref) {
		if r.Outdated() {
			sentences = append(sentences,
				fmt.Sprintf("The %s %s is now at version %d; this plan was made for version %d.", kind, r.Name, r.Newest, r.Number))
		}
	}
	note("network", p.Network)
	note("snapshot", p.Snapshot)
	note("profile", p.Profile)
	return sentences
}

// replanURL suggests a run on the newest versions, with the plan as its baseline.
func replanURL(p app.Plan) string {
	query := url.Values{"baseline": {formatID(p.ID)}, "snapshot": {p.Snapshot.Name}, "profile": {p.Profile.Name}}
	if len(p.Options.Channels) > 0 {
		query.Set("channels", p.Options.Channels.String())
	}
	return NetworkURL(p.Network.ID) + "/runs/new?" + query.Encode()
}

// places numbers a table's rows, so that it need not copy what they stand for.
func places(count int) []int {
	rows := make([]int, count)
	for i := range rows {
		rows[i] = i
	}
	return rows
}

func (p PlanSpectrum) cellColumn() ui.Column[int] {
	return planCellColumn(p.Plan.ID, func(cell int) string { return p.Network.Cells[cell].Name })
}

// planCellColumn sorts by the name alone, which spares making every row's URL.
func planCellColumn[R any](planID int64, name func(R) string) ui.Column[R] {
	column := ui.TextColumn("Cell", name)
	column.Cell = ui.LinkColumn("Cell", func(r R) ui.Link { return planCellLink(planID, name(r)) }).Cell
	return column
}

func (p PlanSpectrum) cellText(cell int) string {
	return p.Network.Cells[cell].Name + " " + p.Network.Cells[cell].Site + " " + p.Network.Cells[cell].Layer
}

func (p PlanSpectrum) cellURL(name string) string { return PlanCellURL(p.Plan.ID, name) }
