package input

import (
	"fmt"
	"slices"

	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/rowreader"
	"github.com/chanplan/chanplan/internal/formats/table"
)

// readOtherSheets looks through the workbook that has the cells, since a vendor's dump has a
// sheet for each kind of object. It takes neighbors, and TRXs where the cells lack them.
func (s Sources) readOtherSheets(parts map[string]*formats.File) (warnings []string) {
	book := parts[formats.CellsCSV]
	if book == nil || len(book.Sheets) < 2 {
		return nil
	}
	cells := s.try(*book, rowreader.CellsLayout, table.Evidence{})
	if cells.Values == nil {
		return nil
	}
	evidence, found := table.Evidence{IsCell: s.namesIn(cells)}, map[formats.Part][]*formats.File{}
	lacksTraffic := !slices.ContainsFunc(cells.Mapping.Channels, func(c table.ChannelColumn) bool { return !c.Control })
	for _, w := range book.Sheets {
		if w.Name == cells.SheetName {
			continue
		}
		sheet := &formats.File{Name: book.Name, Columns: book.Columns, Sheets: []table.Worksheet{w}, Book: book.Book}
		plan := s.try(*sheet, rowreader.PlanLayout, table.Evidence{})
		switch part := s.partByContent(*sheet, evidence); {
		case part == formats.Neighbors, part == formats.Plan && lacksTraffic && plan.Mapping.RowEach:
			found[part] = append(found[part], sheet)
		case mayHold(plan, table.Cell) && len(plan.Mapping.Channels) > 0:
			warnings = append(warnings,
				formats.SheetLabel(book.Name, w.Name)+": it lists cells with channels, and is not read; if they are on air, put them in one sheet")
		}
	}
	for _, part := range []formats.Part{formats.Neighbors, formats.Plan} {
		if sheets := found[part]; len(sheets) == 1 && parts[part.FileName()] == nil {
			parts[part.FileName()] = sheets[0]
			warnings = append(warnings,
				fmt.Sprintf("%s: going by its content, it is read as the %s", formats.SheetLabel(book.Name, sheets[0].Sheets[0].Name), part))
		} else if len(sheets) > 1 && parts[part.FileName()] == nil {
			warnings = append(warnings,
				fmt.Sprintf("%s: several sheets could hold the %s, so none is read; name the right one %q", book.Name, part, part))
		}
	}
	return warnings
}
