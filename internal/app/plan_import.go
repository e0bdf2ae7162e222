package app

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/catalog"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/input"
	"github.com/chanplan/chanplan/internal/formats/rowreader"
	"github.com/chanplan/chanplan/internal/importer"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/internal/words"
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
	tables   []rowreader.Inspection
	unnamed  int // cells with channels on air that the file leaves out
}

func (a *App) auditFile(ctx context.Context, request PlanRequest, file formats.File) (p auditedPlan, err error) {
	request.Fresh, request.BaselineID, request.Options = true, 0, options.Solve{}
	if p.recipe, p.compiled, err = a.prepare(ctx, request); err != nil {
		return p, err
	}
	p.recipe.Options = options.Solve{}
	in := input.Of(p.compiled.Network, p.compiled.Profile)
	p.plan, p.warnings, err = in.ReadPlan(file, true)
	if p.tables = in.Tables; err != nil {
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
			err = fault.InvalidField("partial", "a partial plan changes the plan on air, and the network has none")
		}
		return err
	}
	onAir, err := a.LoadPlan(ctx, network.OnAirPlanID)
	if err != nil {
		return err
	}
	whole := planning.OverNetwork(onAir.WithCells(p.plan, p.tables[0].Listed), p.compiled)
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

// ConfirmPlan is ImportPlan after a preview. The basis is as in an importer.Request.
func (a *App) ConfirmPlan(ctx context.Context, request PlanRequest, file formats.File, basis string) (Plan, error) {
	p, err := a.auditFile(ctx, request, file)
	if err := cmp.Or(err, importer.CheckBasis(basis, catalog.CaseKey(p.recipe))); err != nil {
		return Plan{}, err
	}
	bounds, err := a.QuickBounds(ctx, p.recipe, p.compiled)
	if err != nil {
		return Plan{}, err
	}
	outcome, err := planning.ImportedOutcome(planning.OverNetwork(p.plan, p.compiled), p.audit, bounds, p.warnings)
	if err != nil {
		return Plan{}, err
	}
	var stored Plan
	err = a.store.Update(ctx, func(tx *db.Tx) (err error) {
		stored, err = tx.AddImportedPlan(ctx, p.recipe, outcome)
		return err
	})
	return stored, err
}

// A PlanPreview is what importing a plan would store.
type PlanPreview struct {
	Audit    plan.Audit
	Warnings []string
	Basis    string

	// Tables has the plan's table, even where the import would fail.
	Tables []rowreader.Inspection

	// Unnamed counts the cells with channels on air that the file leaves out.
	Unnamed int

	// Diff leads from the plan CurrentID: the one on air, else the network's
	// newest. It is nil if the network has no plan.
	CurrentID int64
	Diff      *plan.Diff
}

// PreviewPlan reads and audits a plan as ImportPlan does, and stores nothing.
func (a *App) PreviewPlan(ctx context.Context, request PlanRequest, file formats.File) (PlanPreview, error) {
	p, err := a.auditFile(ctx, request, file)
	if err != nil {
		return PlanPreview{Tables: p.tables}, err
	}
	preview := PlanPreview{Audit: p.audit, Warnings: p.warnings, Basis: catalog.CaseKey(p.recipe), Tables: p.tables, Unnamed: p.unnamed}
	network, err := a.Network(ctx, p.recipe.Network.ID)
	if err != nil {
		return PlanPreview{}, err
	}
	if preview.CurrentID, err = a.chooseBaseline(ctx, PlanRequest{}, network); err != nil || preview.CurrentID == 0 {
		return preview, err
	}
	current, err := a.LoadPlan(ctx, preview.CurrentID)
	if err != nil {
		return PlanPreview{}, err
	}
	preview.Diff = plan.Compare(current, planning.OverNetwork(p.plan, p.compiled))
	return preview, nil
}
