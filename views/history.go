package views

import (
	"fmt"
	"time"

	"github.com/a-h/templ"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/compare"
	"github.com/chanplan/chanplan/views/ui"
)

// A Revision is a version of a network, a snapshot or a profile.
type Revision struct {
	app.Version
	Noun      compare.Subject
	OwnerID   int64
	Name      string
	NetworkID int64  // 0 for a profile
	Date      string // of a snapshot
}

// NetworkRevision describes a version of a network.
func NetworkRevision(v app.NetworkVersion) Revision {
	return Revision{Version: v.Version, Noun: compare.Network, OwnerID: v.NetworkID, Name: v.Name, NetworkID: v.NetworkID}
}

// SnapshotRevision describes a version of a snapshot.
func SnapshotRevision(v app.SnapshotVersion) Revision {
	return Revision{Version: v.Version, Noun: compare.Snapshot, OwnerID: v.SnapshotID, Name: v.Name, NetworkID: v.NetworkID, Date: v.Date}
}

// ProfileRevision describes a version of a profile.
func ProfileRevision(v app.ProfileVersion) Revision {
	return Revision{Version: v.Version, Noun: compare.Profile, OwnerID: v.ProfileID, Name: v.Name}
}

func (r Revision) label() string { return fmt.Sprintf("%s@%d", r.Name, r.Number) }

// below gives the address of this version, or of a page about it.
func (r Revision) below(path string) string {
	return fmt.Sprintf("/%ss/%d%s?version=%d", r.Noun, r.OwnerID, path, r.Number)
}

// HistoryURL is the address of the page that lists this version.
func (r Revision) HistoryURL() string {
	if r.Noun == compare.Network {
		return NetworkURL(r.OwnerID) + "/history"
	}
	return fmt.Sprintf("/%ss/%d", r.Noun, r.OwnerID)
}

func compareURL(from, to Revision) string {
	return fmt.Sprintf("/compare/%ss?from=%d&to=%d", to.Noun, from.ID, to.ID)
}

// historyTable lists versions, newest first, with the noun's own columns in the middle.
func historyTable[R any](rows []R, revision func(R) Revision, own ...ui.Column[R]) ui.Table[R] {
	columns := []ui.Column[R]{ui.LinkColumn("Version", func(r R) ui.Link {
		return ui.Link{Label: fmt.Sprintf("Version %d", revision(r).Number), URL: revision(r).below("")}
	})}
	columns = append(columns, own...)
	columns = append(columns, ui.TextColumn("Note", func(r R) string { return revision(r).Note }))
	for _, row := range rows {
		if revision(row).Author != "" {
			columns = append(columns, ui.TextColumn("By", func(r R) string { return revision(r).Author }))
			break
		}
	}
	columns = append(columns, timeColumn("Stored", func(r R) time.Time { return revision(r).CreatedAt }),
		ui.Column[R]{Title: "Actions", Cell: func(r R) templ.Component {
			this, newest := revision(r), revision(rows[0])
			var links []ui.Link
			if this.Number > 1 {
				previous := revision(rows[newest.Number-this.Number+1])
				links = append(links, ui.Link{Label: "What changed", URL: compareURL(previous, this)})
			}
			if this.Number < newest.Number {
				links = append(links, ui.Link{Label: "Restore", URL: this.below("/restore")})
			}
			return rowLinks(links)
		}})
	return ui.Table[R]{
		ID: "versions", Title: "Versions", Rows: rows, Columns: columns,
		Search: func(r R) string { return revision(r).Note + " " + revision(r).Author },
	}
}

// An EditForm is a form that saves a version. Among its values, "opened" is
// the version that filled it, and "base" the one that it takes for the newest.
type EditForm struct {
	ui.Form

	// Missed is what others saved meanwhile, if that is why the form is back.
	Missed *VersionDiff

	restores bool
}

func (f EditForm) restoring() EditForm {
	f.restores = true
	return f
}

// secondSave says what becomes of the missed version. A profile's form and a
// restore state the whole of a version, and the other forms only changes.
func (f EditForm) secondSave() string {
	if f.Missed.To.Noun == compare.Profile || f.restores {
		return "put it in place of"
	}
	return "make only your changes to"
}

const editFormID = "edit"
