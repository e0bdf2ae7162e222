package formats

import (
	"errors"
	"io"
	"slices"
)

// previewRows is how many rows of data an inspection shows.
const previewRows = 5

// An Inspection is how a table would be read, whether or not it can be.
type Inspection struct {
	Part      Part
	File      string
	Sheet     string // empty unless the file is a workbook
	HeaderRow int
	Headings  []string // empty if the file is no table; reading it says why
	Matrix    bool     // the headings are cells, so there are no columns to choose
	Fields    []FieldMatch
	Rows      [][]string // the first few, each as wide as Headings
}

// A FieldMatch is the column found for one field. Places count from 0.
type FieldMatch struct {
	Field      Field
	Required   bool
	Place      int   // -1 if no column holds the field, or if it is ambiguous
	Series     []int // the places that the field is spread over, in a wide table
	Candidates []int // the places to choose from, if it is ambiguous
}

// Choose gives the choice of a place for a field, or of no column for -1.
func (in Inspection) Choose(field Field, place int) ColumnChoice {
	choice := ColumnChoice{Part: in.Part, Field: field}
	if place >= 0 && place < len(in.Headings) {
		choice.Heading = headingChoice(in.Headings, place)
	}
	return choice
}

// Inspect describes each table of the sources, with their choices applied. It
// never fails: what is wrong is for ReadInput to say.
func Inspect(sources Sources) []Inspection {
	parts, _, _ := sources.parts()
	var tables []Inspection
	for _, l := range tableLayouts() {
		if file := parts[string(l.part)+".csv"]; file != nil && !carriesRules(*file) {
			tables = append(tables, inspect(*file, l))
		}
	}
	return tables
}

// InspectPlan describes a plan's table.
func InspectPlan(file File) Inspection { return inspect(file, planLayout) }

func inspect(file File, l layout) Inspection {
	t := startTable(file, l)
	in := Inspection{Part: l.part, File: file.Name, Sheet: t.sheetName, HeaderRow: t.header.row, Headings: t.header.headings}
	in.Matrix = t.header.matrix
	if t.sheet == nil {
		return in
	}
	for _, c := range l.columns() {
		match := FieldMatch{Field: Field(c.String()), Required: slices.Contains(l.required, c), Place: t.places[c]}
		if match.Candidates = t.candidates[c]; match.Candidates != nil {
			match.Place = absent
		}
		if c == l.series.column && l.series.has != nil || t.header.matrix && c == separationColumn {
			match.Series = t.spread
		}
		in.Fields = append(in.Fields, match)
	}
	for len(in.Rows) < previewRows {
		fields, _, err := t.sheet.read()
		if errors.Is(err, io.EOF) {
			break
		}
		if fields = trimRow(fields); len(fields) > 0 {
			row := make([]string, len(in.Headings))
			copy(row, fields)
			in.Rows = append(in.Rows, row)
		}
	}
	return in
}
