package formats

import (
	"encoding/csv"
	"io"
	"slices"
	"strconv"

	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/solver"
)

// A PlanExport is a plan with what its columns are worked out from.
type PlanExport struct {
	Plan     *planning.Plan
	Baseline *planning.Plan // nil leaves out the change column
	Profile  planning.Profile
}

// A planRow is one channel of a cell, met or not, as text.
type planRow struct{ cell, channel, role, locked, change string }

// WritePlan writes a plan as CSV, one row a channel, with the optional columns
// that apply. ReadPlan reads it back unchanged.
func WritePlan(w io.Writer, export PlanExport) error {
	hasLocks := slices.ContainsFunc(export.Plan.Cells, func(cell planning.CellPlan) bool {
		return slices.ContainsFunc(cell.Channels, func(a planning.Assignment) bool { return a.Locked })
	})
	before := map[string][]int{}
	if export.Baseline != nil {
		for _, cell := range export.Baseline.Cells {
			before[cell.Cell] = channelNumbers(cell)
		}
	}
	out := csv.NewWriter(w)
	var record []string
	write := func(row planRow) {
		record = append(record[:0], row.cell, row.channel)
		if export.Plan.HasRoles {
			record = append(record, row.role)
		}
		if hasLocks {
			record = append(record, row.locked)
		}
		if export.Baseline != nil {
			record = append(record, row.change)
		}
		_ = out.Write(record) // the first error stays, for out.Error
	}
	write(planRow{"cell", "channel", "role", "locked", "change"})
	for _, cell := range export.Plan.Cells {
		for _, row := range planRows(cell, before[cell.Cell]) {
			write(row)
		}
	}
	out.Flush()
	return out.Error()
}

// planRows labels as many rows retuned as a diff counts, so an unmet row that
// stands for a channel taken off the air is one of them.
func planRows(cell planning.CellPlan, before []int) []planRow {
	rows := make([]planRow, len(cell.Channels)+cell.Unmet)
	retunes := solver.Diff(before, channelNumbers(cell), len(rows)).Retuned
	for i := range rows {
		row := planRow{cell: guard(cell.Cell), role: trafficRole, locked: "false"}
		if i == 0 {
			row.role = controlRole
		}
		met := i < len(cell.Channels)
		if met {
			row.channel = strconv.Itoa(cell.Channels[i].Channel)
			row.locked = strconv.FormatBool(cell.Channels[i].Locked)
		}
		switch {
		case met && slices.Contains(before, cell.Channels[i].Channel):
			row.change = "kept"
		case retunes > 0:
			row.change = "retuned"
			retunes--
		case met:
			row.change = "added"
		}
		rows[i] = row
	}
	return rows
}

func channelNumbers(cell planning.CellPlan) []int {
	numbers := make([]int, len(cell.Channels))
	for i, a := range cell.Channels {
		numbers[i] = a.Channel
	}
	return numbers
}
