package api

import (
	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/planning"
)

// A cell has the columns of cells.csv.
type cell struct {
	Cell string  `json:"cell"`
	Site *string `json:"site"`
	position
	Azimuth *float64 `json:"azimuth"`
	Blocked string   `json:"blocked"`
}

func listCells(c echo.Context, n *planning.Network) error {
	return sendPage(c, n.Cells, func(row planning.Cell) cell {
		return cell{row.Name, orNull(row.Site), positionOf(row.Position, n.Coordinates), row.Azimuth, row.Blocked.String()}
	})
}

type neighbor struct {
	Cell     string `json:"cell"`
	Neighbor string `json:"neighbor"`
}

func listNeighbors(c echo.Context, n *planning.Network) error {
	return sendPage(c, n.Neighbors, func(row planning.Neighbor) neighbor {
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

func listSeparations(c echo.Context, n *planning.Network) error {
	return sendPage(c, n.Separations, func(row planning.PairSeparation) separation {
		return separation{pair{n.Cells[row.Cell].Name, n.Cells[row.Other].Name}, row.Separation, row.AtLeast}
	})
}

type interference struct {
	pair
	Co       float64 `json:"co"`
	Adjacent float64 `json:"adjacent"`
}

func listInterference(c echo.Context, n *planning.Network) error {
	return sendPage(c, n.Interference, func(row planning.Interference) interference {
		return interference{pair{n.Cells[row.Cell].Name, n.Cells[row.Other].Name}, row.Co, row.Adjacent}
	})
}
