package app

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/chanplan/chanplan/internal/optional"
	"github.com/chanplan/chanplan/internal/plan"
)

// A Verdict is what Verify found.
type Verdict struct {
	Sound    bool      `json:"sound"`
	Plans    int       `json:"plans"` // how many were audited
	Findings []Finding `json:"findings"`
}

// A Finding is one thing wrong with a database.
type Finding struct {
	Check   string `json:"check"` // integrity, foreign_keys, rows, tags or plan
	PlanID  *int64 `json:"plan"`
	Message string `json:"message"`
}

// Verify checks the file, and audits every plan afresh against its stored
// figures. It changes nothing.
func (a *App) Verify(ctx context.Context) (Verdict, error) {
	verdict := Verdict{Findings: []Finding{}}
	damage, err := a.store.FindDamage(ctx)
	if err != nil {
		return verdict, err
	}
	for _, found := range damage {
		verdict.Findings = append(verdict.Findings, Finding{Check: found.Check, Message: found.Message})
	}
	plans, err := a.Plans(ctx, 0)
	if err != nil {
		verdict.Findings = append(verdict.Findings, Finding{Check: "plan", Message: "the plans cannot be listed: " + err.Error()})
	}
	for _, plan := range slices.Backward(plans) {
		for _, message := range a.verifyPlan(ctx, plan) {
			verdict.Findings = append(verdict.Findings, Finding{"plan", &plan.ID, fmt.Sprintf("plan %d %s", plan.ID, message)})
		}
		if ctx.Err() != nil {
			break
		}
	}
	verdict.Plans, verdict.Sound = len(plans), len(verdict.Findings) == 0
	return verdict, ctx.Err()
}

func (a *App) verifyPlan(ctx context.Context, record Plan) (wrong []string) {
	// Loading assumes sound rows, so a damaged file can make it panic.
	defer func() {
		if cause := recover(); cause != nil {
			wrong = []string{fmt.Sprint("cannot be read: ", cause)}
		}
	}()
	compiled, err := a.Compile(ctx, record.Recipe)
	if err != nil {
		return []string{"has inputs that cannot be read: " + err.Error()}
	}
	plan, err := a.store.LoadPlan(ctx, record.ID)
	if err != nil {
		return []string{"cannot be read: " + err.Error()}
	}
	check := compiled.Audit
	if record.ParentID != 0 {
		check = compiled.AuditEdited
	}
	audit, err := check(plan)
	if err != nil {
		return []string{"cannot be audited: " + err.Error()}
	}
	return mismatches(record, plan, compiled.Baseline, audit)
}

func mismatches(record Plan, p, baseline *plan.Plan, audit plan.Audit) (wrong []string) {
	compare := func(figure string, stored, found float64) {
		if math.Abs(stored-found) > 1e-9*max(1, math.Abs(stored)) {
			wrong = append(wrong, fmt.Sprintf("is stored with %s %.12g, and the audit finds %.12g", figure, stored, found))
		}
	}
	summary, channels, unmet := record.Summary, 0, 0
	for _, cell := range p.Cells {
		channels, unmet = channels+len(cell.Channels), unmet+cell.Unmet
	}
	compare("channels", float64(record.Channels), float64(channels))
	compare("violations", float64(record.Violations), float64(len(audit.Violations)))
	compare("unmet", float64(summary.Unmet), float64(audit.Unmet))
	compare("unmet rows", float64(unmet), float64(audit.Unmet))
	compare("dark", float64(summary.Dark), float64(audit.Dark))
	compare("lost", float64(summary.Lost), float64(audit.Lost))
	compare("inherited", float64(summary.Inherited), float64(audit.Inherited))
	compare("span", float64(summary.Span), float64(audit.Span))
	compare("interference", optional.Value(summary.Interference), optional.Value(audit.Interference))
	if baseline != nil {
		diff := plan.Compare(baseline, p)
		compare("retunes", float64(optional.Value(summary.Retunes)), float64(diff.Retuned))
		compare("released", float64(optional.Value(summary.Released)), float64(diff.Released))
		compare("baseline channels", float64(summary.BaselineChannels), float64(diff.Release().Of))
	}
	if summary.Status == "" || audit.Unmet > 0 {
		return wrong // bounds speak of plans that keep the rules and meet demand
	}
	if bound := optional.Value(summary.SpanBound); bound > audit.Span {
		wrong = append(wrong, fmt.Sprintf("has span %d, below its lower bound of %d", audit.Span, bound))
	}
	if bound, retunes := optional.Value(summary.RetunesBound), optional.Value(summary.Retunes); bound > retunes {
		wrong = append(wrong, fmt.Sprintf("has retunes %d, below its lower bound of %d", retunes, bound))
	}
	return wrong
}
