package celltable

import (
	"fmt"

	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/rowreader"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/sheettext"
)

// tagColumns are the columns of a table of cells that are kept as text.
type tagColumns struct {
	places     []int
	names      []string
	uncomputed formats.RowList
}

func findTags(t *rowreader.Reader) (tags tagColumns) {
	taken := map[string]bool{}
	for place := range t.Header.Headings {
		name := rowreader.TagName(&t.Mapping, t.Header.Headings, place)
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

func (c *tagColumns) read(t *rowreader.Reader) network.Tags {
	if len(c.places) == 0 {
		return network.Tags{}
	}
	values := make([]string, len(c.places))
	for i, place := range c.places {
		if place >= len(t.Fields) {
			break
		}
		if t.Fields[place] == sheettext.Uncomputed {
			c.uncomputed.Add(t.Row, "", "")
		} else {
			values[i] = formats.Unguard(t.Fields[place])
		}
	}
	return network.NewTags(c.names, values)
}

func (c *tagColumns) warn(r *formats.Report) {
	r.WarnOf(c.uncomputed, "tags whose formula has no saved result are left blank")
}
