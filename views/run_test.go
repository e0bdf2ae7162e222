package views

import (
	"slices"
	"testing"

	"github.com/chanplan/chanplan/solver"
	"github.com/chanplan/chanplan/views/ui"
)

func TestRunShowsTheSpanBoundOnlyWhereItLeads(t *testing.T) {
	for name, c := range map[string]struct {
		baselineID int64
		unmet      int
		want       string
	}{
		"fresh":         {want: "lower bound 20"},
		"with baseline": {baselineID: 1},
		"demand unmet":  {unmet: 2},
	} {
		page := RunPage{Progress: []solver.Progress{{Score: solver.Score{Unmet: c.unmet, Span: 24, SpanBound: 20}}}}
		page.Run.BaselineID = c.baselineID
		figures := page.figures()
		span := figures[slices.IndexFunc(figures, func(f ui.Figure) bool { return f.Label == "Span" })]
		if span.Note != c.want {
			t.Errorf("%s: the span's note is %q, want %q", name, span.Note, c.want)
		}
	}
}
