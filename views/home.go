package views

import (
	"slices"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/formfield"
	"github.com/chanplan/chanplan/views/ui"
)

// HomePage is the first screen.
type HomePage struct {
	Networks, Archived []app.Network
	Plans              []app.Plan

	// Latest is the newest plan that has a baseline, against it; nil if none has.
	Latest *Comparison
}

var firstUploadSpec = ui.FormSpec{Action: "/networks", Submit: "Preview", Rows: [][]formfield.Field{{networkFilesField}}}

// NewHomePage sets the archived networks apart, and leaves out their plans.
func NewHomePage(networks []app.Network, plans []app.Plan) (p HomePage) {
	archived := map[int64]bool{}
	for _, n := range networks {
		if archived[n.ID] = n.Archived; n.Archived {
			p.Archived = append(p.Archived, n)
		} else {
			p.Networks = append(p.Networks, n)
		}
	}
	p.Plans = slices.DeleteFunc(plans, func(plan app.Plan) bool { return archived[plan.Network.ID] })
	return p
}

func (p HomePage) archiveTable() ui.Table[app.Network] {
	table := p.networkTable()
	table.ID, table.Title, table.Rows = "archived", "Archived networks", p.Archived
	return table
}

func (p HomePage) networkTable() ui.Table[app.Network] {
	return ui.Table[app.Network]{
		ID: "networks", Title: "Networks", Rows: p.Networks,
		Search: func(n app.Network) string { return n.Name },
		Columns: []ui.Column[app.Network]{
			ui.LinkColumn("Network", func(n app.Network) ui.Link { return ui.Link{Label: n.Name, URL: NetworkURL(n.ID)} }),
			ui.IntColumn("Cells", func(n app.Network) int { return n.Newest.Cells }),
			ui.IntColumn("Sites", func(n app.Network) int { return n.Newest.Sites }),
			ui.IntColumn("Versions", func(n app.Network) int { return n.Newest.Number }),
			ui.IntColumn("Snapshots", func(n app.Network) int { return n.Snapshots }),
			ui.IntColumn("Plans", func(n app.Network) int { return n.Plans }),
			ui.LinkColumn("On air", func(n app.Network) ui.Link { return planLink(n.OnAirPlanID) }),
			ui.LinkColumn("Newest plan", func(n app.Network) ui.Link { return planLink(n.NewestPlanID) }),
		},
	}
}

func (p HomePage) planTable() ui.Table[app.Plan] {
	table := planTable(p.Plans)
	table.Columns = slices.Insert(table.Columns, 1, ui.LinkColumn("Network", func(p app.Plan) ui.Link {
		return ui.Link{Label: p.Network.Name, URL: NetworkURL(p.Network.ID)}
	}))
	return table
}
