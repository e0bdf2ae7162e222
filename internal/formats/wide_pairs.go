package formats

import (
	"iter"
	"regexp"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/formats/table"
	"github.com/chanplan/chanplan/internal/limits"
	"github.com/chanplan/chanplan/internal/network"
)

var (
	isNeighborList   = headingPattern(`(((intra|inter|external)[a-z]*)?neighbou?r|adjacentcell|neighbou?rcell|ncell|target)(s|list)`)
	isNeighborNumber = headingPattern(`(neighbou?r(cell)?|adj(acent)?(cell)?|ncell|target(cell)?|nbr?|n)\d+`)

	neighborSeries = series{table.Neighbor, func(heading string) bool { return isNeighborList(heading) || isNeighborNumber(heading) }}
)

// repeatsHeading says whether plain headings are the start of a series, as in
// "neighbor, neighbor, neighbor" or "neighbor, neighbor 2".
func (t *tableReader) repeatsHeading(plain, spread []int) bool {
	places := slices.Concat(plain, spread)
	stem := func(place int) string { return stemOf(table.Fold(t.header.headings[place])) }
	return len(places) > 1 && !slices.ContainsFunc(places, func(place int) bool { return stem(place) != stem(places[0]) })
}

// eachNeighbor makes each neighbor in the row the neighbor column's value in turn.
func eachNeighbor(t *tableReader, names *cellNames) func(func() bool) {
	return func(yield func() bool) {
		places := t.spread
		if places == nil {
			if len(t.mapping.Fields[table.Neighbor].Places) > 1 || !strings.ContainsAny(t.text(table.Neighbor), listMarks) {
				yield()
				return
			}
			places = []int{t.places[table.Neighbor]}
		}
		for _, place := range places {
			for value := range strings.SplitSeq(t.valueAt(table.Neighbor, place), "\n") {
				for name := range splitNames(names, value) {
					if t.readAs(table.Neighbor, name); !yield() {
						return
					}
				}
			}
		}
	}
}

const listMarks = ",;|"

// splitNames yields the names in a list. What is itself a cell's name is never split.
func splitNames(n *cellNames, list string) iter.Seq[string] {
	known := func(text string) bool {
		_, ok := n.index[unguard(text)]
		return ok
	}
	return func(yield func(string) bool) {
		items := []string{list}
		if !known(list) {
			items = strings.FieldsFunc(list, func(r rune) bool { return strings.ContainsRune(listMarks, r) })
		}
		for _, item := range items {
			words := strings.Fields(item)
			if item = table.Trim(item); known(item) || len(words) > 1 && !slices.ContainsFunc(words, known) {
				words = []string{item}
			}
			for _, word := range words {
				if !yield(word) {
					return
				}
			}
		}
	}
}

var matrixEntry = regexp.MustCompile(`^[-\d.,]*$`)

// headsMatrix says whether a row of names stands over a row that starts with
// one of them and goes on with numbers. An empty corner makes up for the
// numbers, so that a mistake in the first row is reported as what it is.
func headsMatrix(names, next []string) bool {
	if len(names) < 2 || len(next) == 0 || next[0] == "" {
		return false
	}
	named := slices.ContainsFunc(names[1:], func(name string) bool { return looseName(name) == looseName(next[0]) })
	return named && (names[0] == "" || !slices.ContainsFunc(next[1:], func(value string) bool { return !matrixEntry.MatchString(value) }))
}

func (t *tableReader) placeMatrix() {
	for place := 1; place < len(t.header.headings); place++ {
		t.spread = append(t.spread, place)
	}
	t.mapping = table.Mapping{}
	for _, f := range t.layout.allFields() {
		t.mapping.Fields[f].Reason = table.ByHeading
	}
	t.mapping.Fields[table.Cell].Places = []int{0}
	t.mapping.Fields[table.Other].Places, t.mapping.Fields[table.Separation].Places = []int{1}, t.spread
}

// readMatrix takes each entry that is not blank for a row of the long form.
func readMatrix(t *tableReader, names *cellNames, separations *separationList) {
	if _, ok := names.index[t.header.headings[0]]; ok {
		t.rowProblemf("a matrix's corner cannot be the cell %s; leave it empty, or for a list add the header cell, other, separation",
			quote(t.header.headings[0]))
	}
	t.fields = t.header.headings
	others, places := make([]int, len(t.fields)), map[int]int{}
	for _, place := range t.spread {
		t.places[table.Other], others[place] = place, absent
		other, ok := t.cell(table.Other, names)
		if first, twice := places[other]; ok && twice {
			t.rowProblemf("columns %d and %d are both the cell %s", first+1, place+1, quote(t.fields[place]))
		} else if ok {
			others[place], places[other] = other, place
		}
	}
	rows := firstRows{}
	for t.next() {
		if names.leftOut[cleanName(t.text(table.Cell))] {
			continue
		}
		cell, ok := t.cell(table.Cell, names)
		if _, square := places[cell]; ok && !square {
			t.rowProblemf("cell %s has a row and no column; a matrix is square", quote(names.cells[cell].Name))
		} else if ok {
			rows.add(t, names.cells[cell].Name)
		}
		for _, place := range t.spread {
			if t.valueAt(table.Separation, place) != "" && others[place] != absent {
				separations.add(min(cell, others[place]), max(cell, others[place]), t.count(table.Separation, limits.MaxSeparation))
			}
		}
	}
	warnOfZeros(t, names, separations.pairs)
	if t.total == 0 && len(rows) < len(places) {
		t.problemf("", "the matrix has %d columns of cells and %d rows; it may be cut short", len(places), len(rows))
	}
}

// warnOfZeros is for matrices, which other tools fill with 0 where they have
// nothing to say.
func warnOfZeros(t *tableReader, names *cellNames, pairs []network.PairSeparation) {
	if slices.ContainsFunc(pairs, func(p network.PairSeparation) bool { return p.Cell == p.Other && p.Separation == 0 }) {
		t.warnf("a 0 on the diagonal lets a cell's own channels be adjacent; leave it blank to keep the profile's spacing")
	}
	var lifted []string
	for _, p := range pairs {
		if p.Cell != p.Other && p.Separation == 0 {
			lifted = append(lifted, names.cells[p.Cell].Name+" and "+names.cells[p.Other].Name)
		}
	}
	if len(lifted) > 0 {
		t.warnf("a 0 lifts the profile's rules, so these pairs may share a channel even as neighbors or on one site: %s; "+
			"leave an entry blank to keep the rules", someOf(lifted))
	}
}
