package app

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/solver"
)

// ImportPlan stores a plan made elsewhere with its audit, whatever that finds.
// The request's baseline and options play no part.
func (a *App) ImportPlan(ctx context.Context, request PlanRequest, file formats.File) (Plan, error) {
	return a.ConfirmPlan(ctx, request, file, "")
}

// An auditedPlan is a plan file, read and audited against a recipe.
type auditedPlan struct {
	recipe   Recipe
	compiled *planning.Compiled
	plan     *plan.Plan
	audit    plan.Audit
	warnings []string
	tables   []formats.Inspection
	unnamed  int // cells with channels on air that the file leaves out
}

func (a *App) auditFile(ctx context.Context, request PlanRequest, file formats.File) (p auditedPlan, err error) {
	request.Fresh, request.BaselineID, request.Options = true, 0, Options{}
	if p.recipe, p.compiled, err = a.prepare(ctx, request); err != nil {
		return p, err
	}
	p.recipe.Options = Options{}
	input := formats.InputOf(p.compiled.Network, p.compiled.Profile)
	p.plan, p.warnings, err = input.ReadPlan(file, true)
	if p.tables = input.Tables; err != nil {
		return p, fault.Field("plan", err)
	}
	if err := a.completePlan(ctx, &p, request.Partial); err != nil {
		return p, err
	}
	if p.unnamed > 0 && !request.Partial && !file.Previewed {
		p.warnings = append(p.warnings,
			fmt.Sprintf("the plan leaves out %s with channels on air; to keep those, give --partial", words.Count(p.unnamed, "cell")))
	}
	p.warnings = slices.Concat(p.warnings, p.compiled.Warnings)
	p.audit, err = p.compiled.Audit(p.plan)
	return p, fault.Field("plan", err)
}

// completePlan counts the cells that a file leaves out and, if it is partial,
// gives them what they have on air.
func (a *App) completePlan(ctx context.Context, p *auditedPlan, partial bool) error {
	network, err := a.Network(ctx, p.recipe.Network.ID)
	if err != nil || network.OnAirPlanID == 0 {
		if err == nil && partial {
			err = fault.Field("partial", fault.Invalid("a partial plan changes the plan on air, and the network has none"))
		}
		return err
	}
	onAir, err := a.LoadPlan(ctx, network.OnAirPlanID)
	if err != nil {
		return err
	}
	whole := overNetwork(onAir.WithCells(p.plan, p.tables[0].Listed), p.compiled)
	for _, row := range whole.Cells {
		if len(row.Channels) > 0 {
			p.unnamed++
		}
	}
	for _, row := range p.plan.Cells {
		if len(row.Channels) > 0 {
			p.unnamed--
		}
	}
	if partial {
		p.plan = whole
	}
	return nil
}

// ConfirmPlan is ImportPlan after a preview. The basis is as in an ImportRequest.
func (a *App) ConfirmPlan(ctx context.Context, request PlanRequest, file formats.File, basis string) (Plan, error) {
	p, err := a.auditFile(ctx, request, file)
	if err := cmp.Or(err, checkBasis(basis, caseKey(p.recipe))); err != nil {
		return Plan{}, err
	}
	bounds, err := a.quickBounds(ctx, p.recipe, p.compiled)
	if err != nil {
		return Plan{}, err
	}
	outcome, err := importedOutcome(overNetwork(p.plan, p.compiled), p.audit, bounds, p.warnings)
	if err != nil {
		return Plan{}, err
	}
	var stored Plan
	err = a.store.Update(ctx, func(tx *db.Tx) (err error) {
		stored, err = tx.AddImportedPlan(ctx, p.recipe, outcome, p.audit)
		return err
	})
	return stored, err
}

// importedOutcome says what is known of a plan that was made elsewhere.
func importedOutcome(p *plan.Plan, audit plan.Audit, bounds []plan.Bound, warnings []string) (*plan.Outcome, error) {
	outcome := &plan.Outcome{Plan: p, Bounds: bounds, Summary: plan.Summary{
		Status:       auditStatus(audit),
		Unmet:        audit.Unmet,
		Span:         audit.Span,
		Interference: audit.Interference,
		Algorithm:    "imported",
		Warnings:     warnings,
	}}
	if outcome.Summary.Status == solver.Feasible {
		bound := plan.HighestBound(bounds)
		if bound > audit.Span {
			return nil, fmt.Errorf("%w: the bound %d is above a valid plan's span of %d", solver.ErrInternal, bound, audit.Span)
		}
		outcome.Summary.SpanBound = &bound
	}
	return outcome, nil
}

