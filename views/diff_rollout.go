package views

import (
	"strings"

	"github.com/a-h/templ"

	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/views/ui"
)

// A step shows openCells without being unfolded, and never more than mostStepCells.
const openCells, mostStepCells = 6, 500

type stepRow struct {
	wave, step int // from 1
	cells      []string
}

func (p DiffPage) orderSentence() string {
	return p.Rollout.Sentence() + " Finish each wave before the next; its steps may be done in any order. " +
		"No rule is then broken on the way that one of the two plans does not break."
}

func (p DiffPage) stepTable() ui.Table[stepRow] {
	changes := p.changesByCell()
	var rows []stepRow
	for wave, steps := range p.Rollout.Waves {
		for _, step := range steps {
			rows = append(rows, stepRow{wave + 1, step + 1, p.Rollout.Steps[step]})
		}
	}
	return ui.Table[stepRow]{
		ID: "steps", Title: "Steps and waves", Rows: rows,
		Search:  func(r stepRow) string { return strings.Join(r.cells, " ") },
		Filters: []ui.Filter[stepRow]{{Label: "Several cells at once", Keep: func(r stepRow) bool { return len(r.cells) > 1 }}},
		Columns: []ui.Column[stepRow]{
			ui.IntColumn("Wave", func(r stepRow) int { return r.wave }),
			ui.IntColumn("Step", func(r stepRow) int { return r.step }),
			ui.IntColumn("Cells", func(r stepRow) int { return len(r.cells) }),
			{Title: "What changes at the same moment", Cell: func(r stepRow) templ.Component {
				return stepCells(p, lists.Map(r.cells, func(name string) *plan.CellDiff { return changes[name] }))
			}},
		},
	}
}
