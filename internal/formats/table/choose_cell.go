package table

import (
	"slices"
	"unicode/utf8"
)

// chooseCell finds the column that names the cells, in a table that has one such column.
func (c *chooser) chooseCell() {
	if !c.isOpen(Cell) {
		return
	}
	site := c.siteByHeading()
	all := c.cellCandidates()
	if c.chooseSiteAndSector(site, all) {
		return
	}
	places, reason := all, ByHeading
	narrow := func(kept []int, why Reason) {
		// A reason is given only where it overrules the headings, or they are silent.
		if len(kept) < len(places) && !slices.Equal(best(kept, 1, c.fit(Cell)), best(places, 1, c.fit(Cell))) {
			reason = why
		}
		places = kept
	}
	if c.IsCell != nil {
		narrow(best(places, mostShare, func(place int) float64 { return c.Share(place, c.IsCell) }), NamesCells)
	}
	narrow(c.mostDistinct(places), Unique)
	narrow(best(places, mostShare, c.mentioned), UsedElsewhere)
	narrow(c.withoutBareNumbers(places), NameOverNumber)
	places = best(places, 1, c.fit(Cell))
	narrow(best(places, 1, c.identities), Unique)
	narrow(prefer(places, func(place int) bool { return c.Headings[place].has(wordName) }), NameOverNumber)
	narrow(prefer(places, func(place int) bool { return !c.IsNumeric(place) }), NameOverNumber)

	if site >= 0 && c.siteStandsForCell(site, places) {
		c.Fields[Cell] = Match{Places: []int{site}, Reason: StandsForCell}
		return
	}
	if reason == ByHeading && c.headingReason(Cell, places) != ByHeading {
		reason = Unique
		if c.IsCell != nil {
			reason = NamesCells
		}
	}
	c.decide(Cell, places, reason, c.sameValues)
}

// withoutBareNumbers lets a column such as BTS_Name win over CI, if it tells as many cells apart.
func (c *chooser) withoutBareNumbers(places []int) []int {
	return slices.DeleteFunc(slices.Clone(places), func(place int) bool {
		return c.Headings[place].Fit(Cell) == Loose && c.IsNumeric(place) && slices.ContainsFunc(places, func(other int) bool {
			h := c.Headings[other]
			return other != place && h.Fit(Cell) == Hinted && h.has(wordName) && c.identities(other) >= 0.99*c.identities(place)
		})
	})
}

// cellCandidates has the columns whose heading fits, and those whose values leave no doubt.
func (c *chooser) cellCandidates() []int {
	plain := c.free(func(place int) bool { return c.Headings[place].Fit(Cell) >= Loose })
	return c.free(func(place int) bool {
		fit := c.Headings[place].Fit(Cell)
		switch {
		case fit >= Loose:
			return true
		case fit == Hinted:
			return len(c.Values(place)) > 0
		case c.Headings[place].has(wordSite | ofChannel), fit == NoFit && c.IsNumeric(place):
			return false
		case c.IsCell != nil:
			return c.Share(place, c.IsCell) >= 0.5
		case c.mentioned(place) >= 0.5:
			return true
		}
		return fit == Faint && len(plain) == 0 && c.isNearlyUnique(place) && c.Headings[place].has(wordName|wordID)
	})
}

// identities counts a column's different values, each in its location area.
func (c *chooser) identities(place int) float64 {
	if area := c.Place(Area); area >= 0 {
		return float64(c.countPairs(place, area))
	}
	return float64(c.countDistinct(place))
}

func (c *chooser) isNearlyUnique(place int) bool {
	return c.identities(place) >= 0.9*float64(len(c.Rows))
}

// mostDistinct lets a few repeats pass, since they are a mistake in the right
// column more often than a sign of the wrong one. Our own heading always stays.
func (c *chooser) mostDistinct(places []int) []int {
	kept := best(places, 0.9, c.identities)
	return slices.DeleteFunc(slices.Clone(places), func(place int) bool {
		return !slices.Contains(kept, place) && c.Headings[place].folded != Cell.String()
	})
}

// mentioned is the share of the other tables' names that a column has.
func (c *chooser) mentioned(place int) (share float64) {
	if len(c.Mentions) == 0 {
		return 0
	}
	values := make(map[string]struct{}, len(c.Rows))
	for _, row := range c.Rows {
		values[At(row, place)] = struct{}{}
	}
	for _, columns := range c.Mentions {
		top := 0.0
		for _, names := range columns {
			found := 0
			for _, name := range names {
				if _, ok := values[name]; ok {
					found++
				}
			}
			top = max(top, ratio(found, len(names)))
		}
		share += top / float64(len(c.Mentions))
	}
	return share
}

// NameColumns gives the values of each column that may name cells.
func (s *Sample) NameColumns() (columns [][]string) {
	for place, h := range s.Headings {
		if h.Fit(Cell) >= Hinted || h.Fit(Other) >= Hinted || !s.IsNumeric(place) && s.countDistinct(place) > 1 {
			columns = append(columns, s.Values(place))
		}
	}
	return columns
}

