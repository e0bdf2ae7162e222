package rowreader

import (
	"github.com/chanplan/chanplan/internal/formats/cellnames"
	"github.com/chanplan/chanplan/internal/formats/table"
	"github.com/chanplan/chanplan/internal/words"
)

// Find resolves a name in the current row. The name that it gives back has the row's area where that counts.
func (t *Reader) Find(c table.Field, name string, names *cellnames.Index) (cell int, full string, ok bool) {
	if qualified := t.Qualified(c, name); qualified != name {
		if cell, ok := names.ByName[qualified]; ok {
			return cell, qualified, true
		} else if c == table.Cell && t.repeats[name] || names.LeftOut[qualified] {
			name = qualified // two areas' cells must not merge into one
		}
	}
	cell, ok = names.ByName[name]
	return cell, name, ok
}

// Cell reads a name that must be one of the network's, and gives its index. One
// that a filter left out fails without a problem.
func (t *Reader) Cell(c table.Field, names *cellnames.Index) (int, bool) {
	name, ok := t.PlainName(c)
	if !ok {
		return 0, false
	}
	cell, name, ok := t.Find(c, name, names)
	if !ok && !names.LeftOut[name] {
		t.ValueProblemf(c, "unknown cell %s%s", words.Quote(name), names.Hint(name))
	}
	return cell, ok
}

// FirstRows remembers where each cell was listed, in a table that may list a
// cell only once.
type FirstRows map[string]int

// Add notes the current row's cell, and reports one that is listed already.
func (f FirstRows) Add(t *Reader, cell string) {
	if first, ok := f[cell]; ok {
		t.ValueProblemf(table.Cell, "cell %s is already in row %d", words.Quote(cell), first)
		return
	}
	f[cell] = t.Row
}

// LacksName is true of a row that an export left without a cell's name. Under
// our own heading that is a mistake to report.
func (t *Reader) LacksName() bool {
	return t.Text(table.Cell) == "" && t.Header.Headings[t.Places[table.Cell]] != table.Cell.String()
}
