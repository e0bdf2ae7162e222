package db

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/chanplan/chanplan/db/internal/sqlgen"
	"github.com/chanplan/chanplan/internal/optional"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/solver"
)

// A Plan describes a stored plan: what made it, and how good it is.
type Plan struct {
	ID int64
	Recipe
	CreatedAt time.Time
	OnAir     bool

	// Imported is set for a plan made elsewhere.
	Imported bool

	// Violations includes the inherited ones. The summary has no status unless the recipe lets them all stay.
	Violations int

	// ParentID is the plan that was changed by hand to make this one, or 0.
	ParentID int64

	Summary  plan.Summary
	Channels int // assigned, over all cells

	// UnservedCells need a channel and have none.
	UnservedCells int
}

func planRecord(row sqlgen.GetPlanRow) (Plan, error) {
	recipe, err := recipeRecord(row.RecipeDetail)
	p := row.Plan
	return Plan{
		ID:         p.ID,
		Recipe:     recipe,
		CreatedAt:  parseTime(p.CreatedAt),
		OnAir:      row.OnAirSince != nil,
		Imported:   p.Imported == 1,
		ParentID:   optional.Value(p.ParentID),
		Violations: int(p.ViolationCount),
		Channels:   int(p.ChannelCount),

		UnservedCells: int(p.UnservedCells),
		Summary: plan.Summary{
			Status:       solver.Status(p.Status),
			Score:        plan.Score{Unmet: int(p.Unmet), Span: int(p.Span), Dark: int(p.Dark), Lost: int(p.Lost), Inherited: int(p.Inherited)},
			SpanBound:    resize[int](p.SpanBound),
			Retunes:      resize[int](p.Retunes),
			RetunesBound: resize[int](p.RetunesBound),
			Released:     resize[int](p.Released),
			Interference: p.Interference,
			Algorithm:    p.Algorithm,
			Seconds:      p.Seconds,
			Warnings:     []string{},
			Reason:       p.Reason,
			Interrupted:  p.Interrupted == 1,

			ExtraChannels: []plan.ExtraChannels{},
			InTheWay:      []string{},

			BaselineInterference: p.BaselineInterference,
			BaselineChannels:     int(optional.Value(p.BaselineChannels)),
			Budgeted:             recipe.Options.MaxRetunes != nil,
		},
	}, err
}

// Plans lists the plans of a network, or of all with id 0, newest first. Their
// summaries leave out the warnings, and what would help to meet demand.
func (r Reader) Plans(ctx context.Context, networkID int64) ([]Plan, error) {
	rows, err := r.q.ListPlans(ctx, optional.NonZero(networkID))
	if err != nil {
		return nil, err
	}
	plans := make([]Plan, len(rows))
	for i, row := range rows {
		if plans[i], err = planRecord(sqlgen.GetPlanRow(row)); err != nil {
			return nil, err
		}
	}
	return plans, nil
}

// Plan finds a plan by its id.
func (r Reader) Plan(ctx context.Context, id int64) (Plan, error) {
	row, err := r.q.GetPlan(ctx, id)
	if err != nil {
		return Plan{}, missing(err, "plan", id)
	}
	plan, recordErr := planRecord(row)
	warnings, warningsErr := r.q.ListPlanWarnings(ctx, id)
	plan.Summary.Warnings = append(plan.Summary.Warnings, warnings...)
	return plan, errors.Join(recordErr, warningsErr, r.readRemedies(ctx, id, &plan.Summary))
}

// CompleteRun stores a run's plan and marks the run done.
func (t *Tx) CompleteRun(ctx context.Context, run Run, outcome *plan.Outcome) (Plan, error) {
	id, err := t.insertPlan(ctx, run.Recipe, run.recipeID, outcome, origin{})
	if err != nil {
		return Plan{}, err
	}
	if err := t.chooseProfile(ctx, run.Network.ID, run.Profile.ID, run.CreatedAt); err != nil {
		return Plan{}, err
	}
	if err := t.finishRun(ctx, sqlgen.FinishRunParams{ID: run.ID, State: string(RunDone), PlanID: &id}); err != nil {
		return Plan{}, err
	}
	return t.Plan(ctx, id)
}