// NumberColumn finds the cells' numbers, such as CI, beside a column of their names. It gives -1 for none.
func (s *Sample) NumberColumn(m *Mapping) int {
	if s.IsNumeric(m.Place(Cell)) {
		return -1
	}
	c := &chooser{Sample: s, Mapping: m}
	places := c.free(func(place int) bool {
		h := s.Headings[place]
		return h.Fit(Cell) >= Loose && h.has(wordCell) && s.IsNumeric(place)
	})
	if len(places) != 1 {
		return -1
	}
	return places[0]
}

// UniqueColumns lists those that could name the cells, for a question.
func (s *Sample) UniqueColumns() (places []int) {
	for place := range s.Headings {
		if s.countDistinct(place) == len(s.Rows) && s.Share(place, isWhole) == s.Share(place, IsNumber) {
			places = append(places, place)
		}
	}
	return prefer(places, func(place int) bool { return !s.IsNumeric(place) })
}

// siteByHeading is the column that is plainly the site, or -1.
func (c *chooser) siteByHeading() int {
	if c.Fields[Site].Reason != Undecided {
		return c.Place(Site)
	}
	places := c.free(func(place int) bool {
		h := c.Headings[place]
		return h.Fit(Site) >= Hinted && (h.has(wordSite) || h.Fit(Site) >= Loose)
	})
	if places = prefer(best(places, 1, c.fit(Site)), func(place int) bool { return c.Headings[place].has(wordName) }); len(places) == 0 {
		return -1
	}
	return places[0]
}

// siteStandsForCell is for a bare list of sites.
func (c *chooser) siteStandsForCell(site int, places []int) bool {
	if c.IsCell != nil {
		return len(places) == 0 && c.Share(site, c.IsCell) >= 0.5
	}
	if len(places) == 0 {
		return true
	}
	return c.Headings[places[0]].Fit(Cell) < Loose && c.Headings[site].Fit(Site) >= Loose &&
		c.countDistinct(site) == len(c.Rows) && c.mentioned(places[0]) <= c.mentioned(site)
}

// chooseSiteAndSector names the cells as in Mill-1, where the only candidates
// are labels that start again at each site.
func (c *chooser) chooseSiteAndSector(site int, candidates []int) bool {
	if site < 0 {
		return false
	}
	const longestLabel = 3
	isLabel := func(place int) bool {
		h := c.Headings[place]
		return h.has(wordSector) && !h.has(wordName) ||
			c.Share(place, func(text string) bool { return utf8.RuneCountInString(text) <= longestLabel }) >= mostShare
	}
	sectors := slices.DeleteFunc(slices.Clone(candidates), func(place int) bool {
		if c.IsCell != nil {
			return c.rowShare(Joined(site, place), c.IsCell) <= c.Share(place, c.IsCell)
		}
		return !isLabel(place) || float64(c.countPairs(place, site)) <= 1.1*c.identities(place) || c.Headings[place].Text == Cell.String()
	})
	sectors = best(sectors, 1, func(place int) float64 { return float64(c.countPairs(place, site)) })
	if len(sectors) == 0 || slices.ContainsFunc(candidates, func(place int) bool {
		if c.IsCell != nil {
			return c.Share(place, c.IsCell) >= c.rowShare(Joined(site, sectors[0]), c.IsCell)
		}
		return c.identities(place) >= 0.9*float64(c.countPairs(sectors[0], site))
	}) {
		return false
	}
	c.Fields[Cell] = Match{Places: []int{site, sectors[0]}, Reason: UniqueWithSite}
	return true
}

// rowShare is the part of the rows whose key passes a test.
func (s *Sample) rowShare(key func(row []string) string, test func(string) bool) float64 {
	rows, passed := evenSample(s.Rows), 0
	for _, row := range rows {
		if test(key(row)) {
			passed++
		}
	}
	return ratio(passed, len(rows))
}

// choosePair finds the two columns of cells in a table of pairs.
func (c *chooser) choosePair(other Field) {
	known := func(place int) float64 {
		if c.IsCell == nil {
			return 0
		}
		return c.Share(place, c.IsCell)
	}
	for _, f := range []Field{Cell, other} {
		if !c.isOpen(f) {
			continue
		}
		all := c.free(func(place int) bool {
			h := c.Headings[place]
			fit := h.Fit(f)
			switch {
			case fit >= Loose:
				return true
			case f == Cell && h.Fit(other) > NoFit:
				return false
			case fit >= Hinted:
				return c.IsCell == nil || known(place) > 0
			}
			// Counts and margins match numbered cells by chance.
			return known(place) >= 0.5 && (fit == Faint || h.has(ofCell) || !c.IsNumeric(place) || len(c.Headings) == 2)
		})
		if len(all) == 0 && c.IsNumber != nil {
			all = c.free(func(place int) bool { return c.Headings[place].Fit(f) >= Hinted && c.Share(place, c.IsNumber) >= 0.5 })
		}
		places := best(best(all, 0.5, known), 1, c.fit(f))
		reason := c.headingReason(f, places)
		if reason != ByHeading || !slices.Equal(places, best(all, 1, c.fit(f))) {
			places, reason = best(places, 0.9, known), NamesCells
		}
		// Of two columns that no heading tells apart, the cell comes first.
		if f == Cell && len(places) == 2 && c.isOpen(other) &&
			c.free(func(place int) bool { return c.Headings[place].Fit(other) > Faint }) == nil {
			places = places[:1]
		}
		c.decide(f, places, reason, c.sameValues)
	}
}
