package db

import (
	"context"
	"database/sql"
	"errors"
	"strings"

	"github.com/chanplan/chanplan/db/internal/rowlist"
	"github.com/chanplan/chanplan/db/internal/sqlgen"
	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/plan"
)

// storePlanCells shares rows with the plan likeID, or without one with the network's newest.
func (t *Tx) storePlanCells(ctx context.Context, p *plan.Plan, networkID, likeID int64) (*int64, error) {
	like, err := t.q.FindLikelyPlanCellList(ctx, sqlgen.FindLikelyPlanCellListParams{PlanID: likeID, NetworkID: networkID})
	if err != nil && !errors.Is(err, sql.ErrNoRows) {
		return nil, err
	}
	return rowlist.Store(ctx, t.q, rowlist.Encode(p.Cells, writeCellPlan), like)
}

func writeCellPlan(w *rowlist.Writer, _ int, cell plan.CellPlan) {
	var locked []int
	for place, assignment := range cell.Channels {
		if assignment.Locked {
			locked = append(locked, place)
		}
	}
	w.Text(cell.Cell)
	w.Int(cell.Unmet)
	w.Ints(cell.Numbers())
	w.Ints(locked)
}

// A cellPlanReader carves the cells' channels and names from a few large pieces of
// memory, since a timeline reads millions of cells.
type cellPlanReader struct {
	numbers []int
	spare   []plan.Assignment
	names   strings.Builder
}

func (c *cellPlanReader) read(r *rowlist.Reader) plan.CellPlan {
	const piece = 1024
	name := r.Text()
	if c.names.Len()+len(name) > c.names.Cap() {
		c.names.Reset()
		c.names.Grow(max(piece, len(name)))
	}
	c.names.WriteString(name)
	cell := plan.CellPlan{Cell: c.names.String()[c.names.Len()-len(name):], Unmet: r.Int()}
	if c.numbers = r.Ints(c.numbers[:0]); len(c.numbers) > 0 {
		count := len(c.numbers)
		if count > len(c.spare) {
			c.spare = make([]plan.Assignment, max(piece, count))
		}
		cell.Channels, c.spare = c.spare[:count:count], c.spare[count:]
	}
	for place, number := range c.numbers {
		cell.Channels[place].Channel = number
	}
	for _, place := range r.Ints(c.numbers[:0]) {
		held := place >= 0 && place < len(cell.Channels)
		if r.Require(held); held {
			cell.Channels[place].Locked = true
		}
	}
	return cell
}

func (t *Tx) insertWarnings(ctx context.Context, planID int64, warnings []string) error {
	rows := t.bulk(ctx, "plan_warnings", "plan_id", "ordinal", "message")
	for i, warning := range warnings {
		rows.add(planID, i, warning)
	}
	return rows.close()
}

func (t *Tx) insertViolations(ctx context.Context, table string, planID int64, violations []constraint.Violation) error {
	rows := t.bulk(ctx, table,
		"plan_id", "ordinal", "rule", "cell", "other", "channel", "other_channel", "required", "message", "inherited")
	for i, v := range violations {
		rows.add(planID, i, string(v.Rule), v.Cell, v.Other, v.Channel, v.OtherChannel, v.Required, v.Message, flag(v.Inherited))
	}
	return rows.close()
}

// LoadPlan reads the channels of a plan.
func (r Reader) LoadPlan(ctx context.Context, id int64) (*plan.Plan, error) {
	head, err := r.q.GetPlanCellList(ctx, id)
	if err != nil {
		return nil, missing(err, "plan", id)
	}
	return r.readPlanCells(ctx, head.CellList, head.HasRoles)
}

func (r Reader) readPlanCells(ctx context.Context, list *int64, hasRoles int64) (*plan.Plan, error) {
	cells, err := rowlist.Read(ctx, r.q, list, new(cellPlanReader).read)
	return &plan.Plan{HasRoles: hasRoles == 1, Cells: cells}, err
}

// PlanSeries loads plans one after another, at the cost of what differs between them. If
// cells are named, it loads only those. The plans share memory: never change them.
func (r Reader) PlanSeries(ctx context.Context, cells ...string) func(id int64) (*plan.Plan, error) {
	series := rowlist.Series[plan.CellPlan]{Read: new(cellPlanReader).read, Only: cells}
	return func(id int64) (*plan.Plan, error) {
		head, err := r.q.GetPlanCellList(ctx, id)
		if err != nil {
			return nil, missing(err, "plan", id)
		}
		rows, err := series.Next(ctx, r.q, head.CellList)
		return &plan.Plan{HasRoles: head.HasRoles == 1, Cells: rows}, err
	}
}

// Audit gives the checker's verdict on a plan, as it was when the plan was stored.
func (r Reader) Audit(ctx context.Context, planID int64) (plan.Audit, error) {
	p, err := r.Plan(ctx, planID)
	if err != nil {
		return plan.Audit{}, err
	}
	rows, err := r.q.ListPlanViolations(ctx, planID)
	audit := plan.Audit{
		Valid:        p.Violations == 0,
		Score:        p.Summary.Score,
		Interference: p.Summary.Interference,
		Violations:   make([]constraint.Violation, len(rows)),
	}
	for i, row := range rows {
		audit.Violations[i] = violationRecord(row)
	}
	return audit, err
}

func violationRecord(row sqlgen.PlanViolation) constraint.Violation {
	return constraint.Violation{
		Cell: row.Cell, Other: row.Other, Rule: constraint.Rule(row.Rule), Message: row.Message,
		Channel: int(row.Channel), OtherChannel: int(row.OtherChannel), Required: int(row.Required), Inherited: row.Inherited == 1,
	}
}
