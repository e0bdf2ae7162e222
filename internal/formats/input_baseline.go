package formats

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/chanplan/chanplan/internal/formats/table"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/words"
)

// readOwnChannels reads the channels in a table of cells. What is wrong with them
// is an error only where they are the baseline.
func (r *inputReader) readOwnChannels(cells *tableReader) error {
	isBaseline := r.baselineIsCells() || r.OwnBaseline && r.parts[planPart] == nil
	t := cells.rewound()
	for _, f := range channelFields {
		t.ask(f)
	}
	if r.baselineIsCells() {
		t.require(table.Channel)
	}
	if t.total == 0 && t.has(table.Channel) {
		r.own = readPlan(t, planContext{names: r.names, profile: r.rules})
	}
	if r.own != nil && len(r.own.Cells) == 0 && !r.baselineIsCells() {
		r.own = nil
	}
	if r.ListsChannels = r.own != nil || t.total > 0; isBaseline {
		r.Input.Baseline = r.own
		t.warnings = slices.DeleteFunc(t.warnings, func(warning string) bool { return slices.Contains(r.Warnings, warning) })
		return r.finish(t)
	}
	if t.total > 0 {
		r.own = nil
	}
	return nil
}

// readBaseline reads a plan that stands in a file of its own.
func (r *inputReader) readBaseline() error {
	if t := r.tables[Plan]; t != nil {
		var p *plan.Plan
		if r.open(Plan) != nil {
			p = readPlan(t, planContext{names: r.names, profile: r.rules})
		}
		if err := r.finish(t); err != nil {
			return err
		}
		known := func(cell plan.CellPlan) bool { return r.names.isCell(cell.Cell) }
		if len(p.Cells) > 0 && !slices.ContainsFunc(p.Cells, known) && !r.Partial {
			return fmt.Errorf("%s: none of its cells, such as %q, is in the network", t.source, p.Cells[0].Cell)
		}
		r.Warnings = append(r.Warnings, NearMatches(t.source, p, r.network)...)
		if r.own != nil && r.Partial && r.Stored.OnAir == nil {
			p = r.own.WithCells(p, t.listedChannels())
		} else {
			r.warnOfUnplannedCells(t.source, p)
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
		r.Input.Baseline = r.Stored.OnAir.WithCells(baseline, cmp.Or(r.tables[Plan], r.tables[Cells]).listedChannels())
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
			file, words.Count(len(cells), "cell"), someOf(cells), r.tables[Cells].flagAdvice("; to keep them, give --partial"))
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
		r.warnf("a row replaces all of a cell's channels, and these cells are left with fewer than they have on air: %s", someOf(cells))
	}
}

func (r *inputReader) cellsOnlyInBaseline() (names []string) {
	for _, cell := range r.Input.Baseline.Cells {
		if _, known := r.names.index[cell.Cell]; !known && len(cell.Channels) > 0 {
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
	if t := startTable(*r.parts[planPart], cellsLayout); t.chooseColumns(r.evidence(), nil, nil) {
		if sheet := readCells(t, false); t.total == 0 {
			described = sheet.network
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
	r.names, r.Unnamed = namesOf(r.network), len(names)
	r.names.leftOut, r.names.identities = old.leftOut, old.identities
	if bare > 0 && r.tables[Neighbors] == nil {
		r.warnf("%s only in the baseline, with no position or neighbors, so nothing keeps new channels away from them", words.CountIs(bare, "cell"))
	}
}