// AddImportedPlan stores a plan made elsewhere.
func (t *Tx) AddImportedPlan(ctx context.Context, recipe Recipe, outcome *plan.Outcome) (Plan, error) {
	id, err := t.addPlan(ctx, recipe, outcome, origin{imported: true})
	if err != nil {
		return Plan{}, err
	}
	if err := t.chooseProfile(ctx, recipe.Network.ID, recipe.Profile.ID, t.now); err != nil {
		return Plan{}, err
	}
	return t.Plan(ctx, id)
}

// AddEditedPlan stores a plan made by hand from another, and gives its id.
func (t *Tx) AddEditedPlan(ctx context.Context, parentID int64, recipe Recipe, outcome *plan.Outcome) (int64, error) {
	return t.addPlan(ctx, recipe, outcome, origin{parentID: parentID})
}

// addPlan stores a plan that no run of its own has made.
func (t *Tx) addPlan(ctx context.Context, recipe Recipe, outcome *plan.Outcome, from origin) (int64, error) {
	recipeID, err := t.insertRecipe(ctx, recipe)
	if err != nil {
		return 0, err
	}
	return t.insertPlan(ctx, recipe, recipeID, outcome, from)
}

// An origin says how a plan came about. That of a solved plan is zero.
type origin struct {
	imported bool
	parentID int64
}

func (t *Tx) insertPlan(ctx context.Context, recipe Recipe, recipeID int64, outcome *plan.Outcome, from origin) (int64, error) {
	summary, channels, unserved := outcome.Summary, 0, 0
	for _, cell := range outcome.Plan.Cells {
		if channels += len(cell.Channels); len(cell.Channels) == 0 && cell.Unmet > 0 {
			unserved++
		}
	}
	cells, err := t.storePlanCells(ctx, outcome.Plan, recipe.Network.ID, cmp.Or(from.parentID, recipe.BaselineID))
	if err != nil {
		return 0, err
	}
	var baselineChannels *int64
	if summary.Released != nil {
		baselineChannels = new(int64(summary.BaselineChannels))
	}
	id, err := t.q.InsertPlan(ctx, sqlgen.InsertPlanParams{
		NetworkID:      recipe.Network.ID,
		RecipeID:       recipeID,
		CreatedAt:      timeText(t.now),
		Imported:       flag(from.imported),
		ParentID:       optional.NonZero(from.parentID),
		HasRoles:       flag(outcome.Plan.HasRoles),
		Status:         string(summary.Status),
		Unmet:          int64(summary.Unmet),
		Span:           int64(summary.Span),
		SpanBound:      resize[int64](summary.SpanBound),
		Retunes:        resize[int64](summary.Retunes),
		RetunesBound:   resize[int64](summary.RetunesBound),
		Released:       resize[int64](summary.Released),
		Interference:   summary.Interference,
		Algorithm:      summary.Algorithm,
		Seconds:        summary.Seconds,
		Reason:         summary.Reason,
		ChannelCount:   int64(channels),
		ViolationCount: int64(len(outcome.Violations)),
		CellList:       cells,
		Interrupted:    flag(summary.Interrupted),
		UnservedCells:  int64(unserved),
		Dark:           int64(summary.Dark),
		Lost:           int64(summary.Lost),
		Inherited:      int64(summary.Inherited),

		BaselineInterference: summary.BaselineInterference,
		BaselineChannels:     baselineChannels,
	})
	if err != nil {
		return 0, err
	}
	if err := t.insertBounds(ctx, id, outcome.Bounds); err != nil {
		return 0, err
	}
	if err := t.insertWarnings(ctx, id, summary.Warnings); err != nil {
		return 0, err
	}
	if err := t.insertRemedies(ctx, id, summary); err != nil {
		return 0, err
	}
	if err := t.insertReasons(ctx, id, outcome); err != nil {
		return 0, err
	}
	return id, t.insertViolations(ctx, "plan_violations", id, outcome.Violations)
}

// SetOnAir marks a plan as its network's one plan on air, or takes the mark off.
func (t *Tx) SetOnAir(ctx context.Context, planID int64, onAir bool) error {
	plan, err := t.Plan(ctx, planID)
	switch {
	case err != nil || plan.OnAir == onAir:
		return err
	case !onAir:
		return t.q.TakeOffAir(ctx, planID)
	}
	return t.q.PutOnAir(ctx, sqlgen.PutOnAirParams{NetworkID: plan.Network.ID, PlanID: planID, Since: timeText(t.now)})
}
