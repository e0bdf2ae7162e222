package formats

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/formats/table"
	"github.com/chanplan/chanplan/internal/network"
)

// tagColumns are the columns of a table of cells that are kept as text.
type tagColumns struct {
	places     []int
	names      []string
	uncomputed rowList
}

// tagName says what a column is kept as, or "" if its field is read into the cell.
func tagName(mapping *table.Mapping, headings []string, place int) string {
	fields := mapping.FieldsAt(place)
	switch heading := headings[place]; {
	case len(fields) == 1 && slices.Contains(keptFields, fields[0]):
		return fields[0].String()
	case mapping.Fields[table.Site].Reason == table.NumberedAnew && place == mapping.Place(table.Site):
		return heading
	case len(fields) > 0 && fields[0] != table.Area:
		return ""
	case heading == "" || heading == fmt.Sprint("#", place+1):
		return fmt.Sprint("column ", place+1)
	default:
		return cmp.Or(strings.Join(strings.Fields(cleanName(strings.TrimPrefix(heading, table.TagPrefix))), " "), heading)
	}
}

func findTags(t *tableReader) (tags tagColumns) {
	taken := map[string]bool{}
	for place := range t.header.headings {
		name := tagName(&t.mapping, t.header.headings, place)
		if name == "" {
			continue
		}
		for taken[name] {
			name = fmt.Sprintf("%s (%d)", name, place+1)
		}
		taken[name], tags.places, tags.names = true, append(tags.places, place), append(tags.names, name)
	}
	return tags
}

func (c *tagColumns) read(t *tableReader) network.Tags {
	if len(c.places) == 0 {
		return network.Tags{}
	}
	values := make([]string, len(c.places))
	for i, place := range c.places {
		if place >= len(t.fields) {
			break
		}
		if t.fields[place] == table.Uncomputed {
			c.uncomputed.add(t.row, "", "")
		} else {
			values[i] = unguard(t.fields[place])
		}
	}
	return network.NewTags(c.names, values)
}

func (c *tagColumns) warn(r *report) {
	r.warnOf(c.uncomputed, "tags whose formula has no saved result are left blank")
}

// safeHeadings gives the headings under which a table of cells reads back as it is.
// A tag that would be taken for a field gets the prefix, and metres that look like degrees their unit.
func safeHeadings(headings []string, rows [][]string, firstTag int) []string {
	names := slices.Clone(headings)
	written := make([][]string, len(rows))
	for i, row := range rows {
		if written[i] = row; slices.ContainsFunc(row, table.IsPlaceholder) {
			written[i] = slices.Clone(row)
			for place, value := range row {
				if table.IsPlaceholder(value) { // its guard makes it a value like any other
					written[i][place] = guard(value)
				}
			}
		}
	}
	for changed := true; changed; {
		var mapping table.Mapping
		mapping.Choose(table.NewSample(headings, written), cellsLayout.allFields(), table.Evidence{})
		if changed = mapping.Fields[table.Lon].Reason == table.LooksLikeDegrees && mapping.Place(table.Lon) < firstTag; changed {
			headings[mapping.Place(table.Lon)] += " (m)"
			headings[mapping.Place(table.Lat)] += " (m)"
		}
		for place := firstTag; place < len(names); place++ {
			misread := mapping.IsCandidate(place) || slices.Contains(mapping.UnreadChannels, place) ||
				tagName(&mapping, headings, place) != names[place]
			if (misread || needsGuard(names[place])) && headings[place] == names[place] {
				headings[place], changed = table.TagPrefix+names[place], true
			}
		}
	}
	return headings
}
