package views

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/importer"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/views/ui"
)

// OnAirField says which plan is on air if the files' channels differ from it, with one of these answers.
const (
	OnAirField = "on-air"
	PutOnAir   = "files"
	StayOnAir  = "stored"
)

// An uploadedPlan is the channels that an upload lists, whatever its kind.
type uploadedPlan struct {
	audit plan.Audit
	diff  *plan.Diff // from the plan currentID; nil without one

	currentID int64
}

// plan is nil if there are no channels, or if it is not yet known what becomes of them.
func (p UploadPage) plan() *uploadedPlan {
	switch t := p.shown(); {
	case !p.ready():
	case p.Kind == PlanUpload:
		return &uploadedPlan{t.Plan.Audit, t.Plan.Diff, t.Plan.CurrentID}
	case p.rivalsPlanOnAir():
		return &uploadedPlan{t.Import.Plan.Audit, t.Import.Plan.Diff, p.Network.OnAirPlanID}
	case t.Import.Plan != nil:
		return &uploadedPlan{audit: t.Import.Plan.Audit}
	}
	return nil
}

func (p UploadPage) rivalsPlanOnAir() bool {
	listed := p.shown().Import.Plan
	return listed != nil && listed.Diff != nil && listed.ID != p.Network.OnAirPlanID
}

func (p UploadPage) onAirQuestion(plan *uploadedPlan) ui.Question {
	current := "plan " + formatID(plan.currentID)
	effect := fmt.Sprintf("Against %s: %s, %s added and %s released.",
		current, words.GroupedCount(plan.diff.Retuned, "retune"), words.Grouped(plan.diff.Added), words.Grouped(plan.diff.Released))
	if fewer := takenOffAir(plan.diff); fewer > plan.diff.Released {
		effect += fmt.Sprintf(" Cells are left with %s fewer.", words.GroupedCount(fewer, "channel"))
	}
	return ui.Question{Name: OnAirField, Label: "These channels differ from " + current + ", which is on air", Answers: []ui.Answer{
		{Value: StayOnAir, Label: "Leave " + current + " on air", Detail: "These channels are stored as a plan beside it."},
		{Value: PutOnAir, Label: "Put these channels on air", Detail: effect + " Later plans start from them."},
	}}
}

// takenOffAir counts the channels that go with nothing in their place. Unlike the
// released ones, they include those that the demand still asks for.
func takenOffAir(diff *plan.Diff) (channels int) {
	for _, cell := range diff.Cells {
		channels += max(0, len(cell.Old)-len(cell.New))
	}
	return channels
}

// listedOutcome is the plan's line in the list of what is stored.
func listedOutcome(plan *importer.ListedPlan) (ui.Badge, string) {
	badge, detail := ui.Badge{Label: "New", Tone: ui.Added}, "is stored, and does not go on air"
	switch {
	case plan.Stored && plan.OnAir:
		detail = "goes on air"
	case !plan.Stored:
		badge, detail = ui.Badge{Label: "Unchanged", Tone: ui.Neutral}, "has these channels already"
		if plan.OnAir {
			detail += ", and is on air"
		}
	}
	return badge, detail
}

func (u *uploadedPlan) figures() []ui.Figure {
	figures := []ui.Figure{
		{Label: "Violations", Value: words.Grouped(len(u.audit.Violations))},
		{Label: "Unmet", Value: words.Grouped(u.audit.Unmet)},
		{Label: "Span", Value: words.Grouped(u.audit.Span)},
	}
	if u.diff == nil {
		return figures
	}
	from := "from plan " + formatID(u.currentID)
	figures = append(figures,
		ui.Figure{Label: "Retuned", Value: words.Grouped(u.diff.Retuned), Note: from},
		ui.Figure{Label: "Added", Value: words.Grouped(u.diff.Added), Note: from})
	if lost := takenOffAir(u.diff) - u.diff.Released; lost > 0 {
		// Released alone would say that little or nothing goes off air.
		figures = append(figures, ui.Figure{Label: "Released", Value: words.Grouped(u.diff.Released), Note: from})
		return slices.Insert(figures, 0, ui.Figure{Label: "Lost", Value: words.Grouped(lost), Note: "still needed", Tone: ui.Bad, Glyph: "!"})
	}
	return withReleased(figures, len(figures), u.diff.Release())
}

// violationsByRule counts them, as in "band (39), neighbor (2)".
func (u *uploadedPlan) violationsByRule() string {
	var broken []constraint.Rule
	counts := map[constraint.Rule]int{}
	for _, v := range u.audit.Violations {
		if counts[v.Rule]++; counts[v.Rule] == 1 {
			broken = append(broken, v.Rule)
		}
	}
	parts := make([]string, len(broken))
	for i, rule := range broken {
		parts[i] = fmt.Sprintf("%s (%s)", rule, words.Grouped(counts[rule]))
	}
	return strings.Join(parts, ", ")
}

func (u *uploadedPlan) differences() ui.Table[plan.CellDiff] {
	type row = plan.CellDiff
	return ui.Table[row]{
		ID: "differences", Title: "Differences from plan " + formatID(u.currentID), Rows: u.diff.Cells, PageSize: 10,
		Search: func(r row) string { return r.Cell },
		Empty:  ui.Empty("No differences", "Every cell has the same channels."),
		Columns: []ui.Column[row]{
			ui.TextColumn("Cell", func(r row) string { return r.Cell }),
			ui.TextColumn("Before", func(r row) string { return cmp.Or(r.Old.String(), ui.None) }),
			ui.TextColumn("After", func(r row) string { return cmp.Or(r.New.String(), ui.None) }),
		},
	}
}