// auditStatus is empty for a plan that breaks rules, which no status describes.
func auditStatus(audit plan.Audit) solver.Status {
	switch {
	case !audit.Valid:
		return ""
	case audit.Unmet > 0:
		return solver.Partial
	}
	return solver.Feasible
}

// overNetwork gives a plan the shape of a solved one: every cell in the
// network's order, short of what the snapshot asks.
func overNetwork(p *plan.Plan, c *planning.Compiled) *plan.Plan {
	channels := make(map[string][]plan.Assignment, len(p.Cells))
	for _, cell := range p.Cells {
		channels[cell.Cell] = cell.Channels
	}
	shaped := &plan.Plan{HasRoles: p.HasRoles || c.Problem.Control != nil, Cells: make([]plan.CellPlan, len(c.Problem.Cells))}
	for i, cell := range c.Problem.Cells {
		held := channels[cell.Name]
		shaped.Cells[i] = plan.CellPlan{Cell: cell.Name, Channels: held, Unmet: max(0, cell.Demand-len(held))}
	}
	return shaped
}

// SetOnAir marks a plan as its network's one plan on air, or takes the mark off.
func (a *App) SetOnAir(ctx context.Context, planID int64, onAir bool) error {
	return a.store.Update(ctx, func(tx *db.Tx) error { return tx.SetOnAir(ctx, planID, onAir) })
}

// Diff compares any two stored plans, and explains each retune under the rules
// of the later one. The diff is shared: never change it.
func (a *App) Diff(ctx context.Context, fromID, toID int64) (*plan.Diff, error) {
	return cached(ctx, a.cache, fmt.Sprint("diff ", fromID, toID), diffBytes,
		func(ctx context.Context) (*plan.Diff, error) { return a.explainDiff(ctx, fromID, toID) })
}

func diffBytes(d *plan.Diff) int {
	return 256 + 320*len(d.Cells) + 16*(d.Kept+d.Added+d.Released) + 320*d.Retuned + 48*len(d.Layers)
}

func (a *App) explainDiff(ctx context.Context, fromID, toID int64) (*plan.Diff, error) {
	from, err := a.LoadPlan(ctx, fromID)
	if err != nil {
		return nil, err
	}
	to, err := a.LoadPlan(ctx, toID)
	if err != nil {
		return nil, err
	}
	retunes, err := a.retunesBetween(ctx, fromID, toID, from, to)
	if err != nil {
		return nil, err
	}
	diff := plan.Compare(from, to)
	diff.Explain(retunes)
	record, err := a.Plan(ctx, toID)
	if err != nil {
		return nil, err
	}
	if diff.Profile, err = a.loadRules(ctx, record.Recipe); err != nil || len(diff.Profile.Layers) == 0 {
		return diff, err
	}
	// The earlier network knows the layers of the cells that have gone since.
	before, beforeErr := a.networkOf(ctx, fromID)
	after, afterErr := a.networkOf(ctx, toID)
	if err := cmp.Or(beforeErr, afterErr); err != nil {
		return nil, err
	}
	diff.Layers = diff.Profile.CellLayers(before, after)
	return diff, nil
}

func (a *App) networkOf(ctx context.Context, planID int64) (*network.Network, error) {
	record, err := a.Plan(ctx, planID)
	if err != nil {
		return nil, err
	}
	return a.LoadNetwork(ctx, record.Network.VersionID)
}

func (a *App) retunesBetween(ctx context.Context, fromID, toID int64, from, to *plan.Plan) ([]plan.Retune, error) {
	record, err := a.Plan(ctx, toID)
	if err != nil {
		return nil, err
	}
	if record.BaselineID == fromID {
		return a.Retunes(ctx, toID)
	}
	compiled, err := a.compile(ctx, record.Recipe)
	if err != nil {
		return nil, err
	}
	return compiled.Retunes(from, to)
}
