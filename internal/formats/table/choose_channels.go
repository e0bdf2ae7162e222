package table

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
)

// channelField says which kind of channel a heading speaks of.
func (h Heading) channelField() (Field, bool) {
	switch {
	case h.Fit(Channel) == NoFit, h.number > mostTRX && h.has(wordTRX):
	case h.has(wordNumber) && h.Fit(Demand) == Usual, h.has(wordNumber) && h.has(wordTraffic) && !h.has(wordChannel) && h.folded[0] == 'n':
		// "No. of TCH" is a count, and "TCH No" a channel.
	case h.has(wordControl) && !h.has(wordNot|wordTraffic|wordHopping|wordList):
		return BCCH, true
	case h.has(wordTraffic | wordHopping | wordNot):
		return TCH, true
	case h.has(wordTRX) && h.number < 0 && !h.has(wordChannel|wordMHz|wordList):
	case h.has(wordTRX) && h.number >= 0:
		return TCH, true
	default:
		return Channel, true
	}
	return 0, false
}

// isLoneChannel is true of a heading such as ARFCN, under which a cell may have several rows.
func (c *chooser) isLoneChannel(place int) bool {
	h := c.Headings[place]
	f, ok := h.channelField()
	return ok && f == Channel && h.number < 0
}

// listsChannels tells whether a column headed "Channels" holds them, and not their count.
func (c *chooser) listsChannels(place int) bool {
	column := c.describe(place)
	controls := c.free(func(other int) bool { f, ok := c.Headings[other].channelField(); return ok && f == BCCH })
	switch {
	case !c.holdsChannels(column):
		return false
	case c.hasLists(column), c.mostlyWithin(place, 512, 1023):
		return true
	case len(controls) > 0:
		return c.repeatsControl(column, c.describe(controls[0])) >= 0.5
	}
	others := c.free(func(other int) bool { _, ok := c.Headings[other].channelField(); return ok && other != place })
	return c.IsPlan && len(others) == 0
}

// A channelSet is the columns that together give a cell's channels. Exports often
// have two, such as planned and live, which differ in a word of their headings.
type channelSet struct {
	qualifier string
	megahertz bool
	uplink    bool
}

type setColumn struct {
	ChannelColumn
	field Field
}

func (c *chooser) channelSets() map[channelSet][]setColumn {
	sets := map[channelSet][]setColumn{}
	for place, h := range c.Headings {
		f, ok := h.channelField()
		if !ok || !c.isFree(place) || slices.Contains(c.Fields[Demand].Candidates, place) {
			continue
		}
		if column := c.describe(place); len(c.Values(place)) == 0 || c.mayHoldChannels(column) {
			set := channelSet{h.unknown, column.Megahertz, column.Uplink}
			sets[set] = append(sets[set], setColumn{column, f})
		}
	}
	// An empty column shows no unit, and belongs with the frequencies beside it.
	for set, columns := range sets {
		inMHz := channelSet{set.qualifier, true, set.uplink}
		if !set.megahertz && sets[inMHz] != nil && c.coverage(columns) == 0 {
			delete(sets, set)
		}
	}
	return sets
}

var plainChannelHeading = regexp.MustCompile(`^(bcch|tch|channel|arfcn)\d*$`)

// mayHoldChannels judges a column whose heading speaks of channels. Under a plain
// heading, a value that is no channel is for the reader to report.
func (c *chooser) mayHoldChannels(column ChannelColumn) bool {
	h, share := c.Headings[column.Place], c.channelShare(column)
	switch {
	case h.has(wordHopping) && !c.hasLists(column):
		const mostModes = 3
		return share >= mostShare && h.has(wordList|wordChannel) && !c.mostlyWithin(column.Place, 0, mostModes)
	case c.countsTimeslots(column):
		return false
	case share >= mostShare:
		return true
	case h.unknown != "" || h.has(wordCarrier) || h.has(wordControl) && c.isFlag(column.Place):
		return false
	}
	return share > 0 || plainChannelHeading.MatchString(h.folded)
}

// countsTimeslots recognizes a column TCH that has nearly eight for each TRX, where channels would not add up.
func (c *chooser) countsTimeslots(column ChannelColumn) bool {
	if h := c.Headings[column.Place]; !h.has(wordTraffic) || h.number >= 0 || c.Place(Demand) < 0 || c.hasLists(column) {
		return false
	}
	rows, fitting, unlikeChannels := 0, 0, 0
	for _, row := range evenSample(c.Rows) {
		trx, _ := parseNumber(At(row, c.Place(Demand)))
		if slots, ok := parseNumber(At(row, column.Place)); ok && trx > 0 {
			if rows++; slots > 6*trx-3 && slots <= 8*trx {
				fitting++
			}
			if trx != 2 {
				unlikeChannels++
			}
		}
	}
	return rows > 2 && ratio(fitting, rows) >= mostShare && ratio(unlikeChannels, rows) > 1-mostShare
}

