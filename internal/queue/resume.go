package queue

import (
	"context"
	"reflect"

	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/catalog"
	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/solver"
)

// leastShare is the part of its time that a resumed run gets even if less is
// left, since bounds are not saved and have to be proven again.
const leastShare = 20

// resumedOptions go on from a run's saved plan, with the time that it has left.
func (q *Queue) resumedOptions(ctx context.Context, run db.Run, progress func(solver.Progress)) (planning.SolveOptions, error) {
	options := SolveOptions(run.Options, func(point solver.Progress) {
		point.Elapsed += run.Spent
		progress(point)
	})
	if options.Time > 0 {
		options.Time = max(options.Time-run.Spent, options.Time/leastShare, 1)
	}
	var err error
	options.Start, err = q.store.Checkpoint(ctx, run.ID)
	return options, err
}

// claimRecipe takes over the run that a crash left of the same recipe, or else
// adds one. It claims in the same change, so that no worker takes the run.
func (q *Queue) claimRecipe(ctx context.Context, recipe db.Recipe) (db.Claim, error) {
	return db.Transact(ctx, q.store, func(tx *db.Tx) (none db.Claim, _ error) {
		abandoned, err := tx.AbandonedRuns(ctx)
		if err != nil {
			return none, err
		}
		for _, id := range abandoned {
			run, err := tx.Run(ctx, id)
			if err != nil {
				return none, err
			}
			if run.TradeoffOf == 0 && run.Asked == "" && sameRecipe(run.Recipe, recipe) {
				return tx.ClaimRun(ctx, id)
			}
		}
		run, err := tx.AddRun(ctx, recipe)
		if err != nil {
			return none, err
		}
		return tx.ClaimRun(ctx, run.ID)
	})
}

// SolveOptions turns a run's options into those of its search.
func SolveOptions(o db.Options, progress func(solver.Progress)) planning.SolveOptions {
	return planning.SolveOptions{
		Time: o.Time, Steps: o.Steps, StopAt: o.StopAt, Seed: o.Seed, Threads: o.Threads, Progress: progress,
		MaxRetunes: o.MaxRetunes, Algorithm: o.Algorithm,
	}
}

func sameRecipe(a, b db.Recipe) bool {
	sameCase := catalog.CaseKey(a) == catalog.CaseKey(b)
	a.Options.Channels, b.Options.Channels = nil, nil // in the key, where empty and nil are one
	return sameCase && a.Remark == b.Remark && reflect.DeepEqual(a.Options, b.Options)
}
