package api

import (
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/network"
)

// A position sets only the pair of coordinates that its network uses.
type position struct {
	X   *float64 `json:"x"`
	Y   *float64 `json:"y"`
	Lat *float64 `json:"lat"`
	Lon *float64 `json:"lon"`
	Q   *float64 `json:"q"`
	R   *float64 `json:"r"`
}

func positionOf(p *network.Position, coordinates network.Coordinates) position {
	if p == nil {
		return position{}
	}
	switch coordinates {
	case network.Metres:
		return position{X: &p.X, Y: &p.Y}
	case network.Degrees:
		return position{Lon: &p.X, Lat: &p.Y}
	case network.Hexagons:
		return position{Q: &p.X, R: &p.Y}
	}
	return position{}
}

// read gives nil if no coordinate is set.
func (p position) read(coordinates network.Coordinates) (*network.Position, error) {
	if p == (position{}) {
		return nil, nil
	}
	var x, y *float64
	var own position
	var keys string
	switch coordinates {
	case network.Metres:
		x, y, own, keys = p.X, p.Y, position{X: p.X, Y: p.Y}, "x and y"
	case network.Degrees:
		x, y, own, keys = p.Lon, p.Lat, position{Lon: p.Lon, Lat: p.Lat}, "lat and lon"
	case network.Hexagons:
		x, y, own, keys = p.Q, p.R, position{Q: p.Q, R: p.R}, "q and r"
	default:
		return nil, fault.Invalid("this network's cells have no positions")
	}
	if x == nil || y == nil || p != own {
		return nil, fault.Invalid("a position in this network is both %s, and nothing else", keys)
	}
	return &network.Position{X: *x, Y: *y}, nil
}