func notations(columns []setColumn) []ChannelColumn {
	plain := make([]ChannelColumn, len(columns))
	for i, column := range columns {
		plain[i] = column.ChannelColumn
	}
	return plain
}

// coverage is the share of the rows that have anything in the columns.
func (c *chooser) coverage(columns []setColumn) (share float64) {
	for _, column := range columns {
		if len(c.Values(column.Place)) > 0 {
			share = max(share, c.filledShare(column.Place), 1e-9)
		}
	}
	return share
}

// trxMatch is the share of the cells with a TRX count that have so many channels in the columns.
func (c *chooser) trxMatch(columns []ChannelColumn) float64 {
	counted, matched := 0, 0
	for _, row := range evenSample(c.Rows) {
		if count, _ := parseNumber(At(row, c.Place(Demand))); count > 0 {
			if counted++; len(held(row, columns)) == int(count) {
				matched++
			}
		}
	}
	return ratio(matched, counted)
}

func (c *chooser) repeatsControl(column, control ChannelColumn) float64 {
	filled, repeats := 0, 0
	for _, row := range evenSample(c.Rows) {
		if own, first := held(row, []ChannelColumn{column}), held(row, []ChannelColumn{control}); len(own) > 0 && len(first) > 0 {
			if filled++; slices.Contains(own, first[0]) {
				repeats++
			}
		}
	}
	return ratio(repeats, filled)
}

func (c *chooser) isFlag(place int) bool {
	return len(c.Values(place)) > 0 && c.Share(place, func(text string) bool { _, ok := ParseRole(text); return ok }) == 1
}

// chooseRole finds the flag or the word that marks the control channel's row.
func (c *chooser) chooseRole() {
	if !c.isOpen(Role) {
		return
	}
	hasRows := c.Place(Channel) >= 0 || c.free(c.isLoneChannel) != nil
	places := c.free(func(place int) bool {
		h := c.Headings[place]
		switch fit := h.Fit(Role); {
		case fit == Usual:
			return c.IsPlan || hasRows && c.isFlag(place)
		case !hasRows || !c.isFlag(place):
			return false
		case fit > NoFit:
			return true
		}
		isControl := func(text string) bool { return ParseHeading(text).has(wordControl) }
		return h.has(wordFlag) && h.has(ofChannel) && c.Share(place, isControl) > 0
	})
	places = best(places, 1, c.fit(Role))
	c.decide(Role, places, c.headingReason(Role, places), c.sameGroups)
}

func (c *chooser) chooseChannels() {
	c.chooseRole()
	sets := c.channelSets()
	var columns []setColumn
	var qualifiers []string
	for _, f := range []Field{BCCH, TCH, Channel} {
		for _, place := range c.Fields[f].Places {
			columns, qualifiers = append(columns, setColumn{c.describe(place), f}), append(qualifiers, c.Headings[place].unknown)
		}
	}
	if len(columns) == 0 || c.Place(Channel) < 0 {
		columns = c.completeSet(columns, qualifiers, sets)
	}
	c.arrange(columns)
	c.findUnreadChannels(sets)
	if counted := c.channelsByCount(); counted != nil {
		c.arrange(append(columns, counted...))
		c.findUnreadChannels(sets)
	}
	c.chooseDemandByCount()
	demand := c.Fields[Demand]
	c.DemandLikeChannels = demand.Places != nil && demand.Reason != Chosen && len(c.Channels) > 0 && c.Channels[0].Control &&
		c.mostlyWithin(demand.Places[0], UsualTRX+1, 1023)
}

