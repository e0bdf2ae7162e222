package views

import (
	"strconv"

	"github.com/a-h/templ"

	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/views/ui"
)

func reasonTable(reasons []planning.Retune) ui.Table[planning.Retune] {
	type row = planning.Retune
	return ui.Table[row]{
		ID: "reasons", Title: "Why each retune", Rows: reasons,
		Search: func(r row) string { return r.Message },
		Filters: []ui.Filter[row]{
			{Label: "For a new channel", Keep: func(r row) bool { return r.Root != nil }},
			{Label: "For another reason", Keep: func(r row) bool { return r.Root == nil }},
		},
		Columns: []ui.Column[row]{
			ui.TextColumn("Cell", func(r row) string { return r.Cell }),
			ui.NumberColumn("From", func(r row) int { return r.Channel }, strconv.Itoa),
			{Title: "To", Numeric: true, Cell: func(r row) templ.Component {
				if r.NewChannel == nil {
					return ui.Text("unmet", "")
				}
				return ui.Text(strconv.Itoa(*r.NewChannel), "")
			}},
			ui.TextColumn("Why", func(r row) string { return r.Message }),
		},
	}
}
