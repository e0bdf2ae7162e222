package db

import (
	"context"
	"time"

	"github.com/chanplan/chanplan/db/internal/sqlgen"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/optional"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/solver"
)

// A RunState says how far a run has come.
type RunState string

// The states of a run.
const (
	RunQueued    RunState = "queued"
	RunRunning   RunState = "running"
	RunDone      RunState = "done"
	RunFailed    RunState = "failed"
	RunCancelled RunState = "cancelled"
)

// Active says whether the run has yet to end.
func (s RunState) Active() bool { return s == RunQueued || s == RunRunning }

// An EndRequest is a planner's request to end a running run early.
type EndRequest string

// The ways to end a run early.
const (
	EndStop   EndRequest = "stop"   // keep the best plan so far
	EndCancel EndRequest = "cancel" // keep nothing
)

// A Run is a request for a plan, and a row of the queue.
type Run struct {
	ID int64
	Recipe
	State      RunState
	EndRequest EndRequest // empty unless the run was asked to end
	Stopping   bool       // asked to end, and still running
	Attempt    int        // how often it has been claimed
	Crashes    int        // how many attempts ended with the death of their process
	PlanID     int64
	Error      string // why it failed, or why it was cancelled unasked

	// AfterRunID is the run whose plan is this one's baseline, or 0. Until that
	// plan exists, BaselineID is 0.
	AfterRunID int64

	// TradeoffOf is the plan whose tradeoff the run makes in place of a plan, or 0.
	TradeoffOf int64
	Against    plan.Against // set with TradeoffOf

	// Spent is the solving time that it has used, as last saved.
	Spent time.Duration

	// StartedAt and FinishedAt are zero until then.
	CreatedAt, StartedAt, FinishedAt time.Time

	recipeID int64
}

func runRecord(row sqlgen.GetRunRow) (Run, error) {
	recipe, err := recipeRecord(row.RecipeDetail)
	run, state := row.Run, RunState(row.Run.State)
	return Run{
		ID:         run.ID,
		Recipe:     recipe,
		State:      state,
		EndRequest: EndRequest(run.Asked),
		Stopping:   state == RunRunning && run.Asked != "",
		Attempt:    int(run.Attempt),
		Crashes:    int(run.Crashes),
		Spent:      time.Duration(run.SpentNs),
		PlanID:     optional.Value(run.PlanID),
		Error:      run.Error,
		AfterRunID: optional.Value(run.AfterRunID),
		TradeoffOf: optional.Value(run.TradeoffOf),
		Against:    plan.Against(run.Against),
		CreatedAt:  parseTime(run.CreatedAt),
		StartedAt:  parseTime(optional.Value(run.StartedAt)),
		FinishedAt: parseTime(optional.Value(run.FinishedAt)),
		recipeID:   run.RecipeID,
	}, err
}

// Runs lists the runs of a network, or of all with id 0, newest first.
func (r Reader) Runs(ctx context.Context, networkID int64) ([]Run, error) {
	rows, err := r.q.ListRuns(ctx, optional.NonZero(networkID))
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

// Run finds a run by its id.
func (r Reader) Run(ctx context.Context, id int64) (Run, error) {
	row, err := r.q.GetRun(ctx, id)
	if err != nil {
		return Run{}, missing(err, "run", id)
	}
	return runRecord(row)
}

// RunProgress lists how a run's best plan and bounds improved, oldest first.
func (r Reader) RunProgress(ctx context.Context, id int64) ([]solver.Progress, error) {
	rows, err := r.q.ListProgress(ctx, id)
	return lists.Map(rows, func(p sqlgen.RunProgress) solver.Progress {
		return solver.Progress{Elapsed: time.Duration(p.ElapsedNs), Score: solver.Score{
			Unmet: int(p.Unmet), Span: int(p.Span), SpanBound: int(p.SpanBound),
			Retunes: int(p.Retunes), RetunesBound: int(p.RetunesBound),
			Interference: p.Interference, InterferenceBound: p.InterferenceBound,
		}}
	}), err
}