// completeSet adds the best set's columns to those that were chosen.
func (c *chooser) completeSet(chosen []setColumn, qualifiers []string, sets map[channelSet][]setColumn) []setColumn {
	open := map[channelSet][]setColumn{}
	for set, columns := range sets {
		columns = slices.DeleteFunc(slices.Clone(columns), func(column setColumn) bool {
			// With traffic channels chosen, only a control channel is looked for.
			isList := column.field == Channel && (c.hasLists(column.ChannelColumn) || !c.isLoneChannel(column.Place))
			return !c.isOpen(column.field) || isList && !c.isOpen(TCH)
		})
		isWeak := len(columns) == 1 && c.Headings[columns[0].Place].concepts&ofChannel == wordCarrier && !c.IsPlan && c.Place(Role) < 0
		if len(columns) > 0 && !isWeak && (c.coverage(columns) > 0 || set.qualifier == "" && c.IsPlan) {
			open[set] = columns
		}
	}
	order := slices.SortedFunc(maps.Keys(open), func(a, b channelSet) int { return cmp.Compare(open[a][0].Place, open[b][0].Place) })
	firsts := make([]int, len(order))
	byFirst := map[int]channelSet{}
	for i, set := range order {
		firsts[i], byFirst[open[set][0].Place] = open[set][0].Place, set
	}
	firsts = prefer(firsts, func(place int) bool { return c.coverage(open[byFirst[place]]) > 0 })
	firsts = prefer(firsts, func(place int) bool { return slices.Contains(qualifiers, byFirst[place].qualifier) })
	firsts = prefer(firsts, func(place int) bool { return byFirst[place].qualifier == "" })
	firsts = prefer(firsts, func(place int) bool { return !byFirst[place].megahertz })
	firsts = prefer(firsts, func(place int) bool { return !byFirst[place].uplink })
	reason, candidates := ValuesFit, len(firsts)
	firsts = best(firsts, mostShare, func(place int) float64 { return c.trxMatch(notations(slices.Concat(chosen, open[byFirst[place]]))) })
	switch {
	case len(firsts) == 0:
		return chosen
	case len(firsts) > 1:
		c.Fields[open[byFirst[firsts[0]]][0].field].Candidates = firsts
		return nil
	case candidates > 1:
		reason = MatchesTRXCount
	}
	columns := slices.Concat(chosen, open[byFirst[firsts[0]]])
	for _, set := range order {
		// A set with no control channel of its own may be the rest of this one.
		rest := open[set]
		if set != byFirst[firsts[0]] && set.megahertz == columns[0].Megahertz && !slices.ContainsFunc(rest, isControl) &&
			!slices.ContainsFunc(columns, func(column setColumn) bool { return column.field == TCH }) {
			if with := c.trxMatch(notations(slices.Concat(columns, rest))); with >= mostShare && with > c.trxMatch(notations(columns)) {
				columns, reason = append(columns, rest...), MatchesTRXCount
			}
		}
	}
	return c.assign(columns, len(chosen), reason)
}

func isControl(column setColumn) bool { return column.field == BCCH }

// assign records the fields of the columns from the first on, which were not chosen.
func (c *chooser) assign(columns []setColumn, first int, reason Reason) []setColumn {
	found := columns[first:]
	// A lone ARFCN beside traffic channels is the control channel.
	lone := slices.IndexFunc(found, func(column setColumn) bool { return c.isLoneChannel(column.Place) && !c.hasLists(column.ChannelColumn) })
	if lone >= 0 && c.isOpen(BCCH) && c.Place(Role) < 0 && !slices.ContainsFunc(columns, isControl) &&
		slices.ContainsFunc(columns, func(column setColumn) bool { return column.field == TCH }) {
		found[lone].field = BCCH
	}
	if !slices.ContainsFunc(columns, isControl) {
		for i := range found {
			if !c.Headings[found[i].Place].has(wordTraffic | wordHopping) {
				found[i].field = Channel
			}
		}
	}
	for _, f := range []Field{BCCH, TCH, Channel} {
		var places []int
		why := ByHeading
		for _, column := range found {
			if h := c.Headings[column.Place]; column.field == f {
				places = append(places, column.Place)
				if own, _ := h.channelField(); reason != ValuesFit || own != f || h.unknown != "" || column.Megahertz || h.has(wordTRX|wordCarrier) {
					why = reason
				}
			}
		}
		// Two columns under plain names, such as Channel and ARFCN, are one thing said twice, or two things.
		candidates := slices.DeleteFunc(slices.Clone(places), func(place int) bool {
			return f != BCCH && (!c.isLoneChannel(place) || c.hasLists(c.describe(place)))
		})
		if len(candidates) > 1 {
			if c.decide(f, candidates, why, c.sameValues); c.Fields[f].Candidates != nil {
				return nil
			}
			places = slices.DeleteFunc(places, func(place int) bool { return slices.Contains(candidates[1:], place) })
		}
		if len(places) > 0 {
			c.Fields[f] = Match{Places: slices.Concat(c.Fields[f].Places, places), Reason: why}
		}
	}
	return slices.DeleteFunc(columns, func(column setColumn) bool { return c.isFree(column.Place) })
}

// arrange puts the control channel first, and settles how the others are written.
func (c *chooser) arrange(columns []setColumn) {
	if at := slices.IndexFunc(columns, isControl); at >= 0 {
		control := columns[at]
		control.Control = true
		columns = slices.Insert(slices.Delete(columns, at, at+1), 0, control)
	}
	c.Channels = notations(columns)
	others := c.Channels
	if len(others) > 0 && others[0].Control {
		others = others[1:]
	}
	for i := range others {
		column := &others[i]
		if !column.DashSeparates && slices.ContainsFunc(c.Values(column.Place), dashedList.MatchString) {
			asRanges := c.trxMatch(c.Channels)
			column.DashSeparates = true
			column.DashSeparates = c.trxMatch(c.Channels) > asRanges
		}
		if h := c.Headings[column.Place]; c.Channels[0].Control {
			column.RepeatsControl = !h.has(wordTraffic) || h.has(wordList) || c.repeatsControl(*column, c.Channels[0]) > 0.5
		}
	}
	c.RowEach = len(others) == 1 && len(c.Fields[Channel].Places) == 1 &&
		(c.Headings[others[0].Place].number < 0 || c.Fields[Channel].Reason == Chosen)
}
