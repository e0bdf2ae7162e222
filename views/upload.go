package views

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/views/ui"
)

// An UploadKind says what uploaded files are meant to become.
type UploadKind int

// The kinds of upload.
const (
	NetworkUpload UploadKind = iota
	VersionUpload
	DemandUpload
	PlanUpload
	ProfileUpload
)

// UploadFormURL is the page from which files of a kind are uploaded.
func UploadFormURL(kind UploadKind, networkID int64) string {
	switch kind {
	case VersionUpload:
		return NetworkURL(networkID) + "/versions/new"
	case DemandUpload:
		return NetworkURL(networkID) + "/snapshots/new"
	case PlanUpload:
		return NetworkURL(networkID) + "/plans/new"
	case ProfileUpload:
		return "/profiles"
	default:
		return "/networks/new"
	}
}

// ColumnPrefix starts the name of each field that chooses a column.
const ColumnPrefix = "column-"

// An UploadPage is what an upload holds, and what storing it would do.
type UploadPage struct {
	Kind    UploadKind
	Network app.Network // zero for a new network or a profile
	Profile string      // the stored profile that would get a version
	Choices Choices     // for a plan
	Files   []string
	Tables  []formats.Inspection

	Action string
	Form   ui.Form

	// Problems keep the upload from being stored. Without any, Plan is set for a
	// plan and Import for all else.
	Problems []string
	Import   app.Preview
	Plan     app.PlanPreview

	// Refusal is why the last confirm stored nothing.
	Refusal string
}

func (p UploadPage) header() ui.Header {
	header := ui.Header{Crumbs: []ui.Link{{Label: "Networks", URL: "/"}}, Title: "Preview"}
	if p.Kind == ProfileUpload {
		header.Crumbs = profileCrumbs
	} else if p.Network.ID != 0 {
		header.Crumbs = networkCrumbs(p.Network.ID, p.Network.Name)
	}
	header.Subtitle = strings.Join(p.Files, ", ")
	header.Badges = []ui.Badge{{Label: "Not stored yet", Tone: ui.Warn}}
	return header
}

func (p UploadPage) submit() string {
	return [...]string{"Create network", "Store version", "Store snapshot", "Import plan", "Store profile"}[p.Kind]
}

func (p UploadPage) fields() []ui.Field {
	var fields []ui.Field
	switch p.Kind {
	case NetworkUpload:
		fields = append([]ui.Field{networkNameField}, snapshotFields...)
	case PlanUpload:
		fields = p.Choices.caseFields()
	case ProfileUpload:
		if p.Profile == "" {
			fields = []ui.Field{{Name: "name", Label: "Name", Required: true}}
		}
	default:
		fields = snapshotFields
	}
	return slices.Concat(fields, []ui.Field{noteField})
}

func (p UploadPage) basis() string { return cmp.Or(p.Import.Basis, p.Plan.Basis) }

func (p UploadPage) warnings() []string { return slices.Concat(p.Import.Warnings, p.Plan.Warnings) }

func partOutcome(part app.PartPreview) ui.Badge {
	switch part.Old {
	case 0:
		return ui.Badge{Label: "New", Tone: ui.Added}
	case part.New:
		return ui.Badge{Label: "Unchanged", Tone: ui.Neutral}
	}
	return ui.Badge{Label: "Changed", Tone: ui.Retuned}
}

func partDetail(part app.PartPreview) string {
	switch {
	case part.Old == part.New:
		return fmt.Sprint("stays at version ", part.Old)
	case part.Old != 0:
		return fmt.Sprintf("becomes version %d, with %s", part.New, ui.Count(len(part.Differences), "difference"))
	case part.Cells > 0:
		return ui.Count(part.Cells, "cell")
	}
	return ""
}

func partDifferences(i int, part app.PartPreview) ui.Table[planning.Difference] {
	table := VersionDiff{To: Revision{Noun: part.Noun}, Differences: part.Differences}.table()
	table.ID, table.PageSize = fmt.Sprint("differences", i), 10
	table.Title = fmt.Sprintf("Differences from version %d of the %s %s", part.Old, part.Noun, part.Name)
	return table
}

func (p UploadPage) planFigures() []ui.Figure {
	audit := p.Plan.Audit
	figures := []ui.Figure{
		{Label: "Violations", Value: ui.Int(len(audit.Violations))},
		{Label: "Unmet", Value: ui.Int(audit.Unmet)},
		{Label: "Span", Value: ui.Int(audit.Span)},
	}
	if diff := p.Plan.Diff; diff != nil {
		from := "from plan " + formatID(p.Plan.CurrentID)
		figures = append(figures,
			ui.Figure{Label: "Retuned", Value: ui.Int(diff.Retuned), Note: from},
			ui.Figure{Label: "Added", Value: ui.Int(diff.Added), Note: from},
			ui.Figure{Label: "Released", Value: ui.Int(diff.Released), Note: from})
	}
	return figures
}

func (p UploadPage) planDifferences() ui.Table[planning.CellDiff] {
	type row = planning.CellDiff
	return ui.Table[row]{
		ID: "differences", Title: "Differences from plan " + formatID(p.Plan.CurrentID), Rows: p.Plan.Diff.Cells, PageSize: 10,
		Search: func(r row) string { return r.Cell },
		Empty:  ui.Empty("No differences", "Every cell has the same channels."),
		Columns: []ui.Column[row]{
			ui.TextColumn("Cell", func(r row) string { return r.Cell }),
			ui.TextColumn("Before", func(r row) string { return cmp.Or(r.Old.String(), ui.None) }),
			ui.TextColumn("After", func(r row) string { return cmp.Or(r.New.String(), ui.None) }),
		},
	}
}
