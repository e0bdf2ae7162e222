package formats

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/chanplan/chanplan/internal/formats/table"
	"github.com/chanplan/chanplan/internal/limits"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/words"
)

// A cellSheet is what a table of cells says, apart from channels.
type cellSheet struct {
	network    *network.Network
	demands    demandList      // of the cells whose demand is filled in
	leftOut    map[string]bool // the names in filtered rows, which other rows may have too
	identities identities
}

type cellReader struct {
	*tableReader
	cellSheet
	axes  axes
	tags  tagColumns
	index map[string]int
	rows  []int // by cell, its first

	numberPlace int

	nameless, badSites, badAzimuths, badPositions, noPositions rowList
}

// readCells reads a network's cells. Their demand is read only if withDemand is
// set, since a table of demand replaces it.
func readCells(t *tableReader, withDemand bool) cellSheet {
	r := &cellReader{tableReader: t, axes: findAxes(t), tags: findTags(t), index: make(map[string]int, len(t.records))}
	r.network, r.leftOut = &network.Network{Coordinates: r.axes.coordinates}, map[string]bool{}
	r.network.Cells = slices.Grow(r.network.Cells, len(t.records))
	r.numberPlace = t.values.NumberColumn(&t.mapping)
	if withDemand {
		r.demands = newDemandList(t)
	}
	if t.total > 0 {
		return r.cellSheet
	}
	filtered := 0
	t.onFiltered = func() {
		name := cleanName(t.text(table.Cell))
		filtered, r.leftOut[name], r.leftOut[t.qualified(table.Cell, name)] = filtered+1, true, true
	}
	for t.next() && t.within(limits.Cells, len(r.network.Cells)+1) {
		r.readRow()
	}
	switch cells := len(r.network.Cells); {
	case t.total > 0:
		return r.cellSheet
	case r.nameless.count > cells:
		t.problemf("", "the column %s, which is read as the cell, is blank in %s", quote(t.header.headings[t.places[table.Cell]]), r.nameless)
	case cells == 0 && filtered > 0:
		t.problemf("", "the filter leaves none of the %s. %s", words.Count(filtered, "row"), strings.Join(t.warnings, "; "))
	case cells == 0:
		t.problemf("", "there are no cells under the header")
	case filtered > 0:
		t.warnf("the filter leaves out %d of %s; whatever those cells have on air is not planned around", filtered, words.Count(t.dataRows, "row"))
	}
	t.warnOf(r.nameless, "rows with no cell name are skipped, with any channels that they hold")
	t.warnOf(r.badSites, "cells whose site is no name are read without one")
	t.warnOf(r.badAzimuths, "cells whose azimuth is no angle are read without one")
	r.tags.warn(&t.report)
	r.settleSites()
	r.settlePositions()
	return r.cellSheet
}

func (r *cellReader) readRow() {
	if r.lacksName() {
		r.nameless.add(r.row, "", "")
		return
	}
	name, _ := r.name(table.Cell)
	cell := r.readCell(name)
	first, repeated := r.index[name]
	switch {
	case name == "":
	case !repeated:
		r.index[name], r.rows = len(r.network.Cells), append(r.rows, r.row)
		r.noteIdentity(&r.identities, name, r.numberPlace)
		cell.Tags = r.tags.read(r.tableReader)
		r.network.Cells = append(r.network.Cells, cell)
		r.demands.read(r.tableReader, name)
	case !r.mayRepeatCells() || !describesSameCell(r.network.Cells[first], cell):
		r.valueProblemf(table.Cell, "cell %s is already in row %d", quote(name), r.rows[first])
	}
}

// mayRepeatCells is true of a table in which each row may add channels to a cell.
func (t *tableReader) mayRepeatCells() bool {
	channels := t.mapping.Channels
	return t.mapping.RowEach || len(channels) > 1 && channels[0].Control
}

// describesSameCell lets a later row leave blank what the first one says.
func describesSameCell(first, later network.Cell) bool {
	return (later.Site == "" || later.Site == first.Site) &&
		(later.Blocked == nil || slices.Equal(later.Blocked, first.Blocked)) &&
		(later.Position == nil || first.Position != nil && *later.Position == *first.Position) &&
		(later.Azimuth == nil || first.Azimuth != nil && *later.Azimuth == *first.Azimuth)
}

func (r *cellReader) readCell(name string) network.Cell {
	cell := network.Cell{Name: name, Blocked: r.channels(table.Blocked), Layer: r.layer()}
	if site := r.text(table.Site); site != "" {
		if problem := r.attempt(func() { cell.Site, _ = r.name(table.Site) }); problem != "" || table.IsPlaceholder(site) {
			cell.Site = ""
			r.badSites.add(r.row, name, cmp.Or(problem, r.place(table.Site)+": "+quote(site)))
		}
	}
	if r.text(table.Azimuth) != "" {
		var azimuth float64
		if problem := r.attempt(func() { azimuth = r.number(table.Azimuth, -360, 360) }); problem != "" {
			r.badAzimuths.add(r.row, name, problem)
		} else if cell.Azimuth = &azimuth; azimuth < 0 {
			azimuth += 360
		}
	}
	cell.Position = r.readPosition(name)
	return cell
}

// layer is the row's, or "".
func (t *tableReader) layer() string {
	text := t.text(table.Layer)
	if table.IsPlaceholder(text) || table.IsSpreadsheetError(text) {
		return ""
	}
	return strings.Join(strings.FieldsFunc(cleanName(text), unicode.IsControl), " ")
}
