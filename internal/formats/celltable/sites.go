package celltable

import (
	"fmt"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/cellnames"
	"github.com/chanplan/chanplan/internal/formats/table"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/words"
)

// mergeSites gives one name to a mast that the rows spell in several ways, or
// leave blank beside its position. Otherwise the site's rule would not hold there.
func (r *cellReader) mergeSites() {
	cells := r.Network.Cells
	if !r.Has(table.Site) {
		return
	}
	type spelling struct {
		name  string
		first int // cell
	}
	var respelt, filled formats.RowList
	spellings, known := map[string][]spelling{}, map[string]string{}
	for i := range cells {
		cell := &cells[i]
		if cell.Site == "" {
			continue
		}
		if _, seen := known[cell.Site]; !seen {
			key := cellnames.Loose(cell.Site)
			at := slices.IndexFunc(spellings[key], func(s spelling) bool { return r.isSameSite(cells[s.first], *cell) })
			if known[cell.Site] = cell.Site; at >= 0 {
				known[cell.Site] = spellings[key][at].name
			} else if len(spellings[key]) < formats.MaxProblems {
				spellings[key] = append(spellings[key], spelling{cell.Site, i})
			}
		}
		if name := known[cell.Site]; name != cell.Site {
			respelt.Add(r.rows[i], cell.Name, fmt.Sprintf("row %d, %s is read as %s", r.rows[i], words.Quote(cell.Site), words.Quote(name)))
			cell.Site = name
		}
	}
	sitesAt := map[network.Position][]string{}
	for _, cell := range cells {
		if p := cell.Position; p != nil && cell.Site != "" && len(sitesAt[*p]) < 2 && !slices.Contains(sitesAt[*p], cell.Site) {
			sitesAt[*p] = append(sitesAt[*p], cell.Site)
		}
	}
	for i, cell := range cells {
		if cell.Site == "" && cell.Position != nil && len(sitesAt[*cell.Position]) == 1 && *cell.Position != r.unknownPosition() {
			cells[i].Site = sitesAt[*cell.Position][0]
			filled.Add(r.rows[i], cell.Name, "")
		}
	}
	r.WarnOf(respelt, "sites that differ only in spelling are one mast")
	r.WarnOf(filled, "cells with no site take the one at their position")
}

// isSameSite judges two sites whose names differ only in case, zeros or punctuation.
func (r *cellReader) isSameSite(a, b network.Cell) bool {
	if a.Position != nil && b.Position != nil {
		return *a.Position == *b.Position || r.Network.Coordinates == network.Degrees && r.distance(*a.Position, *b.Position) < sameSiteDistance
	}
	return strings.EqualFold(strings.Join(strings.Fields(a.Site), " "), strings.Join(strings.Fields(b.Site), " "))
}
