package views

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/rowreader"
	"github.com/chanplan/chanplan/internal/formats/table"
	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/views/ui"
)

// shownColumns keeps a large matrix from filling the page.
const shownColumns = 100

func firstColumns[T any](values []T) []T { return values[:min(len(values), shownColumns)] }

// fieldLabels has the fields whose own names are not a planner's words.
var fieldLabels = map[table.Field]string{
	table.Lat: "latitude", table.Lon: "longitude", table.BCCH: "BCCH", table.TCH: "TCH", table.BSIC: "BSIC", table.Other: "other cell",
	table.Area: "location area", table.OtherArea: "other cell's area", table.AtLeast: "at least", table.Blocked: "blocked channels",
	table.VerticalBeamwidth: "vertical beamwidth", table.Co: "co-channel", table.Adjacent: "adjacent channel",
}

func fieldLabel(field table.Field) string { return cmp.Or(fieldLabels[field], field.String()) }

// tableTitle leaves out a sheet that the file is named after.
func tableTitle(t rowreader.Inspection) string {
	title := partLabel(t.Part) + ": " + t.File
	if t.Sheet != "" && !strings.Contains(t.File, t.Sheet) {
		title += ", sheet " + t.Sheet
	}
	return title
}

func tableNote(t rowreader.Inspection) string {
	note := words.GroupedCount(t.RowCount, "row") + ", " + words.GroupedCount(len(t.Headings), "column")
	switch {
	case t.Matrix:
		note += ": a matrix, with cells on both edges"
	case t.HeaderRow == 0:
		note += ", no header"
	case t.HeaderRow > 1:
		note += fmt.Sprint(", header in row ", t.HeaderRow)
	}
	return note
}

func headingAt(t rowreader.Inspection, place int) string {
	return cmp.Or(t.Headings[place], fmt.Sprint("Column ", place+1))
}

func headingsAt(t rowreader.Inspection, places []int, between string) string {
	const named = 12
	var headings []string
	for _, place := range places[:min(len(places), named)] {
		headings = append(headings, headingAt(t, place))
	}
	if len(places) > named {
		return fmt.Sprintf("%s and %d more", strings.Join(headings, between), len(places)-named)
	}
	return strings.Join(headings, between)
}

// useAt is blank for a table that could not be read as far as its rows.
func useAt(t rowreader.Inspection, place int) (use rowreader.ColumnUse) {
	if place < len(t.Columns) {
		use = t.Columns[place]
	}
	return use
}

func placesOf(f rowreader.FieldMatch) []int {
	if len(f.Series) > 0 || f.Place < 0 {
		return f.Series
	}
	return []int{f.Place}
}

func joinable(f rowreader.FieldMatch) bool {
	return f.Field == table.Cell || f.Field == table.Neighbor || f.Field == table.Other
}

// sourceOf names the columns that a field is read from.
func sourceOf(t rowreader.Inspection, f rowreader.FieldMatch) string {
	if f.Field == table.Cell {
		return headingsAt(t, placesOf(f), " + ")
	}
	return headingsAt(t, placesOf(f), ", ")
}

// A fieldRead is a field that some columns hold.
type fieldRead struct{ field, columns, example, why string }

func fieldsRead(t rowreader.Inspection) (rows []fieldRead) {
	for _, f := range t.Fields {
		if places := placesOf(f); len(places) > 0 && (!t.Matrix || f.Field != table.Other) {
			rows = append(rows, fieldRead{fieldLabel(f.Field), sourceOf(t, f), useAt(t, places[0]).Example, f.Reason.String()})
		}
	}
	return rows
}

func columnsWhere(t rowreader.Inspection, test func(rowreader.ColumnUse) bool) (places []int) {
	for place, use := range t.Columns {
		if test(use) && !t.Matrix {
			places = append(places, place)
		}
	}
	return places
}

func unreadChannels(t rowreader.Inspection) []int {
	return columnsWhere(t, func(use rowreader.ColumnUse) bool { return use.LooksLikeChannels })
}

// otherColumns lists those that hold no field, under what becomes of them.
func otherColumns(t rowreader.Inspection) (summary string, facts []ui.Fact) {
	places := columnsWhere(t, func(use rowreader.ColumnUse) bool { return use.Field == "" })
	for _, place := range places {
		facts = append(facts, ui.Fact{Label: headingAt(t, place), Value: cmp.Or(t.Columns[place].Example, ui.None)})
	}
	if summary = words.GroupedCount(len(places), "other column"); t.Part == formats.Cells {
		return "Kept as tags: " + summary, facts
	}
	return "Not read: " + summary, facts
}

func isRemembered(t rowreader.Inspection) bool {
	return slices.ContainsFunc(t.Fields, func(f rowreader.FieldMatch) bool { return f.Reason == table.Remembered })
}

// columnMeanings says what the column at a place is read as.
func columnMeanings(t rowreader.Inspection, place int) (badges []ui.Badge) {
	for _, f := range t.Fields {
		switch {
		case t.Matrix && f.Field == table.Other:
		case slices.Contains(placesOf(f), place):
			badges = append(badges, ui.Badge{Label: fieldLabel(f.Field), Tone: ui.Accent})
		case slices.Contains(f.Candidates, place):
			badges = append(badges, ui.Badge{Label: fieldLabel(f.Field) + "?", Tone: ui.Bad})
		}
	}
	switch {
	case len(badges) > 0:
		return badges
	case useAt(t, place).LooksLikeChannels:
		return []ui.Badge{{Label: "channels?", Tone: ui.Warn}}
	case useAt(t, place).Tag != "":
		return []ui.Badge{{Label: "tag", Tone: ui.Neutral}}
	}
	return []ui.Badge{{Label: "not read", Tone: ui.Neutral}}
}
