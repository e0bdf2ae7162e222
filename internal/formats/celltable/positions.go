package celltable

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/rowreader"
	"github.com/chanplan/chanplan/internal/formats/table"
	"github.com/chanplan/chanplan/internal/network"
)

// axes are the two columns that give one kind of position.
type axes struct {
	Coordinates network.Coordinates
	X, Y        table.Field
}

// PositionAxes lists the columns of each kind of position.
var PositionAxes = []axes{
	{network.Metres, table.X, table.Y},
	{network.Degrees, table.Lon, table.Lat},
	{network.Hexagons, table.Q, table.R},
}

// Distances between the cells of a site, in metres.
const (
	sameSiteDistance = 200 // the antennas of one roof

	// strayDistance is beyond a repeater or a remote radio head, and so a mistyped digit.
	strayDistance = 10_000
	warnDistance  = 2_000
)

func findAxes(t *rowreader.Reader) axes {
	found := axes{Coordinates: network.NoCoordinates}
	for _, a := range PositionAxes {
		if !t.Has(a.X) && !t.Has(a.Y) {
			continue
		}
		t.Require(a.X)
		t.Require(a.Y)
		if found.Coordinates != network.NoCoordinates {
			t.RowProblemf("positions are given both as %s, %s and as %s, %s; keep one pair", found.X, found.Y, a.X, a.Y)
		}
		found = a
	}
	if t.Has(table.X) && t.Has(table.Y) {
		t.GroupMark = t.Values.GroupMark(t.Places[table.X], t.Places[table.Y])
	}
	return found
}

// readPosition gives nil for a position that is blank or cannot be read.
func (r *cellReader) readPosition(cell string) *network.Position {
	a := r.axes
	if a.Coordinates == network.NoCoordinates {
		return nil
	}
	read := r.Number
	if a.Coordinates == network.Degrees {
		read = r.Degrees
	}
	xRange, yRange := a.Coordinates.Ranges()
	var position network.Position
	problem := r.Attempt(func() { position = network.Position{X: read(a.X, xRange), Y: read(a.Y, yRange)} })
	switch {
	case problem == nil:
		return &position
	case table.At(r.Fields, r.Places[a.X]) == "" && table.At(r.Fields, r.Places[a.Y]) == "":
		r.noPositions.Add(r.Row, cell, "")
	default:
		r.badPositions.Add(r.Row, cell, problem.String())
		r.firstBadPosition = cmp.Or(r.firstBadPosition, problem)
	}
	return nil
}

func (r *cellReader) distance(a, b network.Position) float64 {
	return r.Network.Coordinates.Distance(a, b)
}

// unknownPosition is the position that stands for an unknown one, or one that no cell has.
func (r *cellReader) unknownPosition() network.Position {
	if r.Network.Coordinates == network.Degrees {
		return network.Position{}
	}
	return network.Position{X: math.NaN()}
}

