package db

import (
	"context"
	"errors"
	"fmt"

	"github.com/chanplan/chanplan/db/internal/sqlgen"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/spectrum"
)

func (t *Tx) insertCellsAndTags(ctx context.Context, version NetworkVersion, n *network.Network) error {
	names := n.TagNames()
	if len(names) == 0 {
		return t.insertCells(ctx, version.ID, n.Cells, nil)
	}
	slots, err := t.assignTagSlots(ctx, version.NetworkID, n)
	if err != nil {
		return err
	}
	if err := t.insertCells(ctx, version.ID, n.Cells, slots); err != nil {
		return err
	}
	return t.insertTags(ctx, version, n.Cells, names, slots)
}

func (t *Tx) insertCells(ctx context.Context, versionID int64, cells []network.Cell, tagSlots []int) error {
	rows := t.bulk(ctx, "cells", "network_version_id", "ordinal", "name", "site", "x", "y", "azimuth", "blocked", "layer", "tag_slot")
	for i, cell := range cells {
		var x, y *float64
		if cell.Position != nil {
			x, y = &cell.Position.X, &cell.Position.Y
		}
		var slot *int
		if tagSlots != nil {
			slot = &tagSlots[i]
		}
		rows.add(versionID, i, cell.Name, cell.Site, x, y, cell.Azimuth, cell.Blocked.String(), cell.Layer, slot)
	}
	return rows.close()
}

func (t *Tx) insertPairs(ctx context.Context, versionID int64, n *network.Network) error {
	rows := t.bulk(ctx, "neighbors", "network_version_id", "ordinal", "cell", "neighbor")
	for i, pair := range n.Neighbors {
		rows.add(versionID, int64(i), int64(pair.Cell), int64(pair.Neighbor))
	}
	if err := rows.close(); err != nil {
		return err
	}
	rows = t.bulk(ctx, "separations", "network_version_id", "ordinal", "cell", "other", "separation", "at_least")
	for i, pair := range n.Separations {
		rows.add(versionID, i, pair.Cell, pair.Other, pair.Separation, flag(pair.AtLeast))
	}
	if err := rows.close(); err != nil {
		return err
	}
	rows = t.bulk(ctx, "interference", "network_version_id", "ordinal", "cell", "other", "co", "adjacent")
	for i, pair := range n.Interference {
		rows.add(versionID, i, pair.Cell, pair.Other, pair.Co, pair.Adjacent)
	}
	return rows.close()
}

// LoadNetwork reads the cells and pairs of a network's version.
func (r Reader) LoadNetwork(ctx context.Context, versionID int64) (*network.Network, error) {
	version, err := r.NetworkVersion(ctx, versionID)
	if err != nil {
		return nil, err
	}
	cells, cellsErr := r.loadCells(ctx, versionID)
	neighbors, neighborsErr := r.q.ListNeighbors(ctx, versionID)
	separations, separationsErr := r.q.ListSeparations(ctx, versionID)
	interference, interferenceErr := r.q.ListInterference(ctx, versionID)
	if err := errors.Join(cellsErr, neighborsErr, separationsErr, interferenceErr); err != nil {
		return nil, err
	}
	return &network.Network{
		Coordinates:      version.Coordinates,
		NeighborsDerived: version.NeighborsDerived,
		Cells:            cells,
		Neighbors: lists.Map(neighbors, func(row sqlgen.ListNeighborsRow) network.Neighbor {
			return network.Neighbor{Cell: int(row.Cell), Neighbor: int(row.Neighbor)}
		}),
		Separations: lists.Map(separations, func(row sqlgen.ListSeparationsRow) network.PairSeparation {
			return network.PairSeparation{
				Cell: int(row.Cell), Other: int(row.Other), Separation: int(row.Separation), AtLeast: row.AtLeast == 1,
			}
		}),
		Interference: lists.Map(interference, func(row sqlgen.ListInterferenceRow) network.Interference {
			return network.Interference{Cell: int(row.Cell), Other: int(row.Other), Co: row.Co, Adjacent: row.Adjacent}
		}),
	}, nil
}

func (r Reader) loadCells(ctx context.Context, versionID int64) ([]network.Cell, error) {
	rows, err := r.q.ListCells(ctx, versionID)
	if err != nil {
		return nil, err
	}
	cells := make([]network.Cell, len(rows))
	for i, row := range rows {
		cells[i] = network.Cell{Name: row.Name, Site: row.Site, Layer: row.Layer, Azimuth: row.Azimuth}
		if row.X != nil && row.Y != nil {
			cells[i].Position = &network.Position{X: *row.X, Y: *row.Y}
		}
		if cells[i].Blocked, err = spectrum.ParseChannelList(row.Blocked); err != nil {
			return nil, fmt.Errorf("stored blocked channels of cell %q: %w", row.Name, err)
		}
	}
	return cells, r.loadTags(ctx, versionID, rows, cells)
}
