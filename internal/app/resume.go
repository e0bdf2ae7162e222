package app

import (
	"context"
	"reflect"

	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/solver"
)

// leastShare is the part of its time that a resumed run gets even if less is
// left, since bounds are not saved and have to be proven again.
const leastShare = 20

// resumedOptions go on from a run's saved plan, with the time that it has left.
func (a *App) resumedOptions(ctx context.Context, run Run, progress func(solver.Progress)) (planning.SolveOptions, error) {
	options := solveOptions(run.Options, func(point solver.Progress) {
		point.Elapsed += run.Spent
		progress(point)
	})
	if options.Time > 0 {
		options.Time = max(options.Time-run.Spent, options.Time/leastShare, 1)
	}
	var err error
	options.Start, err = a.Checkpoint(ctx, run.ID)
	return options, err
}

// claimRecipe takes over the run that a crash left of the same recipe, or else
// adds one. It claims in the same change, so that no worker takes the run.
func (a *App) claimRecipe(ctx context.Context, recipe Recipe) (db.Claim, error) {
	return transact(ctx, a, func(tx *db.Tx) (none db.Claim, _ error) {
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

func sameRecipe(a, b Recipe) bool {
	sameCase := caseKey(a) == caseKey(b)
	a.Options.Channels, b.Options.Channels = nil, nil // in the key, where empty and nil are one
	return sameCase && a.Remark == b.Remark && reflect.DeepEqual(a.Options, b.Options)
}
