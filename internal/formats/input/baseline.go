package input

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/cellnames"
	"github.com/chanplan/chanplan/internal/formats/celltable"
	"github.com/chanplan/chanplan/internal/formats/plantable"
	"github.com/chanplan/chanplan/internal/formats/rowreader"
	"github.com/chanplan/chanplan/internal/formats/table"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/words"
)

// readOwnChannels reads the channels in a table of cells. What is wrong with them
// is an error only where they are the baseline.
func (r *inputReader) readOwnChannels(cells *rowreader.Reader) error {
	isBaseline := r.baselineIsCells() || r.OwnBaseline && r.parts[formats.PlanCSV] == nil
	t := cells.Rewound()
	for _, f := range rowreader.ChannelFields {
		t.ReportAmbiguous(f)
	}
	if r.baselineIsCells() {
		t.Require(table.Channel)
	}
	if t.Total == 0 && t.Has(table.Channel) {
		r.own = plantable.Read(t, plantable.Context{Names: r.names, Profile: r.rules})
	}
	if r.own != nil && len(r.own.Cells) == 0 && !r.baselineIsCells() {
		r.own = nil
	}
	if r.ListsChannels = r.own != nil || t.Total > 0; isBaseline {
		r.Input.Baseline = r.own
		t.Warnings = slices.DeleteFunc(t.Warnings, func(warning string) bool { return slices.Contains(r.Warnings, warning) })
		return r.finish(t)
	}
	if t.Total > 0 {
		r.own = nil
	}
	return nil
}

// readBaseline reads a plan that stands in a file of its own.
func (r *inputReader) readBaseline() error {
	if t := r.tables[formats.Plan]; t != nil {
		var p *plan.Plan
		if r.open(formats.Plan) != nil {
			p = plantable.Read(t, plantable.Context{Names: r.names, Profile: r.rules})
		}
		if err := r.finish(t); err != nil {
			return err
		}
		known := func(cell plan.CellPlan) bool { return r.names.IsCell(cell.Cell) }
		if len(p.Cells) > 0 && !slices.ContainsFunc(p.Cells, known) && !r.Partial {
			return fmt.Errorf("%s: none of its cells, such as %q, is in the network", t.Source, p.Cells[0].Cell)
		}
		r.Warnings = append(r.Warnings, cellnames.NearMatches(t.Source, p, r.network)...)
		if r.own != nil && r.Partial && r.Stored.OnAir == nil {
			p = r.own.WithCells(p, t.ListedChannels())
		} else {
			r.warnOfUnplannedCells(t.Source, p)
		}
		if r.own = p; r.Sources.Baseline != nil || r.OwnBaseline {
			r.Input.Baseline = p
		}
		r.ListsChannels = true
	}
	switch baseline := r.Input.Baseline; {
	case baseline == nil:
	case r.Partial && r.Stored.Network == nil:
		r.addBaselineCells()
	case r.Partial && r.Stored.OnAir != nil:
		r.Input.Baseline = r.Stored.OnAir.WithCells(baseline, cmp.Or(r.tables[formats.Plan], r.tables[formats.Cells]).ListedChannels())
		r.warnOfFewerChannels()
	case r.Stored.Network == nil:
		if gone := r.cellsOnlyInBaseline(); len(gone) > 0 && !r.OwnBaseline {
			r.Unnamed = len(gone)
			r.warnf("the input leaves out %d of the baseline's %s; to keep them on air, give --partial",
				len(gone), words.Count(len(baseline.Cells), "cell"))
		}
	}
	return nil
}

// warnOfUnplannedCells is for channels that the table of cells lists, in cells that the baseline lacks.
func (r *inputReader) warnOfUnplannedCells(file string, baseline *plan.Plan) {
	if r.own == nil {
		return
	}
	planned := channelCounts(baseline)
	var cells []string
	for _, row := range r.own.Cells {
		if len(row.Channels) > 0 && planned[row.Cell] == 0 {
			cells = append(cells, row.Cell)
		}
	}
	if len(cells) > 0 {
		r.warnf("%s: it has no channels for %s whose channels the table of cells lists, so those are not kept: %s%s",
			file, words.Count(len(cells), "cell"), formats.QuoteFew(cells), r.tables[formats.Cells].FlagAdvice("; to keep them, give --partial"))
	}
}

// warnOfFewerChannels is for a row that was meant to change one channel, and replaces them all.
func (r *inputReader) warnOfFewerChannels() {
	before, after := channelCounts(r.Stored.OnAir), channelCounts(r.Input.Baseline)
	var cells []string
	for _, row := range r.Stored.OnAir.Cells {
		if after[row.Cell] < before[row.Cell] {
			cells = append(cells, row.Cell)
		}
	}
	if len(cells) > 0 {
		r.warnf("a row replaces all of a cell's channels, and these cells are left with fewer than they have on air: %s", formats.QuoteFew(cells))
	}
}

func (r *inputReader) cellsOnlyInBaseline() (names []string) {
	for _, cell := range r.Input.Baseline.Cells {
		if _, known := r.names.ByName[cell.Cell]; !known && len(cell.Channels) > 0 {
			names = append(names, cell.Cell)
		}
	}
	return names
}

// addBaselineCells keeps the cells that only the baseline has. Where that is an
// export too, they come with their sites, positions and layers.
func (r *inputReader) addBaselineCells() {
	names := r.cellsOnlyInBaseline()
	if len(names) == 0 {
		return
	}
	described := &network.Network{}
	if t := rowreader.Open(*r.parts[formats.PlanCSV], rowreader.CellsLayout); t.ChooseColumns(r.evidence(), nil, nil) {
		if sheet := celltable.Read(t, false); t.Total == 0 {
			described = sheet.Network
		}
	}
	index, bare := described.Index(), 0
	for _, name := range names {
		cell := network.Cell{Name: name}
		if at, ok := index[name]; ok {
			cell = described.Cells[at]
		}
		if described.Coordinates != r.network.Coordinates {
			cell.Position = nil
		}
		if cell.Position == nil {
			bare++
		}
		r.network.Cells = append(r.network.Cells, cell)
	}
	old := r.names
	r.names, r.Unnamed = cellnames.Of(r.network), len(names)
	r.names.LeftOut, r.names.Identities = old.LeftOut, old.Identities
	if bare > 0 && r.tables[formats.Neighbors] == nil {
		r.warnf("%s only in the baseline, with no position or neighbors, so nothing keeps new channels away from them",
			words.CountIs(bare, "cell"))
	}
}
