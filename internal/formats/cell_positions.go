package formats

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/formats/table"
	"github.com/chanplan/chanplan/internal/network"
)

// axes are the two columns that give one kind of position.
type axes struct {
	coordinates network.Coordinates
	x, y        table.Field
	maxX, maxY  float64
}

var positionAxes = []axes{
	{network.Metres, table.X, table.Y, maxCoordinate, maxCoordinate},
	{network.Degrees, table.Lon, table.Lat, 180, 90},
	{network.Hexagons, table.Q, table.R, maxCoordinate, maxCoordinate},
}

// Distances between the cells of a site, in metres.
const (
	sameSpot = 200 // the antennas of one roof

	// strayDistance is beyond a repeater or a remote radio head, and so a slip of a digit.
	strayDistance = 10_000
	doubtDistance = 2_000
)

func findAxes(t *tableReader) axes {
	found := axes{coordinates: network.NoCoordinates}
	for _, a := range positionAxes {
		if !t.has(a.x) && !t.has(a.y) {
			continue
		}
		t.require(a.x)
		t.require(a.y)
		if found.coordinates != network.NoCoordinates {
			t.rowProblemf("positions are given both as %s, %s and as %s, %s; keep one pair", found.x, found.y, a.x, a.y)
		}
		found = a
	}
	if t.has(table.X) && t.has(table.Y) {
		t.groupMark = t.values.GroupMark(t.places[table.X], t.places[table.Y])
	}
	return found
}

// readPosition gives nil for a position that is blank or cannot be read.
func (r *cellReader) readPosition(cell string) *network.Position {
	a := r.axes
	if a.coordinates == network.NoCoordinates {
		return nil
	}
	var position network.Position
	problem := r.attempt(func() {
		position = network.Position{X: coordinate(r.tableReader, a, a.x, a.maxX), Y: coordinate(r.tableReader, a, a.y, a.maxY)}
	})
	switch {
	case problem == "":
		return &position
	case table.At(r.fields, r.places[a.x]) == "" && table.At(r.fields, r.places[a.y]) == "":
		r.noPositions.add(r.row, cell, "")
	default:
		r.badPositions.add(r.row, cell, problem)
	}
	return nil
}

func coordinate(t *tableReader, a axes, c table.Field, limit float64) float64 {
	if a.coordinates == network.Degrees {
		return t.degrees(c, limit)
	}
	value := t.number(c, -limit, limit)
	if a.coordinates == network.Hexagons && value != float64(int(value)) {
		t.valueProblemf(c, "%s is not a whole number", quote(t.text(c)))
	}
	return value
}

func (r *cellReader) distance(a, b network.Position) float64 {
	return r.network.Coordinates.Distance(a, b)
}

// nullIsland is the position that stands for an unknown one, or one that no cell has.
func (r *cellReader) nullIsland() network.Position {
	if r.network.Coordinates == network.Degrees {
		return network.Position{}
	}
	return network.Position{X: math.NaN()}
}

// settlePositions puts a cell whose position is unknown or plainly wrong on its site.
func (r *cellReader) settlePositions() {
	cells := r.network.Cells
	if r.network.Coordinates == network.NoCoordinates {
		return
	}
	if !slices.ContainsFunc(cells, func(cell network.Cell) bool { return cell.Position != nil }) {
		// With not one position readable, it is the columns that are wrong, and no single value.
		if place, problem, ok := strings.Cut(r.badPositions.first, ": "); ok {
			r.problemf(place, "%s. No position can be read%s", problem,
				r.flagAdvice("; to go without, give --column %s= --column %s=", r.axes.x, r.axes.y))
		}
		r.network.Coordinates = network.NoCoordinates
		return
	}
	r.warnOf(r.badPositions, "cells whose position cannot be read take their site's, if it has one")
	r.warnOf(r.noPositions, "cells with no position take their site's, if it has one")
	isFar := func(network.Position) bool { return false }
	if r.network.Coordinates != network.Hexagons {
		isFar = r.outskirts()
		r.dropZeros(isFar)
	}
	sites := map[string][]int{}
	for i, cell := range cells {
		if cell.Position != nil && cell.Site != "" {
			sites[cell.Site] = append(sites[cell.Site], i)
		}
	}
	homes := make(map[string]*network.Position, len(sites))
	for site, members := range sites {
		homes[site] = r.homeOf(members, isFar)
	}
	var strays, apart, far rowList
	for i, cell := range cells {
		switch home := homes[cell.Site]; {
		case cell.Position == nil && home == nil && sites[cell.Site] != nil:
			cells[i].Position = cells[sites[cell.Site][0]].Position
		case cell.Position == nil:
			cells[i].Position = home
		case r.network.Coordinates == network.Hexagons:
		case home != nil && r.distance(*home, *cell.Position) > strayDistance:
			cells[i].Position = home
			strays.add(r.rows[i], cell.Name, "")
		case isFar(*cell.Position):
			far.add(r.rows[i], cell.Name, "")
		case cell.Site != "" && r.distance(*cmp.Or(home, cells[sites[cell.Site][0]].Position), *cell.Position) > doubtDistance:
			apart.add(r.rows[i], cell.Name, "")
		}
	}
	r.warnOf(strays, fmt.Sprintf("cells that lie over %d km from the rest of their site are put on it", strayDistance/1000))
	r.warnOf(apart, fmt.Sprintf("cells that lie over %d km from others of their site are left there", doubtDistance/1000))
	r.warnOf(far, "cells that lie far from the whole network are left there")
	r.doubtMetres()
}

