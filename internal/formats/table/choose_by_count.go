package table

import "slices"

// countsAgree says whether a column has the number of channels that others hold. It
// has to be right for two counts at least, since any full column would match one.
func (c *chooser) countsAgree(place int, columns []ChannelColumn) bool {
	rows, matched := map[int]int{}, map[int]int{}
	for _, row := range evenSample(c.Rows) {
		count, _ := parseNumber(At(row, place))
		if channels := len(held(row, columns)); channels > 0 {
			if rows[int(count)]++; channels == int(count) {
				matched[channels]++
			}
		}
	}
	all, allMatched, counts := 0, 0, 0
	for count, seen := range rows {
		if all, allMatched = all+seen, allMatched+matched[count]; ratio(matched[count], seen) > 0.5 {
			counts++
		}
	}
	return counts >= 2 && ratio(allMatched, all) >= mostShare
}

// channelsByCount takes an unread column, or a series of them, for the traffic
// channels if it alone brings the cells to their TRX count.
func (c *chooser) channelsByCount() (columns []setColumn) {
	demand, why := c.Place(Demand), c.Fields[TCH].Reason
	if demand < 0 || why == Chosen || why == Remembered || len(c.Channels) == 0 || !c.Channels[0].Control || c.RowEach ||
		c.countsAgree(demand, c.Channels) {
		return nil
	}
	var chosen []int
	for _, first := range c.UnreadChannels {
		series := c.free(func(place int) bool { return place == first || c.Headings[place].inSeriesWith(c.Headings[first]) })
		var tried []setColumn
		for _, place := range series {
			tried = append(tried, setColumn{c.describe(place), TCH})
		}
		switch {
		case len(c.Channels) > 1 && c.repeatsControl(tried[0].ChannelColumn, c.Channels[0]) > 0: // a second set
		case slices.Equal(series, chosen), !c.countsAgree(demand, slices.Concat(c.Channels, notations(tried))):
		case chosen != nil:
			return nil
		default:
			chosen, columns = series, tried
		}
	}
	if chosen != nil {
		c.Fields[TCH] = Match{Places: slices.Concat(c.Fields[TCH].Places, chosen), Reason: MatchesTRXCount}
	}
	return columns
}

// chooseDemandByCount finds the TRX count under a heading that does not tell.
func (c *chooser) chooseDemandByCount() {
	const fewestRows = 10 // fewer agree by chance
	if !c.isOpen(Demand) || c.Place(Erlangs) >= 0 || len(c.Channels) == 0 || c.RowEach || len(c.Rows) < fewestRows {
		return
	}
	places := c.free(func(place int) bool {
		return c.Headings[place].concepts&^(wordTRX|wordCarrier|wordChannel|wordCount|wordNumber|wordTotal) == 0 &&
			c.mostlyWithin(place, 0, mostTRX) && c.Share(place, isWhole) == 1 && c.countsAgree(place, c.Channels)
	})
	c.decide(Demand, places, CountsChannels, c.sameValues)
	c.UnreadChannels = slices.DeleteFunc(c.UnreadChannels, func(place int) bool { return !c.isFree(place) })
}
