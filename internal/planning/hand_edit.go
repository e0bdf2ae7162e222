package planning

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/optional"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/spectrum"
	"github.com/chanplan/chanplan/solver"
)

// A HandEdit changes a plan: it unlocks, then moves, then locks. The rules are
// checked once all is done, so two cells can swap their channels.
type HandEdit struct {
	Unlock []plan.CellChannel `json:"unlock"`
	Moves  []Move             `json:"moves"`
	Lock   []plan.CellChannel `json:"lock"`
}

// A Move gives a cell one channel in place of another. With no From it serves
// an unmet channel, and with no To it leaves one unmet.
type Move struct {
	Cell string `json:"cell"`
	From *int   `json:"from"`
	To   *int   `json:"to"`
}

// An EditedPlan is what an edit would make of a plan.
type EditedPlan struct {
	Plan  *plan.Plan
	Audit plan.Audit

	// Conflicts are the rules that the edit breaks. What the plan broke before
	// is only in the audit, so that a faulty plan can be mended step by step.
	Conflicts []constraint.Violation

	// Moved is set if any channel or role differs, and not only locks.
	Moved bool

	// LeavesScope is set if a cell changes that the case's scope holds in place.
	LeavesScope bool

	// breaksRules is set if the audit has a violation that the case does not tolerate.
	breaksRules bool
}

// Edit applies an edit to a copy of a plan that has the network's cells in their
// order, and has the checker audit it.
func (c *Compiled) Edit(p *plan.Plan, edit HandEdit) (EditedPlan, error) {
	e := handEditor{Compiled: c, plan: &plan.Plan{Cells: slices.Clone(p.Cells), HasRoles: p.HasRoles}, touched: map[int]bool{}}
	if err := e.apply(edit); err != nil {
		return EditedPlan{}, err
	}
	edited, changed := EditedPlan{Plan: e.plan}, false
	for cell := range e.touched {
		before, after := p.Cells[cell], e.plan.Cells[cell]
		edited.Moved = edited.Moved || !slices.Equal(before.ChannelSet(), after.ChannelSet()) ||
			!optional.Equal(before.Control(e.hasRoles()), after.Control(e.hasRoles()))
		changed = changed || !slices.Equal(before.Channels, after.Channels)
	}
	if !changed {
		return EditedPlan{}, fault.Invalid("this changes nothing")
	}
	_, known, knownErr := c.audit(p, true)
	audit, faults, err := c.audit(e.plan, true)
	if err := cmp.Or(knownErr, err); err != nil {
		return EditedPlan{}, err
	}
	edited.Audit, edited.breaksRules = audit, len(faults) > 0
	old := make(map[constraint.Violation]bool, len(known))
	for _, v := range known {
		old[v] = true
	}
	edited.Conflicts = e.conflicts
	for _, v := range faults {
		cell := c.Index[v.Cell]
		edited.LeavesScope = edited.LeavesScope || v.Rule == constraint.Rule(solver.RuleScope)
		if v.Rule == rules.Demand {
			if len(e.plan.Cells[cell].Channels) > len(p.Cells[cell].Channels) {
				edited.Conflicts = append(edited.Conflicts, v)
			}
		} else if !old[v] || c.locksInto(e.plan, v) && !c.locksInto(p, v) {
			edited.Conflicts = append(edited.Conflicts, v)
		}
	}
	return edited, nil
}

// locksInto says whether locks hold a violation in place, so that no later run
// could repair it.
func (c *Compiled) locksInto(plan *plan.Plan, v constraint.Violation) bool {
	return plan.Cells[c.Index[v.Cell]].Locks(v.Channel) && plan.Cells[c.Index[v.Other]].Locks(v.OtherChannel)
}

type handEditor struct {
	*Compiled
	plan      *plan.Plan
	touched   map[int]bool // the cells whose channels are the copy's own
	conflicts []constraint.Violation
}

// hasRoles also holds for a plan that states roles under a profile that has none.
func (e *handEditor) hasRoles() bool { return e.plan.HasRoles || e.HasRoles() }

func (e *handEditor) apply(edit HandEdit) error {
	if err := e.setLocks(edit.Unlock, false); err != nil {
		return fault.Field("unlock", err)
	}
	for _, move := range edit.Moves {
		if err := e.move(move); err != nil {
			return err
		}
	}
	return fault.Field("lock", e.setLocks(edit.Lock, true))
}

func (e *handEditor) row(name string) (*plan.CellPlan, error) {
	cell, err := e.Find(name)
	if err != nil {
		return nil, fault.Invalid("%w", err)
	}
	row := &e.plan.Cells[cell]
	if !e.touched[cell] {
		e.touched[cell], row.Channels = true, slices.Clone(row.Channels)
	}
	return row, nil
}

func (e *handEditor) setLocks(channels []plan.CellChannel, locked bool) error {
	for _, held := range channels {
		row, err := e.row(held.Cell)
		if err != nil {
			return err
		}
		at, err := row.PlaceOf(held.Channel)
		if err != nil {
			return err
		}
		row.Channels[at].Locked = locked
	}
	return nil
}

func (e *handEditor) move(m Move) error {
	row, err := e.row(m.Cell)
	if err != nil {
		return fault.Field("cell", err)
	}
	if err := checkTarget(*row, m); err != nil {
		return fault.Field("to", err)
	}
	at := len(row.Channels)
	if m.From != nil {
		if at, err = row.PlaceOf(*m.From); err != nil {
			return fault.Field("from", err)
		}
		if row.Channels[at].Locked {
			e.conflicts = append(e.conflicts, constraint.Violation{
				Cell: m.Cell, Other: m.Cell, Rule: rules.Lock, Channel: *m.From, OtherChannel: *m.From,
				Message: fmt.Sprintf("channel %d of cell %s is locked; unlock it first", *m.From, m.Cell),
			})
		}
		row.Channels = slices.Delete(row.Channels, at, at+1)
	}
	if m.To != nil {
		row.Channels = slices.Insert(row.Channels, at, plan.Assignment{Channel: *m.To})
	}
	_, traffic := row.ByRole(e.hasRoles())
	cell := e.Index[m.Cell]
	slices.SortFunc(traffic, func(a, b plan.Assignment) int {
		return cmp.Compare(e.Step(cell, a.Channel), e.Step(cell, b.Channel))
	})
	row.Unmet = max(0, e.Problem.Cells[cell].Demand-len(row.Channels))
	return nil
}

func checkTarget(row plan.CellPlan, m Move) error {
	switch {
	case m.To == nil && m.From == nil:
		return fault.Invalid("name the channel that cell %s should get", m.Cell)
	case m.To == nil:
		return nil
	case *m.To < 0 || *m.To > spectrum.MaxChannel:
		return fault.Invalid("a channel is a whole number from 0 to %d", spectrum.MaxChannel)
	case slices.Contains(row.ChannelSet(), *m.To):
		return fault.Invalid("cell %s already has channel %d", m.Cell, *m.To)
	}
	return nil
}
