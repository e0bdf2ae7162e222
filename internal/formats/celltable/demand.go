package celltable

import (
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/cellnames"
	"github.com/chanplan/chanplan/internal/formats/rowreader"
	"github.com/chanplan/chanplan/internal/formats/table"
	"github.com/chanplan/chanplan/internal/limits"
	"github.com/chanplan/chanplan/internal/network"
)

// A DemandList gathers the demand or erlangs column of a table. It has only the
// cells whose value is filled in, and is zero where there is no such column.
type DemandList struct {
	Unit   network.DemandUnit
	ByCell map[string]network.Demand

	Date    string // written 2006-01-02, if the heading gives one
	Heading string // set where the table has several dates
}

func newDemandList(t *rowreader.Reader) DemandList {
	switch {
	case t.Has(table.Demand):
		if t.Has(table.Erlangs) && t.Spread == nil {
			t.Warnf("the demand column is used, and erlangs is ignored")
		}
		return DemandList{Unit: network.InChannels, ByCell: map[string]network.Demand{}}
	case t.Has(table.Erlangs):
		return DemandList{Unit: network.InErlangs, ByCell: map[string]network.Demand{}}
	}
	return DemandList{}
}

func (d DemandList) read(t *rowreader.Reader, cell string) {
	switch {
	case d.Unit == network.InErlangs && t.Text(table.Erlangs) != "":
		d.ByCell[cell] = network.Demand{Cell: cell, Erlangs: t.Number(table.Erlangs, d.Unit.Range())}
	case d.Unit == network.InChannels && t.Text(table.Demand) != "":
		d.ByCell[cell] = network.Demand{Cell: cell, Channels: t.Count(table.Demand, d.Unit.Range())}
	}
}

// ReadDemand reads a table of demand: every date of it, in their order, or the only one.
func ReadDemand(t *rowreader.Reader, names *cellnames.Index, everyDate bool) []DemandList {
	if !t.Has(table.Erlangs) {
		t.Require(table.Demand)
	}
	places, dates := t.DemandDates(everyDate)
	if t.Total > 0 || !t.Within(limits.DemandValues, len(places)*len(names.Cells)) {
		return nil
	}
	lists := make([]DemandList, len(places))
	for i, place := range places {
		lists[i] = newDemandList(t)
		if lists[i].Date = dates[i]; len(places) > 1 {
			lists[i].Heading = t.Header.Headings[place]
		}
	}
	rows := rowreader.FirstRows{}
	var nameless formats.RowList
	for t.Next() {
		if t.LacksName() {
			nameless.Add(t.Row, "", "")
			continue
		}
		cell, ok := t.Cell(table.Cell, names)
		if !ok {
			continue
		}
		rows.Add(t, names.Cells[cell].Name)
		for i, place := range places {
			t.Places[table.Demand] = place
			lists[i].read(t, names.Cells[cell].Name)
		}
	}
	if t.WarnOf(nameless, "rows with no cell name are skipped"); len(rows) == 0 && t.Total == 0 {
		t.Problemf("", "there are no cells under the header")
	}
	slices.SortFunc(lists, func(a, b DemandList) int { return strings.Compare(a.Date, b.Date) })
	return lists
}
