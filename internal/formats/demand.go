package formats

import (
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/formats/table"
	"github.com/chanplan/chanplan/internal/limits"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/rules"
)

// A demandList gathers the demand or erlangs column of a table. It has only the
// cells whose value is filled in, and is zero where there is no such column.
type demandList struct {
	unit   network.DemandUnit
	byCell map[string]network.Demand

	date    string // written 2006-01-02, if the heading gives one
	heading string // set where the table has several dates
}

func newDemandList(t *tableReader) demandList {
	switch {
	case t.has(table.Demand):
		if t.has(table.Erlangs) && t.spread == nil {
			t.warnf("the demand column is used, and erlangs is ignored")
		}
		return demandList{unit: network.InChannels, byCell: map[string]network.Demand{}}
	case t.has(table.Erlangs):
		return demandList{unit: network.InErlangs, byCell: map[string]network.Demand{}}
	}
	return demandList{}
}

func (d demandList) read(t *tableReader, cell string) {
	switch {
	case d.unit == network.InErlangs && t.text(table.Erlangs) != "":
		d.byCell[cell] = network.Demand{Cell: cell, Erlangs: t.number(table.Erlangs, 0, rules.MaxErlangs)}
	case d.unit == network.InChannels && t.text(table.Demand) != "":
		d.byCell[cell] = network.Demand{Cell: cell, Channels: t.count(table.Demand, network.MaxDemand)}
	}
}

// readDemand reads a table of demand: every date of it, in their order, or the only one.
func readDemand(t *tableReader, names *cellNames, everyDate bool) []demandList {
	if !t.has(table.Erlangs) {
		t.require(table.Demand)
	}
	places, dates := t.demandDates(everyDate)
	if t.total > 0 || !t.within(limits.DemandValues, len(places)*len(names.cells)) {
		return nil
	}
	lists := make([]demandList, len(places))
	for i, place := range places {
		lists[i] = newDemandList(t)
		if lists[i].date = dates[i]; len(places) > 1 {
			lists[i].heading = t.header.headings[place]
		}
	}
	rows := firstRows{}
	var nameless rowList
	for t.next() {
		if t.lacksName() {
			nameless.add(t.row, "", "")
			continue
		}
		cell, ok := t.cell(table.Cell, names)
		if !ok {
			continue
		}
		rows.add(t, names.cells[cell].Name)
		for i, place := range places {
			t.places[table.Demand] = place
			lists[i].read(t, names.cells[cell].Name)
		}
	}
	if t.warnOf(nameless, "rows with no cell name are skipped"); len(rows) == 0 && t.total == 0 {
		t.problemf("", "there are no cells under the header")
	}
	slices.SortFunc(lists, func(a, b demandList) int { return strings.Compare(a.date, b.date) })
	return lists
}
