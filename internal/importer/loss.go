package importer

import (
	"context"
	"maps"
	"slices"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/input"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/planning"
)

// A Loss is what an import takes from a stored network.
type Loss struct {
	// Removed leave the network.
	Removed []string

	// Unlinked counts the cells that stay, and lose their list of neighbors to a table that leaves them out.
	Unlinked int

	// Unplaced counts the cells that stay, and lose their position.
	Unplaced int

	// Unplanned counts the cells that stay and have channels on air, and that a plan among the files leaves out.
	Unplanned int

	// Released counts the channels on air that the cells and the demand no longer have room for.
	Released int
}

func (im *importTx) loss(ctx context.Context) (loss Loss, err error) {
	if im.network.ID == 0 {
		return loss, nil
	}
	if after := im.input.Network; after != nil {
		before, err := im.catalog.LoadNetwork(ctx, im.network.Newest.ID)
		if err != nil {
			return loss, err
		}
		index, had, has := after.Index(), withNeighbors(before), withNeighbors(after)
		for i, cell := range before.Cells {
			at, stays := index[cell.Name]
			if !stays {
				loss.Removed = append(loss.Removed, cell.Name)
				continue
			}
			if had[i] && !has[at] && im.reads(formats.Neighbors) {
				loss.Unlinked++
			}
			if cell.Position != nil && after.Cells[at].Position == nil {
				loss.Unplaced++
			}
		}
	}
	if im.network.OnAirPlanID == 0 || im.result.Snapshot.ID == 0 {
		return loss, nil
	}
	input, err := im.storedCase(ctx)
	if err != nil {
		return loss, err
	}
	if input.Baseline, err = im.catalog.LoadPlan(ctx, im.network.OnAirPlanID); err != nil {
		return loss, err
	}
	if im.reads(formats.Plan) && im.input.Baseline != nil {
		loss.Unplanned = unplanned(input, im.input.Baseline)
	}
	loss.Released, err = released(input)
	return loss, err
}

func (im *importTx) reads(part formats.Part) bool {
	return slices.ContainsFunc(im.input.Files, func(file input.FileUse) bool { return file.Part == part })
}

func unplanned(input planning.Case, plan *plan.Plan) (cells int) {
	leftOut := maps.Clone(input.Network.Index())
	for _, row := range plan.Cells {
		delete(leftOut, row.Cell)
	}
	for _, row := range input.Baseline.Cells {
		if _, ok := leftOut[row.Cell]; ok && len(row.Channels) > 0 {
			cells++
		}
	}
	return cells
}

func withNeighbors(network *network.Network) []bool {
	listed := make([]bool, len(network.Cells))
	for _, row := range network.Neighbors {
		listed[row.Cell] = true
	}
	return listed
}

func released(input planning.Case) (int, error) {
	compiled, err := planning.Compile(input)
	if fault.KindOf(err) == fault.KindInvalid {
		return idleChannels(input), nil
	} else if err != nil {
		return 0, err
	}
	return compiled.Release().Channels, nil
}

// idleChannels counts those of the cells that are gone or need nothing, which
// holds even for a case that cannot be planned yet, such as erlangs with no traffic rule.
func idleChannels(input planning.Case) (channels int) {
	index, busy := input.Network.Index(), map[string]bool{}
	for _, demand := range input.Snapshot.Demands {
		busy[demand.Cell] = input.Snapshot.Amount(demand) > 0
	}
	for _, row := range input.Baseline.Cells {
		if _, stays := index[row.Cell]; !stays || !busy[row.Cell] {
			channels += len(row.Channels)
		}
	}
	return channels
}
