package db

import (
	"context"
	"database/sql"
	"encoding/json"
	"errors"

	"github.com/chanplan/chanplan/db/internal/sqlgen"
	"github.com/chanplan/chanplan/solver"
)

// Resumes says whether a new attempt goes on where the last one ended. A run
// with a budget of steps begins again, to give the plan that its seed stands
// for, unless it is only to store the plan that it has.
func (r Run) Resumes() bool {
	return r.TradeoffOf == 0 && r.Options.Algorithm == "" && (r.Options.Steps == 0 || r.EndRequest != "")
}

// SaveCheckpoint keeps a run's best plan so far, until the run ends.
func (t *Tx) SaveCheckpoint(ctx context.Context, runID int64, plan solver.Plan) error {
	channels, err := json.Marshal(plan)
	if err != nil {
		return err
	}
	return t.q.SaveCheckpoint(ctx, sqlgen.SaveCheckpointParams{RunID: runID, Channels: string(channels)})
}

// Checkpoint gives the plan that a run last saved, or nil.
func (r Reader) Checkpoint(ctx context.Context, runID int64) (plan solver.Plan, _ error) {
	channels, err := r.q.GetCheckpoint(ctx, runID)
	if errors.Is(err, sql.ErrNoRows) {
		return nil, nil
	}
	if err == nil {
		err = json.Unmarshal([]byte(channels), &plan)
	}
	return plan, err
}

func (t *Tx) deleteProgress(ctx context.Context, runID int64) error {
	if err := t.q.DeleteProgress(ctx, runID); err != nil {
		return err
	}
	if err := t.q.DeleteCheckpoint(ctx, runID); err != nil {
		return err
	}
	return t.q.SetRunSpent(ctx, sqlgen.SetRunSpentParams{ID: runID})
}
