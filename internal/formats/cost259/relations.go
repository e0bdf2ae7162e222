package cost259

import (
	"slices"

	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/cellnames"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/words"
)

// A relation is what a scenario says of one direction of a pair.
type relation struct {
	line, cell, other int

	handover      bool
	separation    int
	hasSeparation bool
	measured      bool
	co, adjacent  float64
}

// A relationList is in the file's order, with the places by PairKey.
type relationList struct {
	list  []relation
	index map[uint64]int
}

func (r *reader) readRelations(section entry) relationList {
	names := cellnames.Of(&r.network)
	relations := relationList{index: make(map[uint64]int, len(section.entries))}
	find := func(e entry, word string) (int, bool) {
		cell, ok := names.ByName[cleanName(word)]
		if !ok {
			r.entryProblemf(e, "unknown cell %s%s", words.Quote(word), names.Hint(word))
		}
		return cell, ok
	}
	for _, e := range section.entries {
		if !e.isBlock && e.words == nil {
			continue
		}
		if !e.isBlock || len(e.words) != 2 {
			r.entryProblemf(e, `a relation is "CELL OTHER { ... }"`)
			continue
		}
		cell, cellOK := find(e, e.words[0])
		other, otherOK := find(e, e.words[1])
		switch first, twice := relations.index[formats.PairKey(cell, other)]; {
		case !cellOK || !otherOK:
		case cell == other:
			r.warnOnce("ignored a relation of a cell with itself", e)
		case twice:
			r.entryProblemf(e, "the relation from %s to %s is already in line %d",
				words.Quote(e.words[0]), words.Quote(e.words[1]), relations.list[first].line)
		default:
			relations.index[formats.PairKey(cell, other)] = len(relations.list)
			relations.list = append(relations.list, r.readRelation(e, cell, other))
		}
	}
	return relations
}

func (r *reader) warnOnce(warning string, e entry) {
	if !r.warned[warning] {
		r.warned[warning] = true
		r.Warnf("%s, first in line %d", warning, e.line)
	}
}

func (r *reader) readRelation(e entry, cell, other int) relation {
	relation := relation{line: e.line, cell: cell, other: other}
	fields := r.fields(e.entries, false, "H", "S", "DA")
	if values := r.values(fields["H"], 1, 1); values != nil {
		relation.handover = r.whole(fields["H"], "H", values[0]) > 0
	}
	if relation.handover && r.handover == nil {
		r.warnOnce("H separates nothing without HANDOVER_SEPARATION", e)
	}
	relation.separation, relation.hasSeparation = r.separation(fields["S"])
	var costs [2]float64
	for i, text := range r.values(fields["DA"], 1, 2) {
		relation.measured = true
		if cost := r.number(fields["DA"], text, network.InterferenceRange); cost >= r.significant {
			costs[i] = cost
		}
	}
	relation.co, relation.adjacent = costs[0], costs[1]
	if relation.adjacent > r.tolerable && relation.co <= r.tolerable && relation.separation == 0 {
		r.warnOnce("where adjacent channels are not tolerable, equal ones are forbidden too", e)
	}
	return relation
}

// applyRelations turns directed rules into the network's rows. A pair's row
// replaces the profile's rules only if S does so in both directions. Otherwise
// the co-site rule still holds through the direction that has no S.
func (r *reader) applyRelations(relations relationList) {
	var separations formats.SeparationList
	for _, relation := range relations.list {
		cell, other := relation.cell, relation.other
		back, hasBack := relations.index[formats.PairKey(other, cell)]
		replaces := relation.hasSeparation && hasBack && relations.list[back].hasSeparation
		if least := max(relation.separation, r.tolerableSeparation(relation)); replaces || least > 0 {
			separations.AddRow(network.PairSeparation{Cell: cell, Other: other, Separation: least, AtLeast: !replaces})
		}
		// A neighbor row would bring back the handover rule that a lone S lowers.
		lowered := relation.hasSeparation && !replaces && r.handover != nil && relation.separation < slices.Max(r.handover)
		if relation.handover && !lowered {
			r.network.Neighbors = append(r.network.Neighbors, network.Neighbor{Cell: cell, Neighbor: other})
		}
		if relation.measured {
			r.network.Interference = append(r.network.Interference,
				network.Interference{Cell: cell, Other: other, Co: relation.co, Adjacent: relation.adjacent})
		}
	}
	r.network.Separations = separations.Pairs
}

// tolerableSeparation is the least that avoids all intolerable interference.
func (r *reader) tolerableSeparation(relation relation) int {
	switch {
	case relation.adjacent > r.tolerable:
		return 2
	case relation.co > r.tolerable:
		return 1
	}
	return 0
}
