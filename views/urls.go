// Package views holds the workbench's pages. Each noun has a .templ file for
// its markup and a .go file for the data that its pages take and how that
// becomes tables, maps and figures. The shared parts are in views/ui and
// views/cellmap.
package views

import (
	"fmt"
	"strconv"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/views/ui"
)

// NetworkURL is the address of a network. Its other pages lie below it.
func NetworkURL(id int64) string { return fmt.Sprintf("/networks/%d", id) }

// SnapshotURL is the address of one version of a snapshot.
func SnapshotURL(id int64, version int) string {
	return fmt.Sprintf("/snapshots/%d?version=%d", id, version)
}

// ProfileURL is the address of one version of a profile.
func ProfileURL(id int64, version int) string {
	return fmt.Sprintf("/profiles/%d?version=%d", id, version)
}

// RunURL is the address of a run.
func RunURL(id int64) string { return fmt.Sprintf("/runs/%d", id) }

// WatchURL shows a run while it lasts, and then leads to its plan.
func WatchURL(id int64) string { return RunURL(id) + "?watch=1" }

// PlanURL is the address of a plan.
func PlanURL(id int64) string { return fmt.Sprintf("/plans/%d", id) }

// DiffURL is the address of the diff of two plans.
func DiffURL(from, to int64) string { return fmt.Sprintf("/diff?from=%d&to=%d", from, to) }

func diffCSVURL(from, to int64) string { return fmt.Sprintf("/diff.csv?from=%d&to=%d", from, to) }

func cellsURL(networkID int64, version int) string {
	return fmt.Sprintf("%s?version=%d", NetworkURL(networkID), version)
}

func formatID(id int64) string { return strconv.FormatInt(id, 10) }

func planLink(id int64) ui.Link {
	if id == 0 {
		return ui.Link{Label: ui.None}
	}
	return ui.Link{Label: "Plan " + formatID(id), URL: PlanURL(id)}
}

func snapshotLink(r app.Ref) ui.Link {
	return ui.Link{Label: refLabel(r), URL: SnapshotURL(r.ID, r.Number)}
}

func profileLink(r app.Ref) ui.Link {
	return ui.Link{Label: refLabel(r), URL: ProfileURL(r.ID, r.Number)}
}

// refLabel gives the version only when there is more than one.
func refLabel(r app.Ref) string {
	if r.Newest <= 1 {
		return r.Name
	}
	return r.String()
}

func networkCrumbs(id int64, name string) []ui.Link {
	return []ui.Link{{Label: "Networks", URL: "/"}, {Label: name, URL: NetworkURL(id)}}
}
