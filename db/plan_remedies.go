package db

import (
	"context"
	"errors"

	"github.com/chanplan/chanplan/internal/plan"
)

// insertRemedies stores what would help to meet a plan's demand.
func (t *Tx) insertRemedies(ctx context.Context, planID int64, summary plan.Summary) error {
	extras := t.bulk(ctx, "extra_channels", "plan_id", "ordinal", "channel_count", "fewest")
	for i, extra := range summary.ExtraChannels {
		extras.add(planID, i, extra.Count, flag(extra.Fewest))
	}
	if err := extras.close(); err != nil {
		return err
	}
	cells := t.bulk(ctx, "extra_channel_cells", "plan_id", "extra", "ordinal", "cell")
	for i, extra := range summary.ExtraChannels {
		for k, cell := range extra.Cells {
			cells.add(planID, i, k, cell)
		}
	}
	return errors.Join(cells.close(), t.insertCellNames(ctx, "cells_in_the_way", planID, summary.InTheWay))
}

func (t *Tx) insertCellNames(ctx context.Context, table string, planID int64, cells []string) error {
	rows := t.bulk(ctx, table, "plan_id", "ordinal", "cell")
	for i, cell := range cells {
		rows.add(planID, i, cell)
	}
	return rows.close()
}

func (r Reader) readRemedies(ctx context.Context, planID int64, summary *plan.Summary) error {
	if summary.Unmet == 0 {
		return nil
	}
	extras, extrasErr := r.q.ListExtraChannels(ctx, planID)
	for i, row := range extras {
		if i == 0 || row.Ordinal != extras[i-1].Ordinal {
			summary.ExtraChannels = append(summary.ExtraChannels, plan.ExtraChannels{Count: int(row.ChannelCount), Fewest: row.Fewest == 1})
		}
		last := &summary.ExtraChannels[len(summary.ExtraChannels)-1]
		last.Cells = append(last.Cells, row.Cell)
	}
	inTheWay, inTheWayErr := r.q.ListCellsInTheWay(ctx, planID)
	summary.InTheWay = append(summary.InTheWay, inTheWay...)
	return errors.Join(extrasErr, inTheWayErr)
}