// homeOf is where most of a site's cells agree that it is, or nil.
func (r *cellReader) homeOf(members []int, isFar func(network.Position) bool) *network.Position {
	at := func(cell int) network.Position { return *r.network.Cells[cell].Position }
	if near := slices.DeleteFunc(slices.Clone(members), func(cell int) bool { return isFar(at(cell)) }); len(near) > 0 {
		members = near
	}
	for _, candidate := range members[:min(len(members), maxProblems)] {
		agree := 0
		for _, cell := range members {
			if r.distance(at(candidate), at(cell)) <= sameSpot {
				agree++
			}
		}
		if 2*agree > len(members) {
			return new(at(candidate))
		}
	}
	return nil
}

// outskirts gives a test for positions that are out of all proportion to the network's extent.
func (r *cellReader) outskirts() func(network.Position) bool {
	var xs, ys, distances []float64
	for _, cell := range r.network.Cells {
		if p := cell.Position; p != nil && *p != r.nullIsland() {
			xs, ys = append(xs, p.X), append(ys, p.Y)
		}
	}
	if len(xs) == 0 {
		return func(network.Position) bool { return false }
	}
	quantile := func(values []float64, share float64) float64 {
		return slices.Sorted(slices.Values(values))[int(share*float64(len(values)-1))]
	}
	middle := network.Position{X: quantile(xs, 0.5), Y: quantile(ys, 0.5)}
	for i := range xs {
		distances = append(distances, r.distance(middle, network.Position{X: xs[i], Y: ys[i]}))
	}
	reach := max(20*quantile(distances, 0.75), 300_000)
	return func(p network.Position) bool { return r.distance(middle, p) > reach }
}

// dropZeros takes 0, 0 for an unknown position where the network lies elsewhere.
func (r *cellReader) dropZeros(isFar func(network.Position) bool) {
	var zeros rowList
	unknown := isFar(network.Position{})
	for i, cell := range r.network.Cells {
		if p := cell.Position; p != nil && *p == (network.Position{}) && (unknown || *p == r.nullIsland()) {
			if zeros.add(r.rows[i], cell.Name, ""); unknown {
				r.network.Cells[i].Position = nil
			}
		}
	}
	if unknown {
		r.warnOf(zeros, "cells at 0, 0, which stands for an unknown position, take their site's, if it has one")
	} else {
		r.warnOf(zeros, "cells at latitude 0 and longitude 0, which often stands for an unknown position")
	}
}

// doubtMetres is for what may be degrees, and was not plain enough to be read so.
func (r *cellReader) doubtMetres() {
	likeDegrees, fractions := r.network.Coordinates == network.Metres && r.mapping.Fields[table.X].Reason == table.ByHeading &&
		table.Fold(r.header.headings[r.places[table.X]]) != "xm", false
	for _, cell := range r.network.Cells {
		if p := cell.Position; p != nil {
			likeDegrees = likeDegrees && math.Abs(p.X) <= 180 && math.Abs(p.Y) <= 90
			fractions = fractions || math.Abs(p.X*100-math.Round(p.X*100)) > 1e-6
		}
	}
	if likeDegrees && fractions {
		r.warnf("x and y are read as metres, but look like degrees; if they are, name the columns lon and lat")
	}
}
