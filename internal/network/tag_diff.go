package network

import (
	"cmp"
	"maps"
	"slices"

	"github.com/chanplan/chanplan/internal/compare"
	"github.com/chanplan/chanplan/internal/words"
)

// A layer or tag that changes in more than mostListed cells, and in more than one
// cell in listedShare, is one difference. An export's date changes in every row.
const (
	mostListed  = 20
	listedShare = 10
)

// A valueChange is a cell's layer or tag, before and after.
type valueChange struct{ cell, old, new string }

// tagChanges gathers, by property, what changed in the cells that both networks have.
type tagChanges struct {
	layer []valueChange
	tags  map[string][]valueChange
	cells int
}

func (t *tagChanges) compare(before, after Cell) {
	t.cells++
	if before.Layer != after.Layer {
		t.layer = append(t.layer, valueChange{after.Name, before.Layer, after.Layer})
	}
	for change := range before.Tags.Changes(after.Tags) {
		t.tags[change.Name] = append(t.tags[change.Name], valueChange{after.Name, change.Old, change.New})
	}
}

// differences gives the layers, and then the tags with the fewest rows first.
func (t *tagChanges) differences() []compare.Difference {
	var byTag [][]compare.Difference
	for _, name := range slices.Sorted(maps.Keys(t.tags)) {
		byTag = append(byTag, t.listOrGroup("tag "+name, t.tags[name]))
	}
	slices.SortStableFunc(byTag, func(a, b []compare.Difference) int { return cmp.Compare(len(a), len(b)) })
	return append(t.listOrGroup("layer", t.layer), slices.Concat(byTag...)...)
}

func (t *tagChanges) listOrGroup(property string, changes []valueChange) (d compare.List) {
	if len(changes) <= max(mostListed, t.cells/listedShare) {
		for _, change := range changes {
			d.Note(property, change.cell, "", change.old, change.new)
		}
		return d
	}
	group := compare.Difference{
		Kind: compare.InBoth, Property: property, Cells: len(changes),
		Old: distinctValues(changes, func(c valueChange) string { return c.old }),
		New: distinctValues(changes, func(c valueChange) string { return c.new }),
	}
	if group.Old == "" {
		group.Kind = compare.OnlyInNew
	} else if group.New == "" {
		group.Kind = compare.OnlyInOld
	}
	return compare.List{group}
}

func distinctValues(changes []valueChange, side func(valueChange) string) string {
	var values []string
	seen := map[string]bool{"": true}
	for _, change := range changes {
		if value := side(change); !seen[value] {
			seen[value], values = true, append(values, value)
		}
	}
	return words.Few(values)
}
