package exact

import (
	"fmt"
	"slices"

	"github.com/chanplan/chanplan/solver/internal/model"
	"github.com/chanplan/chanplan/solver/internal/sat"
)

// Clause learning cannot count, so it is slow to see that cells which all
// exclude each other need as many places in the band as they have channels.
// Where such a clique nearly fills the band, the formula says so outright.

// tightShare is how much of the band a clique must fill to be worth stating.
const tightShare = 0.8

// countCliques adds the tight cliques that the cell forms with the cells whose
// demand is already stated.
func (e *encoding) countCliques(c *encodedCell) {
	for _, first := range c.Arcs {
		members, need := e.growClique(c, first)
		places := (e.window.Len() + first.Separation - 1) / first.Separation
		if len(members) < 2 || float64(need) < tightShare*float64(places) {
			continue
		}
		slices.Sort(members)
		if key := fmt.Sprint(first.Separation, members); !e.counted[key] {
			e.counted[key] = true
			e.countClique(members, first.Separation)
		}
	}
}

// growClique starts from an arc, and adds the cell of most need that keeps the
// arc's separation from all so far.
func (e *encoding) growClique(c *encodedCell, first model.Arc) (members []int32, need int) {
	joins := func(c *encodedCell) bool { return c != nil && c.demanded && c.Spacing >= first.Separation }
	next := e.cells[first.To]
	if !joins(c) || !joins(next) {
		return nil, 0
	}
	var candidates []*encodedCell
	for _, arc := range c.Arcs {
		if other := e.cells[arc.To]; arc.Separation >= first.Separation && joins(other) {
			candidates = append(candidates, other)
		}
	}
	for members, need = []int32{c.index}, c.need(); ; {
		members, need = append(members, next.index), need+next.need()
		candidates = slices.DeleteFunc(candidates, func(other *encodedCell) bool {
			return other == next || e.m.Separation(next.index, other.index) < first.Separation
		})
		if len(candidates) == 0 {
			return members, need
		}
		next = slices.MaxFunc(candidates, func(a, b *encodedCell) int { return a.need() - b.need() })
	}
}

func (e *encoding) countClique(members []int32, separation int32) {
	var lacking []sat.Lit
	need, tolerated := 0, 0
	for i, index := range members {
		need, lacking = need+e.cells[index].need(), append(lacking, e.cells[index].lacking...)
		for _, other := range members[:i+1] {
			tolerated += len(e.cells[index].TolerancesOf(other))
		}
	}
	if len(lacking) == 0 && tolerated == 0 {
		e.requireSpacedPlaces(need, int(separation), e.places(members, 1))
		return
	}
	// A place one separation wide holds one of the clique's channels at most, and one more for each tolerance.
	e.AddAtLeast(need-tolerated, append(lacking, e.places(members, separation)...))
}

// places cuts the window into stretches, and gives for each a literal that
// holds when one of the cells uses it.
func (e *encoding) places(members []int32, width int32) (filled []sat.Lit) {
	for low := e.window.Low; low <= e.window.High; low += width {
		place := e.NewLit()
		reasons := []sat.Lit{place.Not()}
		for _, index := range members {
			for channel := low; channel < low+width; channel++ {
				reasons = append(reasons, e.uses(e.cells[index], channel))
				e.Add(reasons[len(reasons)-1].Not(), place)
			}
		}
		e.Add(reasons...)
		filled = append(filled, place)
	}
	return filled
}

// requireSpacedPlaces requires count filled places, each a separation above the one before.
func (e *encoding) requireSpacedPlaces(count, separation int, filled []sat.Lit) {
	slack := len(filled) - 1 - separation*(count-1)
	if slack < 0 {
		e.Add()
		return
	}
	for at, place := range filled {
		for _, next := range filled[at+1 : min(at+separation, len(filled))] {
			e.Add(place.Not(), next.Not())
		}
	}
	// late[d] holds when this channel is at least d above its lowest possible place.
	var before []sat.Lit
	for i := range count {
		late := []sat.Lit{sat.True}
		for d := 1; d <= slack; d++ {
			late = append(late, e.NewLit())
			e.Add(late[d].Not(), late[d-1])
			if before != nil {
				e.Add(before[d].Not(), late[d])
			}
		}
		late = append(late, sat.False)
		for d := range slack + 1 {
			e.Add(late[d].Not(), late[d+1], filled[i*separation+d])
		}
		before = late
	}
}
