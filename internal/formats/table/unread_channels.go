package table

import (
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/spectrum"
)

// findUnreadChannels errs towards a warning, since a missed channel would be planned over.
func (c *chooser) findUnreadChannels(sets map[channelSet][]setColumn) {
	named := map[int]bool{}
	for set, columns := range sets {
		for _, column := range columns {
			// Frequencies beside channel numbers say the same again.
			named[column.Place] = !set.megahertz || len(c.Channels) == 0 || c.Channels[0].Megahertz && !set.uplink
		}
	}
	asked := slices.Concat(c.Fields[BCCH].Candidates, c.Fields[TCH].Candidates, c.Fields[Channel].Candidates)
	c.UnreadChannels = c.free(func(place int) bool {
		if len(c.Values(place)) == 0 || len(asked) > 0 {
			return false
		}
		if looks, ok := named[place]; ok {
			return looks && !slices.ContainsFunc(c.Channels, func(read ChannelColumn) bool { return c.sameValues(place, read.Place) })
		}
		if _, ok := c.Headings[place].channelField(); ok && c.Share(place, isLooseList) > 0.2 {
			return true
		}
		return c.Headings[place].allowsChannels() && c.looksLikeChannels(c.describe(place))
	})
	// The last columns of a series have too few channels to be judged by themselves.
	found := c.UnreadChannels
	c.UnreadChannels = c.free(func(place int) bool {
		return slices.Contains(found, place) ||
			slices.ContainsFunc(found, func(other int) bool { return c.Headings[place].inSeriesWith(c.Headings[other]) }) && c.hasFewChannels(place)
	})
}

func isLooseList(text string) bool {
	return len(SplitChannels(text)) > 1 && strings.ContainsAny(text, "0123456789")
}

// allowsChannels is false of a heading that speaks of something else.
func (h Heading) allowsChannels() bool {
	return h.concepts&^(ofChannel|wordList|wordNot|wordNumber|ofLink|wordLogical) == 0
}

// inSeriesWith says whether two headings differ only in their number.
func (h Heading) inSeriesWith(other Heading) bool {
	return h.number >= 0 && other.number >= 0 && h.concepts == other.concepts && h.unknown == other.unknown
}

func (s *Sample) hasFewChannels(place int) bool {
	column, rows := []ChannelColumn{{Place: place}}, 0
	for _, row := range s.Rows {
		if At(row, place) != "" && slices.ContainsFunc(held(row, column), func(channel int) bool { return spectrum.BandOf(channel) != "" }) {
			rows++
		}
	}
	return rows > 0 && ratio(rows, len(s.Rows)) <= 0.5
}

// looksLikeChannels judges a column by its values alone.
func (c *chooser) looksLikeChannels(column ChannelColumn) bool {
	if !c.holdsChannels(column) {
		return false
	}
	filled, plausible, distinct := 0, 0, map[int]bool{}
	lowest := spectrum.MaxChannel
	for _, row := range c.Rows {
		if At(row, column.Place) == "" {
			continue
		}
		own := held(row, []ChannelColumn{column})
		if len(own) == 0 {
			continue
		}
		band := spectrum.BandOf(own[0])
		_, usable := slices.BinarySearch(c.Usable, own[0])
		read := held(row, c.Channels)
		if len(read) > 0 && band != "" && band == spectrum.BandOf(read[0]) || len(read) == 0 && band != "" || usable {
			plausible++
		}
		distinct[own[0]], lowest = true, min(lowest, own[0])
		if filled++; filled == fewRows {
			break
		}
	}
	switch {
	case column.Megahertz:
		return len(c.Channels) == 0
	case filled == 0 || ratio(plausible, filled) < mostShare:
		return false
	case c.hasLists(column) || lowest >= 512 && len(distinct) > 1:
		return true
	case len(c.Channels) == 0:
		return false
	case c.Place(Demand) >= 0 && !c.RowEach:
		with := c.trxMatch(append(slices.Clone(c.Channels), column))
		return with > c.trxMatch(c.Channels) || c.Channels[0].Control && c.repeatsControl(column, c.Channels[0]) >= 0.5
	}
	return len(distinct) >= min(filled, 12)/2+1 || filled == 1
}
