package api

import (
	"bytes"
	"iter"
	"slices"

	"github.com/go-json-experiment/json"
	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/optional"
)

// A cell has the columns of cells.csv.
type cell struct {
	Cell  string  `json:"cell"`
	Site  *string `json:"site"`
	Layer *string `json:"layer"`
	position
	Azimuth *float64 `json:"azimuth"`
	Blocked string   `json:"blocked"`
	Tags    tags     `json:"tags"`
}

// tags is an object whose keys keep the order of their columns, as a map's would not.
type tags iter.Seq2[string, string]

func (t tags) MarshalJSON() ([]byte, error) {
	var members [][]byte
	for name, value := range t {
		key, _ := json.Marshal(name) // a string always has a JSON form
		text, _ := json.Marshal(value)
		members = append(members, slices.Concat(key, []byte(":"), text))
	}
	return slices.Concat([]byte("{"), bytes.Join(members, []byte(",")), []byte("}")), nil
}

func listCells(c echo.Context, n *network.Network) error {
	return sendPage(c, n.Cells, func(row network.Cell) cell {
		return cell{
			row.Name, optional.NonZero(row.Site), optional.NonZero(row.Layer), positionOf(row.Position, n.Coordinates),
			row.Azimuth, row.Blocked.String(), tags(row.Tags.All()),
		}
	})
}

type neighbor struct {
	Cell     string `json:"cell"`
	Neighbor string `json:"neighbor"`
}

func listNeighbors(c echo.Context, n *network.Network) error {
	return sendPage(c, n.Neighbors, func(row network.Neighbor) neighbor {
		return neighbor{n.Cells[row.Cell].Name, n.Cells[row.Neighbor].Name}
	})
}

type pair struct {
	Cell  string `json:"cell"`
	Other string `json:"other"`
}

type separation struct {
	pair
	Separation int  `json:"separation"`
	AtLeast    bool `json:"at_least"`
}

func listSeparations(c echo.Context, n *network.Network) error {
	return sendPage(c, n.Separations, func(row network.PairSeparation) separation {
		return separation{pair{n.Cells[row.Cell].Name, n.Cells[row.Other].Name}, row.Separation, row.AtLeast}
	})
}

type interference struct {
	pair
	Co       float64 `json:"co"`
	Adjacent float64 `json:"adjacent"`
}

func listInterference(c echo.Context, n *network.Network) error {
	return sendPage(c, n.Interference, func(row network.Interference) interference {
		return interference{pair{n.Cells[row.Cell].Name, n.Cells[row.Other].Name}, row.Co, row.Adjacent}
	})
}
