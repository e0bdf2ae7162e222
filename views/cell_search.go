package views

import (
	"context"
	"slices"
	"strings"
	"sync"

	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/views/ui"
)

// hasTagsOrLayers says whether a search has more to find than names and sites.
func hasTagsOrLayers(net *network.Network) bool {
	return slices.ContainsFunc(net.Cells, func(c network.Cell) bool { return c.Layer != "" || c.Tags.Len() > 0 })
}

// searchingTags lets a table's search find its rows by their cells' layers and
// tags too. cellOf gives -1 for a row whose cell the network lacks.
func searchingTags[R any](table ui.Table[R], network *network.Network, cellOf func(R) int) ui.Table[R] {
	if hasTagsOrLayers(network) {
		table.SearchHint = "Text, or tag=value"
		table.AlsoFinds = func(row R, search string) bool {
			cell := cellOf(row)
			return cell >= 0 && cellMatches(&network.Cells[cell], search)
		}
	}
	return table
}

// cellByName is a cellOf for rows that only name their cell. It costs nothing until there is a search.
func cellByName[R any](network *network.Network, name func(R) string) func(R) int {
	index := sync.OnceValue(network.Index)
	return func(row R) int {
		if cell, known := index()[name(row)]; known {
			return cell
		}
		return -1
	}
}

// cellMatches looks for a lower-case search within the layer and the tags' values.
// NAME=VALUE also matches the whole of one tag, or of the cell's name, site or layer.
func cellMatches(cell *network.Cell, search string) bool {
	name, value, named := strings.Cut(search, "=")
	name, value = strings.TrimSpace(name), strings.TrimSpace(value)
	equals := func(tag, text string) bool {
		return named && strings.EqualFold(tag, name) && strings.EqualFold(text, value)
	}
	holds := func(text string) bool { return strings.Contains(strings.ToLower(text), search) }
	if equals("cell", cell.Name) || equals("site", cell.Site) || equals("layer", cell.Layer) || holds(cell.Layer) {
		return true
	}
	for tag, text := range cell.Tags.All() {
		if equals(tag, text) || holds(text) {
			return true
		}
	}
	return false
}

// cellSearchURL searches a table of cells for one of them, whose bare name could occur in the tags of many.
func cellSearchURL(ctx context.Context, tableID string, cell *network.Cell) string {
	if cell.Layer != "" || cell.Tags.Len() > 0 {
		return ui.SearchURL(ctx, tableID, "cell="+cell.Name)
	}
	return ui.SearchURL(ctx, tableID, cell.Name)
}
