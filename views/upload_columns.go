package views

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/views/ui"
)

// shownColumns keeps a large matrix from filling the page.
const shownColumns = 40

func firstColumns(values []string) []string { return values[:min(len(values), shownColumns)] }

func tableTitle(t formats.Inspection) string {
	title := fmt.Sprintf("%s%s: %s", strings.ToUpper(string(t.Part[:1])), t.Part[1:], t.File)
	if t.Sheet != "" && !strings.Contains(t.File, t.Sheet) {
		title += ", sheet " + t.Sheet
	}
	return title
}

func tableNote(t formats.Inspection) string {
	note := fmt.Sprintf("The header is in row %d.", t.HeaderRow)
	if t.Matrix {
		note += " The table is a matrix, with cells on both edges."
	}
	if len(t.Headings) > shownColumns {
		note += fmt.Sprintf(" The first %d of %s are shown.", shownColumns, ui.Count(len(t.Headings), "column"))
	}
	return note
}

// columnMeanings says what the column at a place is read as.
func columnMeanings(t formats.Inspection, place int) (badges []ui.Badge) {
	for _, f := range t.Fields {
		switch {
		case t.Matrix && f.Field == "other":
		case f.Place == place || slices.Contains(f.Series, place):
			badges = append(badges, ui.Badge{Label: string(f.Field), Tone: ui.Accent})
		case slices.Contains(f.Candidates, place):
			badges = append(badges, ui.Badge{Label: string(f.Field) + "?", Tone: ui.Bad})
		}
	}
	return badges
}

func columnFieldName(t formats.Inspection, f formats.FieldMatch) string {
	return fmt.Sprintf("%s%s-%s", ColumnPrefix, t.Part, f.Field)
}

// columnField offers the table's columns for one field.
func columnField(t formats.Inspection, f formats.FieldMatch, form ui.Form) ui.Field {
	heading := func(place int) string { return cmp.Or(t.Headings[place], fmt.Sprint("Column ", place+1)) }
	field := ui.Field{Name: columnFieldName(t, f), Label: strings.ReplaceAll(string(f.Field), "other", "other "), Kind: ui.Select}
	automatic := "Not found"
	switch {
	case form.Values.Has(field.Name):
		automatic = "By its heading"
	case len(f.Candidates) > 0:
		automatic = "Choose one"
	case len(f.Series) > 1:
		automatic = "Found: " + ui.Count(len(f.Series), "column")
	case f.Place >= 0:
		automatic = "Found: " + heading(f.Place)
	}
	field.Options = []ui.Option{{Label: automatic}, {Value: t.Choose(f.Field, -1).String(), Label: "No column"}}
	for place := range t.Headings {
		field.Options = append(field.Options, ui.Option{Value: t.Choose(f.Field, place).String(), Label: fmt.Sprintf("%d. %s", place+1, heading(place))})
	}
	return field
}

var flagAdvice = regexp.MustCompile(`(Choose with|give) --column .*$`)

// problems points to this page's fields where a message names the command's flag.
func (p UploadPage) problems() []string {
	reword := strings.NewReplacer("Choose with", "Choose it", "give", "choose it")
	lines := make([]string, len(p.Problems))
	for i, line := range p.Problems {
		lines[i] = flagAdvice.ReplaceAllStringFunc(line, func(advice string) string {
			verb, _, _ := strings.Cut(advice, " --column")
			return reword.Replace(verb) + " below, under Change the columns."
		})
	}
	return lines
}

// columnsOpen says whether the planner has a column to choose, or has chosen one.
func (p UploadPage) columnsOpen(t formats.Inspection) bool {
	return slices.ContainsFunc(t.Fields, func(f formats.FieldMatch) bool {
		return f.Required && f.Place < 0 || len(f.Candidates) > 0 || p.Form.Values.Has(columnFieldName(t, f))
	})
}
