package views

import (
	"cmp"
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/compare"
	"github.com/chanplan/chanplan/internal/formats/input"
	"github.com/chanplan/chanplan/internal/formats/rowreader"
	"github.com/chanplan/chanplan/internal/formfield"
	"github.com/chanplan/chanplan/internal/importer"
	"github.com/chanplan/chanplan/internal/words"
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

// SortsFiles is true of the kinds whose files are told apart by their content. The others have one file.
func (k UploadKind) SortsFiles() bool { return k == NetworkUpload || k == VersionUpload }

// ShortcutField names the buttons that change several settings at once. Their value is those, as a query.
const ShortcutField = "set"

// A Trial is one way of reading an upload, and what storing it would do.
type Trial struct {
	// Plan is set for a plan, and Import for all else.
	Import importer.Preview
	Plan   app.PlanPreview

	// Problems keep the upload from being stored, and Status is theirs.
	Problems []string
	Status   int
}

// Unnamed counts the network's cells that the upload leaves out.
func (t Trial) Unnamed() int { return max(t.Import.Unnamed, t.Plan.Unnamed) }

// An UploadPage is what an upload holds, and what storing it would do.
type UploadPage struct {
	Kind    UploadKind
	Network app.Network // zero for a new network or a profile
	Profile string      // the stored profile that would get a version
	Choices Choices     // for a plan
	Files   []string

	// KeptProfile is set where a stored profile applies, unless the upload replaces it.
	KeptProfile bool

	Action string
	Form   ui.Form

	// Whole replaces all that is stored. Partial changes only the cells that are
	// named, and is tried only if there are others.
	Whole, Partial Trial

	// Refusal is why the last confirm stored nothing.
	Refusal string
}

// shown is the trial that the planner chose, or else the one that has nothing but the files.
func (p UploadPage) shown() Trial {
	if p.updates() {
		return p.Partial
	}
	return p.Whole
}

func (p UploadPage) input() *input.Input { return cmp.Or(p.shown().Import.Input, &input.Input{}) }

func (p UploadPage) tables() []rowreader.Inspection {
	return slices.DeleteFunc(slices.Concat(p.input().Tables, p.shown().Plan.Tables), func(t rowreader.Inspection) bool {
		return len(t.Headings) == 0
	})
}

// Status is the page's HTTP status.
func (p UploadPage) Status() int {
	if len(p.problems()) == 0 && p.awaitsScope() {
		return http.StatusOK
	}
	return cmp.Or(p.shown().Status, http.StatusOK)
}

// ready says whether there is an outcome to show and to confirm.
func (p UploadPage) ready() bool { return len(p.shown().Problems) == 0 && !p.awaitsScope() }

// problems leaves out those that the page asks about, or that one answer avoids.
func (p UploadPage) problems() []string {
	if p.ambiguousFiles() != nil || p.asksBetweenColumns() || p.awaitsScope() && len(p.Partial.Problems) == 0 {
		return nil
	}
	return p.shown().Problems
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

func (p UploadPage) fields() []formfield.Field {
	var fields []formfield.Field
	switch p.Kind {
	case NetworkUpload:
		fields = append([]formfield.Field{{Name: "network", Label: "Network name", Required: true}}, snapshotFields...)
	case PlanUpload:
		fields = p.Choices.caseFields()
	case ProfileUpload:
		if p.Profile == "" {
			fields = []formfield.Field{{Name: "name", Label: "Name", Required: true}}
		}
	default:
		fields = snapshotFields
	}
	return slices.Concat(fields, []formfield.Field{noteField})
}

func (p UploadPage) basis() string { return cmp.Or(p.shown().Import.Basis, p.shown().Plan.Basis) }

// shownWarnings keeps them to a screenful.
const shownWarnings = 10

// warnings holds back those of an outcome that is not chosen yet.
func (p UploadPage) warnings() (shown, folded []string) {
	if p.awaitsScope() || p.ambiguousFiles() != nil {
		return nil, nil
	}
	var all []string
	for _, t := range p.tables() {
		if unread := unreadChannels(t); len(unread) > 0 {
			all = append(all, fmt.Sprintf("%s: columns that look like channels on air are not read: %s; you can choose them below",
				t.File, headingsAt(t, unread, ", ")))
		}
	}
	if n := p.shown().Import.Loss.Unplaced; n > 0 {
		all = append(all,
			fmt.Sprintf("the stored position of %s is lost; if a file holds only demand or channels, say so above", words.GroupedCount(n, "cell")))
	}
	all = slices.Concat(all, p.shown().Import.Warnings, p.shown().Plan.Warnings)
	if len(all) <= shownWarnings+1 {
		return all, nil
	}
	return all[:shownWarnings], all[shownWarnings:]
}

func partOutcome(part importer.PartPreview) ui.Badge {
	switch part.Old {
	case 0:
		return ui.Badge{Label: "New", Tone: ui.Added}
	case part.New:
		return ui.Badge{Label: "Unchanged", Tone: ui.Neutral}
	}
	return ui.Badge{Label: "Changed", Tone: ui.Retuned}
}

func partDetail(part importer.PartPreview) string {
	switch {
	case part.Old == part.New:
		return fmt.Sprint("stays at version ", part.Old)
	case part.Old != 0:
		return fmt.Sprintf("becomes version %d, with %s", part.New, words.GroupedCount(len(part.Differences), "difference"))
	case part.Cells > 0:
		return words.GroupedCount(part.Cells, "cell")
	}
	return ""
}

func partDifferences(i int, part importer.PartPreview) ui.Table[compare.Difference] {
	table := VersionDiff{To: Revision{Noun: part.Noun}, Differences: part.Differences}.table()
	table.ID, table.PageSize = fmt.Sprint("differences", i), 10
	table.Title = fmt.Sprintf("Differences from version %d of the %s %s", part.Old, part.Noun, part.Name)
	return table
}
