package formats

import (
	"fmt"
	"slices"

	"github.com/chanplan/chanplan/internal/formats/table"
)

// readOtherSheets looks through the workbook that has the cells, since a vendor's dump has a
// sheet for each kind of object. It takes neighbors, and TRXs where the cells lack them.
func (s Sources) readOtherSheets(parts map[string]*File) (warnings []string) {
	book := parts[cellsPart]
	if book == nil || len(book.sheets) < 2 {
		return nil
	}
	cells := s.try(*book, cellsLayout, table.Evidence{})
	if cells.values == nil {
		return nil
	}
	evidence, found := table.Evidence{IsCell: s.namesIn(cells)}, map[Part][]*File{}
	lacksTraffic := !slices.ContainsFunc(cells.mapping.Channels, func(c table.ChannelColumn) bool { return !c.Control })
	for _, w := range book.sheets {
		if w.Name == cells.sheetName {
			continue
		}
		sheet := &File{Name: book.Name, Columns: book.Columns, sheets: []table.Worksheet{w}, book: book.book}
		plan := s.try(*sheet, planLayout, table.Evidence{})
		switch part := s.partByContent(*sheet, evidence); {
		case part == Neighbors, part == Plan && lacksTraffic && plan.mapping.RowEach:
			found[part] = append(found[part], sheet)
		case offers(plan, table.Cell) && len(plan.mapping.Channels) > 0:
			warnings = append(warnings, sheetLabel(book.Name, w.Name)+": it lists cells with channels, and is not read; if they are on air, put them in one sheet")
		}
	}
	for _, part := range []Part{Neighbors, Plan} {
		if sheets := found[part]; len(sheets) == 1 && parts[part.fileName()] == nil {
			parts[part.fileName()] = sheets[0]
			warnings = append(warnings, fmt.Sprintf("%s: going by its content, it is read as the %s", sheetLabel(book.Name, sheets[0].sheets[0].Name), part))
		} else if len(sheets) > 1 && parts[part.fileName()] == nil {
			warnings = append(warnings, fmt.Sprintf("%s: several sheets could hold the %s, so none is read; name the right one %q", book.Name, part, part))
		}
	}
	return warnings
}
