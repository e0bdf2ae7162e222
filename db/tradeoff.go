package db

import (
	"context"
	"errors"

	"github.com/chanplan/chanplan/db/internal/sqlgen"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/plan"
)

// AddTradeoffRun queues a run that makes a plan's tradeoff.
func (t *Tx) AddTradeoffRun(ctx context.Context, recipe Recipe, planID int64, against plan.Against) (Run, error) {
	return t.addRun(ctx, recipe, sqlgen.InsertRunParams{TradeoffOf: &planID, Against: string(against)})
}

// TradeoffRuns lists the runs for a plan's tradeoff, newest first.
func (r Reader) TradeoffRuns(ctx context.Context, planID int64, against plan.Against) ([]Run, error) {
	rows, err := r.q.ListTradeoffRuns(ctx, sqlgen.ListTradeoffRunsParams{TradeoffOf: &planID, Against: string(against)})
	if err != nil {
		return nil, err
	}
	runs := make([]Run, len(rows))
	for i, row := range rows {
		if runs[i], err = runRecord(sqlgen.GetRunRow(row)); err != nil {
			return nil, err
		}
	}
	return runs, nil
}

// CompleteTradeoff stores a run's tradeoff and marks the run done.
func (t *Tx) CompleteTradeoff(ctx context.Context, runID int64, tradeoff *plan.Tradeoff) error {
	err := t.q.InsertTradeoff(ctx, sqlgen.InsertTradeoffParams{
		RunID: runID, ProfileTop: resize[int64](tradeoff.ProfileTop), ProfileTooNarrow: flag(tradeoff.ProfileTooNarrow),
	})
	if err != nil {
		return err
	}
	for i, p := range tradeoff.Points {
		err := t.q.InsertTradeoffPoint(ctx, sqlgen.InsertTradeoffPointParams{
			RunID: runID, Ordinal: int64(i), HighestChannel: int64(p.HighestChannel),
			Retunes: int64(p.Retunes), RetunesBound: int64(p.RetunesBound), Unmet: int64(p.Unmet),
		})
		if err != nil {
			return err
		}
	}
	return t.finishTradeoff(ctx, runID, tradeoff.Warnings)
}

func (t *Tx) finishTradeoff(ctx context.Context, runID int64, warnings []string) error {
	for i, message := range warnings {
		row := sqlgen.InsertTradeoffWarningParams{RunID: runID, Ordinal: int64(i), Message: message}
		if err := t.q.InsertTradeoffWarning(ctx, row); err != nil {
			return err
		}
	}
	return t.finishRun(ctx, sqlgen.FinishRunParams{ID: runID, State: string(RunDone)})
}

// Tradeoff gives what a tradeoff run found.
func (r Reader) Tradeoff(ctx context.Context, runID int64) (*plan.Tradeoff, error) {
	row, err := r.q.GetTradeoff(ctx, runID)
	if err != nil {
		return nil, missing(err, "tradeoff of run", runID)
	}
	points, pointsErr := r.q.ListTradeoffPoints(ctx, runID)
	warnings, warningsErr := r.q.ListTradeoffWarnings(ctx, runID)
	return &plan.Tradeoff{
		ProfileTop:       resize[int](row.ProfileTop),
		ProfileTooNarrow: row.ProfileTooNarrow == 1,
		Warnings:         append([]string{}, warnings...),
		Points: lists.Map(points, func(p sqlgen.TradeoffPoint) plan.TradeoffPoint {
			return plan.TradeoffPoint{
				HighestChannel: int(p.HighestChannel), Retunes: int(p.Retunes), RetunesBound: int(p.RetunesBound), Unmet: int(p.Unmet),
			}
		}),
	}, errors.Join(pointsErr, warningsErr)
}
