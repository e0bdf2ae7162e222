package plantable

import (
	"cmp"
	"maps"
	"slices"

	"github.com/chanplan/chanplan/internal/words"
)

// fillers are the numbers that tools write where a cell has no channel.
var fillers = []int{0, 255, 999, 9999, 32767, 65535, 99999}

// fillerUse is how one layer's cells use a number that may be a filler.
type fillerUse struct {
	twice      bool // a cell has it twice
	neededOnce bool // some cell's TRX count, or the lack of one, leaves room for it
	outOfOrder bool // it follows a higher traffic channel
	pastFirst  bool // it stands in a column after the first
	asControl  bool
	cells      int // that have it
}

type layerNumber struct {
	layer  string
	number int
}

// dropFillers takes out the numbers that are no channels.
func (r *planReader) dropFillers() {
	if r.isOwnLongForm() || r.Total > 0 {
		return
	}
	uses, lowest := r.findFillerUses()
	layerCells := map[string]int{}
	for _, cell := range r.cells {
		layerCells[cell.layer]++
	}
	certain := map[int]bool{}
	for key, use := range uses {
		certain[key.number] = certain[key.number] || use.twice || !use.neededOnce
	}
	isFiller := map[layerNumber]bool{}
	for key, use := range uses {
		// No plan puts half of its cells on one traffic channel.
		isEverywhere := r.Mapping.Channels[0].Control && !use.asControl && use.cells > 1 && 2*use.cells >= layerCells[key.layer]
		isFiller[key] = r.isFiller(key, use, certain[key.number] || isEverywhere, lowest[key.layer])
	}
	dropped, keptZeros := map[int]int{}, 0
	for i := range r.cells {
		cell := &r.cells[i]
		cell.channels = slices.DeleteFunc(cell.channels, func(c listedChannel) bool {
			filler := isFiller[layerNumber{cell.layer, int(c.number)}]
			if filler {
				dropped[int(c.number)]++
			} else if c.number == 0 && !c.control && r.Mapping.Channels[0].Control && r.RulesOf(cell.layer).Channels() == nil {
				keptZeros++
			}
			return filler
		})
	}
	if keptZeros > 0 && !r.isOwnWideForm() {
		r.Warnf("0 is read as a channel in %s; if it is a filler, give a profile whose channels lack it", words.Count(keptZeros, "place"))
	}
	for _, number := range slices.Sorted(maps.Keys(dropped)) {
		r.Warnf("%d is read as a filler, and no channel, in %s", number, words.Count(dropped[number], "place"))
	}
}

// findFillerUses also gives each layer's lowest channel that is no such number.
func (r *planReader) findFillerUses() (uses map[layerNumber]fillerUse, lowest map[string]int) {
	uses, lowest = map[layerNumber]fillerUse{}, map[string]int{}
	for _, cell := range r.cells {
		others := 0
		for _, c := range cell.channels {
			if !slices.Contains(fillers, int(c.number)) {
				others++
				lowest[cell.layer] = min(int(c.number), cmp.Or(lowest[cell.layer], int(c.number)))
			}
		}
		for i, c := range cell.channels {
			if !slices.Contains(fillers, int(c.number)) {
				continue
			}
			key, before := layerNumber{cell.layer, int(c.number)}, cell.channels[:i]
			use := uses[key]
			use.twice = use.twice || slices.ContainsFunc(before, func(b listedChannel) bool { return b.number == c.number })
			use.neededOnce = use.neededOnce || cell.trx == 0 || others < cell.trx
			use.outOfOrder = use.outOfOrder || slices.ContainsFunc(before, func(b listedChannel) bool { return !b.control && b.number > c.number })
			use.pastFirst = use.pastFirst || c.column > 0
			use.asControl, use.cells = use.asControl || c.control, use.cells+1
			uses[key] = use
		}
	}
	return uses, lowest
}

// isFiller goes by the band where that is known, and otherwise by how the table uses the number.
func (r *planReader) isFiller(key layerNumber, use fillerUse, certainElsewhere bool, lowest int) bool {
	rules := r.RulesOf(key.layer)
	numbering := rules.Numbering()
	_, listed := slices.BinarySearch(rules.Channels(), key.number)
	switch {
	case !numbering.Has(key.number), use.twice:
		return true
	case listed:
		return false
	case rules.Channels() == nil && r.isOwnWideForm():
		return false
	case key.number != 0:
		return key.number >= 9999 && lowest <= 1023 || !use.neededOnce
	case !use.pastFirst && !r.Mapping.Channels[0].Control && lowest < 128:
		// A plan made with no band starts at 0, and lists it first.
		return false
	case rules.Channels() != nil:
		return true
	case numbering.HasFrequencies():
		return !use.neededOnce
	}
	return certainElsewhere || use.outOfOrder || lowest >= 128 && r.Mapping.Channels[0].Control
}