// repairPositions puts a cell whose position is unknown or plainly wrong on its site.
func (r *cellReader) repairPositions() {
	cells := r.Network.Cells
	if r.Network.Coordinates == network.NoCoordinates {
		return
	}
	if !slices.ContainsFunc(cells, func(cell network.Cell) bool { return cell.Position != nil }) {
		// With not one position readable, it is the columns that are wrong, and no single value.
		if problem := r.firstBadPosition; problem != nil {
			r.Problemf(problem.Place, "%s. No position can be read%s", problem.Text,
				r.FlagAdvice("; to go without, give --column %s= --column %s=", r.axes.X, r.axes.Y))
		}
		r.Network.Coordinates = network.NoCoordinates
		return
	}
	r.WarnOf(r.badPositions, "cells whose position cannot be read take their site's, if it has one")
	r.WarnOf(r.noPositions, "cells with no position take their site's, if it has one")
	isFar := func(network.Position) bool { return false }
	if r.Network.Coordinates != network.Hexagons {
		isFar = r.outlierTest()
		r.dropZeros(isFar)
	}
	sites := map[string][]int{}
	for i, cell := range cells {
		if cell.Position != nil && cell.Site != "" {
			sites[cell.Site] = append(sites[cell.Site], i)
		}
	}
	sitePositions := make(map[string]*network.Position, len(sites))
	for site, members := range sites {
		sitePositions[site] = r.sitePosition(members, isFar)
	}
	var strays, apart, far formats.RowList
	for i, cell := range cells {
		switch ofSite := sitePositions[cell.Site]; {
		case cell.Position == nil && ofSite == nil && sites[cell.Site] != nil:
			cells[i].Position = cells[sites[cell.Site][0]].Position
		case cell.Position == nil:
			cells[i].Position = ofSite
		case r.Network.Coordinates == network.Hexagons:
		case ofSite != nil && r.distance(*ofSite, *cell.Position) > strayDistance:
			cells[i].Position = ofSite
			strays.Add(r.rows[i], cell.Name, "")
		case isFar(*cell.Position):
			far.Add(r.rows[i], cell.Name, "")
		case cell.Site != "" && r.distance(*cmp.Or(ofSite, cells[sites[cell.Site][0]].Position), *cell.Position) > warnDistance:
			apart.Add(r.rows[i], cell.Name, "")
		}
	}
	r.WarnOf(strays, fmt.Sprintf("cells that lie over %d km from the rest of their site are put on it", strayDistance/1000))
	r.WarnOf(apart, fmt.Sprintf("cells that lie over %d km from others of their site are left there", warnDistance/1000))
	r.WarnOf(far, "cells that lie far from the whole network are left there")
	r.warnOfDegreesAsMetres()
}

// sitePosition is where most of a site's cells agree that it is, or nil.
func (r *cellReader) sitePosition(members []int, isFar func(network.Position) bool) *network.Position {
	at := func(cell int) network.Position { return *r.Network.Cells[cell].Position }
	if near := slices.DeleteFunc(slices.Clone(members), func(cell int) bool { return isFar(at(cell)) }); len(near) > 0 {
		members = near
	}
	for _, candidate := range members[:min(len(members), formats.MaxProblems)] {
		agree := 0
		for _, cell := range members {
			if r.distance(at(candidate), at(cell)) <= sameSiteDistance {
				agree++
			}
		}
		if 2*agree > len(members) {
			return new(at(candidate))
		}
	}
	return nil
}

// outlierTest gives a test for positions that are out of all proportion to the network's extent.
func (r *cellReader) outlierTest() func(network.Position) bool {
	var xs, ys, distances []float64
	for _, cell := range r.Network.Cells {
		if p := cell.Position; p != nil && *p != r.unknownPosition() {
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
	var zeros formats.RowList
	unknown := isFar(network.Position{})
	for i, cell := range r.Network.Cells {
		if p := cell.Position; p != nil && *p == (network.Position{}) && (unknown || *p == r.unknownPosition()) {
			if zeros.Add(r.rows[i], cell.Name, ""); unknown {
				r.Network.Cells[i].Position = nil
			}
		}
	}
	if unknown {
		r.WarnOf(zeros, "cells at 0, 0, which stands for an unknown position, take their site's, if it has one")
	} else {
		r.WarnOf(zeros, "cells at latitude 0 and longitude 0, which often stands for an unknown position")
	}
}

// warnOfDegreesAsMetres is for what may be degrees, and was not plain enough to be read so.
func (r *cellReader) warnOfDegreesAsMetres() {
	likeDegrees, fractions := r.Network.Coordinates == network.Metres && r.Mapping.Fields[table.X].Reason == table.ByHeading &&
		table.Fold(r.Header.Headings[r.Places[table.X]]) != "xm", false
	for _, cell := range r.Network.Cells {
		if p := cell.Position; p != nil {
			likeDegrees = likeDegrees && math.Abs(p.X) <= 180 && math.Abs(p.Y) <= 90
			fractions = fractions || math.Abs(p.X*100-math.Round(p.X*100)) > 1e-6
		}
	}
	if likeDegrees && fractions {
		r.Warnf("x and y are read as metres, but look like degrees; if they are, name the columns lon and lat")
	}
}
