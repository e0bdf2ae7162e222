package network

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/chanplan/chanplan/internal/compare"
	"github.com/chanplan/chanplan/internal/words"
)

// Diff lists what differs between two networks, whose cells are
// matched by name: first the cells, then their pairs, and last their layers and tags.
func Diff(before, after *Network) []compare.Difference {
	var d compare.List
	d.Note("coordinates", "", "", string(before.Coordinates), string(after.Coordinates))
	origin := map[bool]string{true: "derived from positions", false: "listed"}
	d.Note("source of neighbors", "", "", origin[before.NeighborsDerived], origin[after.NeighborsDerived])

	// Both networks' cells get one numbering, which starts with the newer one's.
	var names []string
	tags := tagChanges{tags: map[string][]valueChange{}}
	oldIndex, oldIDs, newIDs := before.Index(), slices.Repeat([]int{-1}, len(before.Cells)), make([]int, len(after.Cells))
	for i, cell := range after.Cells {
		names, newIDs[i] = append(names, cell.Name), i
		at, kept := oldIndex[cell.Name]
		if !kept {
			d.Add(compare.Difference{Property: "cell", Cell: cell.Name, New: after.summarize(cell), WholeCell: true})
			continue
		}
		oldIDs[at] = i
		tags.compare(before.Cells[at], cell)
		if old := before.Cells[at]; !old.sameProperties(cell) {
			was := before.properties(old)
			for k, is := range after.properties(cell) {
				d.Note(is[0], cell.Name, "", was[k][1], is[1])
			}
		}
	}
	for i, cell := range before.Cells {
		if oldIDs[i] < 0 {
			oldIDs[i], names = len(names), append(names, cell.Name)
			d.Add(compare.Difference{Property: "cell", Cell: cell.Name, Old: before.summarize(cell), WholeCell: true})
		}
	}
	notePairs(&d, "neighbors", names, before.directions(oldIDs), after.directions(newIDs), func(pair [2]int, ways int) string {
		if ways == forward|backward {
			return "both ways"
		}
		return "only from " + names[pair[ways-1]]
	})
	oldRules, newRules := before.separationRules(oldIDs), after.separationRules(newIDs)
	notePairs(&d, "pair separation", names, oldRules, newRules, func(_ [2]int, row PairSeparation) string {
		if row.AtLeast {
			return fmt.Sprint("at least ", row.Separation)
		}
		return strconv.Itoa(row.Separation)
	})
	notePairs(&d, "interference", names, before.costs(oldIDs), after.costs(newIDs), func(_ [2]int, cost [2]float64) string {
		return "co " + words.Decimal(cost[0]) + ", adjacent " + words.Decimal(cost[1])
	})
	return append(d, tags.differences()...)
}

// properties gives a cell's properties and their values, always in one order.
func (n *Network) properties(cell Cell) [][2]string {
	var position, azimuth string
	if p := cell.Position; p != nil && n.Coordinates == Degrees {
		position = words.Decimal(p.Y) + ", " + words.Decimal(p.X)
	} else if p != nil {
		position = words.Decimal(p.X) + ", " + words.Decimal(p.Y)
	}
	if cell.Azimuth != nil {
		azimuth = words.Decimal(*cell.Azimuth) + "°"
	}
	return [][2]string{{"site", cell.Site}, {"position", position}, {"azimuth", azimuth}, {"blocked channels", cell.Blocked.String()}}
}

func (n *Network) summarize(cell Cell) string {
	var parts []string
	for _, property := range n.properties(cell) {
		if property[1] != "" {
			parts = append(parts, property[0]+" "+property[1])
		}
	}
	if cell.Layer != "" {
		parts = append(parts, "layer "+cell.Layer)
	}
	return cmp.Or(strings.Join(parts, "; "), "present")
}

func notePairs[V comparable](d *compare.List, property string, names []string, before, after map[[2]int]V, text func([2]int, V) string) {
	var pairs [][2]int
	for pair, value := range after {
		if old, ok := before[pair]; !ok || old != value {
			pairs = append(pairs, pair)
		}
	}
	for pair := range before {
		if _, ok := after[pair]; !ok {
			pairs = append(pairs, pair)
		}
	}
	slices.SortFunc(pairs, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
	for _, pair := range pairs {
		var texts [2]string
		for side, values := range []map[[2]int]V{before, after} {
			if value, ok := values[pair]; ok {
				texts[side] = text(pair, value)
			}
		}
		d.Note(property, names[pair[0]], names[pair[1]], texts[0], texts[1])
	}
}

// The directions in which a pair of neighbors is listed, as bits.
const (
	forward  = 1
	backward = 2
)

func (n *Network) directions(ids []int) map[[2]int]int {
	ways := make(map[[2]int]int, len(n.Neighbors)/2)
	for _, row := range n.Neighbors {
		if from, to := ids[row.Cell], ids[row.Neighbor]; from < to {
			ways[[2]int{from, to}] |= forward
		} else {
			ways[[2]int{to, from}] |= backward
		}
	}
	return ways
}

// separationRules merges each pair's rows into the one that holds.
func (n *Network) separationRules(ids []int) map[[2]int]PairSeparation {
	rules := make(map[[2]int]PairSeparation, len(n.Separations))
	for _, row := range n.Separations {
		pair := Unordered(ids[row.Cell], ids[row.Other])
		old, seen := rules[pair]
		rules[pair] = PairSeparation{Separation: max(old.Separation, row.Separation), AtLeast: row.AtLeast && (!seen || old.AtLeast)}
	}
	return rules
}

func (n *Network) costs(ids []int) map[[2]int][2]float64 {
	costs := make(map[[2]int][2]float64, len(n.Interference))
	for _, row := range n.Interference {
		pair := [2]int{ids[row.Cell], ids[row.Other]}
		costs[pair] = [2]float64{costs[pair][0] + row.Co, costs[pair][1] + row.Adjacent}
	}
	return costs
}

// DiffSnapshots lists the cells whose demand differs. A cell that is left out
// needs nothing, so it differs only from a cell that needs something.
func DiffSnapshots(before, after *Snapshot) []compare.Difference {
	var d compare.List
	d.Note("unit", "", "", string(before.Unit), string(after.Unit))
	text := func(amounts map[string]float64, cell string) string {
		if amount, ok := amounts[cell]; ok {
			return strconv.FormatFloat(amount, 'g', 12, 64)
		}
		return ""
	}
	old, now := before.Amounts(), after.Amounts()
	note := func(cell string) {
		d.Add(compare.Difference{Property: "demand", Cell: cell, Old: text(old, cell), New: text(now, cell), Growth: now[cell] - old[cell]})
	}
	for _, row := range after.Demands {
		if old[row.Cell] != now[row.Cell] {
			note(row.Cell)
		}
	}
	for _, row := range before.Demands {
		if _, kept := now[row.Cell]; !kept && old[row.Cell] != 0 {
			note(row.Cell)
		}
	}
	return d
}
