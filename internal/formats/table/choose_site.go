package table

import (
	"math"
	"regexp"
	"slices"
)

// positionKey gives what stands for a row's position, or nil for a table without any.
func (c *chooser) positionKey() func(row []string) string {
	for _, axes := range [][2]Field{{Lon, Lat}, {X, Y}, {Q, R}} {
		if c.Place(axes[0]) >= 0 && c.Place(axes[1]) >= 0 {
			return Joined(c.Place(axes[0]), c.Place(axes[1]))
		}
	}
	return nil
}

var sexagesimalMarks = regexp.MustCompile(`\d.*[°º'"NSEW: ]|^[NSEW]\s*\d`)

func (c *chooser) axisCandidates(f Field) []int {
	if !c.isOpen(f) {
		return c.Fields[f].Places
	}
	limit := map[Field]float64{Lat: 90, Lon: 360, X: math.Inf(1), Y: math.Inf(1)}[f]
	places := c.free(func(place int) bool {
		switch fit := c.Headings[place].Fit(f); {
		case fit >= Loose:
			return true
		case fit == NoFit, fit == Faint && (f == X || f == Y): // the unknown word may be a unit
			return false
		}
		if c.mostlyWithin(place, -limit, limit) {
			return true
		} else if f == X || f == Y {
			return c.GroupMark(place) != ""
		}
		return c.Share(place, sexagesimalMarks.MatchString) >= mostShare
	})
	return best(best(places, 0.9, c.filledShare), 1, c.fit(f))
}

// choosePositions takes one pair of axes: the one that was chosen, else degrees
// before metres. A site's and an antenna's position serve equally well.
func (c *chooser) choosePositions() {
	pairs := [][2]Field{{Lon, Lat}, {X, Y}}
	if c.Place(X) >= 0 || c.Place(Y) >= 0 {
		pairs = pairs[1:]
	}
	for _, complete := range []bool{true, false} {
		for _, axes := range pairs {
			found := [2][]int{c.axisCandidates(axes[0]), c.axisCandidates(axes[1])}
			if complete && slices.ContainsFunc(found[:], func(places []int) bool { return len(places) == 0 || len(c.Values(places[0])) == 0 }) {
				continue
			}
			for i, f := range axes {
				// Half a pair is kept only under a plain heading, for the error to name the other half.
				if reason := c.headingReason(f, found[i]); c.isOpen(f) && (complete || reason == ByHeading) {
					c.decide(f, found[i], reason, always)
				}
			}
			if c.Place(axes[0]) >= 0 || c.Place(axes[1]) >= 0 {
				c.findDegreesInXY()
				return
			}
		}
	}
}

// findDegreesInXY recognizes a map's coordinates: fine fractions, in a patch
// that is small beside its distance from the origin.
func (c *chooser) findDegreesInXY() {
	x, y := c.Fields[X], c.Fields[Y]
	inMetres := func(m Match) bool {
		return m.Reason == Chosen || m.Reason == Remembered || slices.Contains([]string{"xm", "ym"}, c.Headings[m.Places[0]].folded)
	}
	if len(x.Places) == 0 || len(y.Places) == 0 || inMetres(x) || inMetres(y) {
		return
	}
	var middle [2]float64
	width, fractions, fine := 0.0, false, false
	for axis, place := range []int{x.Places[0], y.Places[0]} {
		var values []float64
		for _, text := range c.Values(place) {
			if value, ok := parseNumber(text); ok {
				values = append(values, value)
				fractions, fine = fractions || value != math.Trunc(value), fine || math.Abs(value*100-math.Round(value*100)) > 1e-6
			}
		}
		if len(values) == 0 || !c.mostlyWithin(place, -180, 180) {
			return
		}
		slices.Sort(values)
		strays := len(values) / 20
		middle[axis], width = math.Abs(values[len(values)/2]), max(width, values[len(values)-1-strays]-values[strays])
	}
	offset := max(middle[0], middle[1])
	if isPatch := fine && offset > 1.5*width || fractions && width > 0 && offset > 20*width; !isPatch || min(middle[0], middle[1]) > 90 {
		return
	}
	if middle[1] > 90 {
		x, y = y, x
	}
	c.Fields[Lon], c.Fields[Lat] = Match{Places: x.Places, Reason: LooksLikeDegrees}, Match{Places: y.Places, Reason: LooksLikeDegrees}
	c.Fields[X], c.Fields[Y] = Match{}, Match{}
}

// mostCellsOnSite is far above any mast's average, and under that of a town or a controller.
const mostCellsOnSite = 24

// chooseSite trusts a plain heading. Any other column has to repeat, in rows
// that share a position.
func (c *chooser) chooseSite() {
	if !c.isOpen(Site) {
		return
	}
	if cell := c.Fields[Cell]; len(cell.Places) == 2 && c.Headings[cell.Places[0]].Fit(Site) > NoFit || cell.Reason == StandsForCell {
		c.Fields[Site] = Match{Places: cell.Places[:1], Reason: ByHeading}
		return
	}
	position := c.positionKey()
	sharing := func(place int) float64 {
		if position == nil {
			return 0
		}
		share, _ := c.agreement(Joined(place), position)
		return share
	}
	places := c.free(func(place int) bool { return c.Headings[place].Fit(Site) >= Loose })
	reason := c.headingReason(Site, places)
	if len(places) == 0 {
		places = c.free(func(place int) bool { return c.couldBeSite(place, position, sharing) })
		if position != nil { // a mast has one name
			places = best(places, 0.9, func(place int) float64 { share, _ := c.agreement(position, Joined(place)); return share })
		}
	}
	places = best(places, 1, c.fit(Site))
	places = best(best(places, 0.9, c.filledShare), 0.98, sharing)
	places = prefer(places, func(place int) bool { return c.Headings[place].has(wordName) })
	places = prefer(places, func(place int) bool { return c.Headings[place].unknown == "" })
	if reason != ByHeading && len(places) > 0 && sharing(places[0]) >= mostShare {
		reason = SharesPosition
	}
	c.decide(Site, places, reason, c.sameGroups)
}

func (c *chooser) couldBeSite(place int, position func(row []string) string, sharing func(place int) float64) bool {
	h := c.Headings[place]
	if h.concepts&^(wordSite|wordBTS|identifies) != 0 || c.filledShare(place) < 0.5 {
		return false
	}
	fits := false
	switch fit := h.Fit(Site); {
	case fit == Hinted && h.has(wordSite):
		fits = true
	case position == nil:
		fits = fit == Hinted && c.Place(Cell) >= 0 && c.countDistinct(place) < c.countDistinct(c.Place(Cell))
	case h.concepts != 0:
		fits = sharing(place) >= 0.9
	case !c.IsNumeric(place) && sharing(place) >= 0.9:
		// Without a word to go by, there have to be several masts, each under one value.
		share, repeats := c.agreement(position, Joined(place))
		fits = share >= mostShare && repeats >= 3 && c.countDistinct(place) >= 2
	}
	return fits && len(c.Rows) <= mostCellsOnSite*c.countDistinct(place)
}
