package formats

import (
	"errors"
	"io"
)

// areaMark joins a location area and a cell's number into a name.
const areaMark = "-"

// findRepeats reads ahead for the cell numbers that occur in more than one
// area. Only those are qualified, so other tables can use the plain numbers.
func (t *table) findRepeats(rows sheet) {
	ahead := table{places: t.places}
	areas := map[string]string{}
	var repeated []string
	for {
		fields, _, err := rows.read()
		if errors.Is(err, io.EOF) {
			break
		}
		ahead.fields = trimRow(fields)
		name, area := cleanName(ahead.text(cellColumn)), ahead.text(areaColumn)
		first, seen := areas[name]
		switch {
		case name == "" || area == "":
		case !seen:
			areas[name] = area
		case first != area && !t.repeats[name]:
			if t.repeats == nil {
				t.repeats = map[string]bool{}
			}
			t.repeats[name] = true
			repeated = append(repeated, cleanName(first)+areaMark+name, cleanName(area)+areaMark+name)
		}
	}
	if len(repeated) > 0 {
		t.warnf("cells that share a number across areas are named after both: %s", someOf(repeated))
	}
}

// qualified puts the row's area for a column of cells, if it has one, before a name.
func (t *table) qualified(c column, name string) string {
	area := t.text(otherAreaColumn)
	if c == cellColumn {
		area = t.text(areaColumn)
	}
	if area == "" {
		return name
	}
	return cleanName(area) + areaMark + name
}
