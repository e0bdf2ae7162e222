package formats

import (
	"io"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/formats/table"
)

// A rowsSheet reads a worksheet.
type rowsSheet struct {
	rows   [][]string
	done   int
	fields []string
}

func (s *rowsSheet) Read() ([]string, int, error) {
	for s.done < len(s.rows) {
		if s.done++; len(s.rows[s.done-1]) > 0 {
			s.fields = append(s.fields[:0], s.rows[s.done-1]...)
			return s.fields, s.done, nil
		}
	}
	return nil, 0, io.EOF
}

// sheetPart says which part of an input a sheet is named after, or "".
func sheetPart(w table.Worksheet) string {
	name := strings.ToLower(table.Trim(w.Name))
	for _, spelling := range []string{name, name + ".csv", name + "s.csv", strings.TrimSuffix(name, "s") + ".csv", name + ".toml"} {
		if part := partOf(spelling); part != "" {
			return part
		}
	}
	return ""
}

// sheetIsNamed says whether a sheet is named after a part.
func sheetIsNamed(w table.Worksheet, part Part) bool {
	return sheetPart(w) == part.fileName() || strings.EqualFold(table.Trim(w.Name), string(part))
}

// openSheets gives a way to read the file's table from its top, or nil after
// reporting why there is none.
func (t *tableReader) openSheets(file File, l layout) func() table.Rows {
	if file.sheets == nil && table.IsWorkbook(file.Data) {
		var err error
		if file.sheets, err = table.ReadWorkbook(file.Data); err != nil {
			t.problemf("", "%v", err)
			return nil
		}
	}
	if file.sheets != nil {
		found, ok := t.findSheet(file.sheets, l)
		if !ok {
			return nil
		}
		t.sheetName, t.file = found.Name, sheetLabel(file.Name, found.Name)
		return func() table.Rows { return &rowsSheet{rows: found.Rows} }
	}
	text := decode(file.Data, &t.report)
	if t.total > 0 {
		return nil
	}
	delimiter := detectDelimiter(text, l)
	t.commaIsDecimal = delimiter == ';'
	return func() table.Rows { return table.NewCSV(text, delimiter) }
}

func sheetLabel(file, sheet string) string { return file + ", sheet " + sheet }

// findSheet takes the sheet named after the table, or else the one
// whose header fits best. It does not guess between equals.
func (t *tableReader) findSheet(all []table.Worksheet, l layout) (table.Worksheet, bool) {
	sheets, hidden := splitHidden(all)
	if len(hidden) > 0 {
		t.warnf("ignored hidden sheets: %s", someOf(sheetNames(hidden)))
	}
	var best []table.Worksheet
	bestFit := -1
	for _, w := range sheets {
		if sheetIsNamed(w, l.part) {
			return w, true
		}
		h := findHeader(&rowsSheet{rows: w.Rows}, l)
		fit := h.known
		if h.certain {
			fit += int(table.FieldCount)
		}
		if fit > bestFit {
			best, bestFit = nil, fit
		}
		if fit == bestFit {
			best = append(best, w)
		}
	}
	if len(best) > 1 && bestFit > 0 {
		t.problemf("", "the sheets %s could each hold the %s; name the right one %q", someOf(sheetNames(best)), l.part, l.part)
		return table.Worksheet{}, false
	}
	if len(sheets) > 1 {
		t.warnf("of the sheets %s, %s is read as the %s; to read another, name it %q",
			someOf(sheetNames(sheets)), quote(best[0].Name), l.part, l.part)
	}
	return best[0], true
}

// splitHidden sets the hidden sheets aside, unless the visible ones hold no table at all.
func splitHidden(sheets []table.Worksheet) (visible, hidden []table.Worksheet) {
	for _, w := range sheets {
		if w.Hidden {
			hidden = append(hidden, w)
		} else {
			visible = append(visible, w)
		}
	}
	if !slices.ContainsFunc(visible, func(w table.Worksheet) bool { return len(w.Rows) > 1 }) {
		return sheets, nil
	}
	return visible, hidden
}

func sheetNames(sheets []table.Worksheet) []string {
	names := make([]string, len(sheets))
	for i, w := range sheets {
		names[i] = w.Name
	}
	return names
}

// textKeys are the profile's keys whose values TOML wants in quotes.
var textKeys = []string{"channels", "traffic_channels", "band", "intermodulation"}

// profileText reads a sheet that holds profile.toml, a line in each row, or a
// key and its value side by side.
func profileText(w table.Worksheet) []byte {
	var text strings.Builder
	for _, row := range w.Rows {
		row = trimRow(slices.Clone(row))
		if len(row) == 2 && !strings.ContainsAny(row[0], "=#") {
			value := row[1]
			if slices.Contains(textKeys, row[0]) && !strings.HasPrefix(value, `"`) && !strings.HasPrefix(value, "'") {
				value = `"` + value + `"`
			}
			row = []string{row[0], "=", value}
		}
		text.WriteString(strings.Join(row, " ") + "\n")
	}
	return []byte(text.String())
}
