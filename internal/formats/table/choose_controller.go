package table

// controllers lists the columns that name a BSC: the row's own, or that of the other cell of a pair.
func (c *chooser) controllers(ofOther bool) (places []int) {
	for place, h := range c.Headings {
		if h.has(wordController) && h.has(wordOther) == ofOther && h.concepts&^(wordController|identifies|wordSource|wordOther) == 0 {
			places = append(places, place)
		}
	}
	return places
}

// chooseController takes the BSC for a cell's area where each BSC numbers its cells
// anew. Otherwise a table with a row for each channel would merge them.
func (c *chooser) chooseController(cell, area Field) {
	name, old := c.Place(cell), c.Place(area)
	if len(c.Fields[cell].Places) != 1 || !c.isOpen(area) && c.Fields[area].Reason != ByHeading {
		return
	}
	for _, place := range c.controllers(area == OtherArea) {
		var needed bool
		if c.IsCell != nil {
			needed = c.rowShare(Joined(place, name), c.IsCell) > 0
		} else {
			needed = c.countPairs(name, place) > c.countPairs(name, old)
		}
		if needed && c.isFree(place) {
			c.Fields[area] = Match{Places: []int{place}, Reason: NumberedAnew}
			return
		}
	}
}

// joinControllerToSite is for sites that each BSC numbers anew.
func (c *chooser) joinControllerToSite() {
	site := c.Fields[Site]
	if len(site.Places) != 1 || site.Reason == Chosen || site.Reason == Remembered || !c.IsNumeric(site.Places[0]) {
		return
	}
	for _, place := range c.controllers(false) {
		if 2*c.countPairs(site.Places[0], place) <= 3*c.countDistinct(site.Places[0]) {
			continue
		}
		// One mast may have cells of two BSCs.
		if position := c.positionKey(); position != nil {
			if share, _ := c.agreement(Joined(site.Places[0]), position); share >= mostShare {
				continue
			}
		}
		c.Fields[Site] = Match{Places: []int{place, site.Places[0]}, Reason: NumberedAnew}
		return
	}
}
