package export

import (
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/spectrum"
)

// A Plan is a plan with what its columns are worked out from.
type Plan struct {
	Plan     *plan.Plan
	Baseline *plan.Plan // nil leaves out the change column
	Profile  rules.Profile
	Network  *network.Network // needed only for GeoJSON, and under a profile with layers
	Format   Format
}

// A planRow is one channel of a cell, met or not, as text.
type planRow struct{ cell, layer, channel, role, locked, change string }

// A planColumn is something that a plan says about each channel.
type planColumn struct {
	gridColumn
	value func(planRow) string
}

// columns lists those that apply, the channel first. Every form of a plan is
// built from this list.
func (e Plan) columns(withRole bool) []planColumn {
	var columns []planColumn
	add := func(applies bool, heading string, kind valueKind, value func(planRow) string) {
		if applies {
			columns = append(columns, planColumn{gridColumn{heading, kind}, value})
		}
	}
	tuned := func(r planRow) [2]string { return megahertz(e.Profile.NumberingOf(r.layer), r.channel) }
	add(true, "channel", numberValue, func(r planRow) string { return r.channel })
	add(withRole && e.Plan.HasRoles, "role", textValue, func(r planRow) string { return r.role })
	add(hasLocks(e.Plan), "locked", flagValue, func(r planRow) string { return r.locked })
	add(e.Baseline != nil, "change", textValue, func(r planRow) string { return r.change })
	add(e.Profile.HasFrequencies(), "uplink_mhz", numberValue, func(r planRow) string { return tuned(r)[0] })
	add(e.Profile.HasFrequencies(), "downlink_mhz", numberValue, func(r planRow) string { return tuned(r)[1] })
	return columns
}

// megahertz gives the uplink and the downlink, which are empty for no channel
// and for one that the band lacks.
func megahertz(numbering spectrum.Numbering, channel string) [2]string {
	if number, err := strconv.Atoi(channel); err == nil {
		if uplink, downlink, ok := numbering.Frequencies(number); ok {
			return [2]string{uplink.MHz(), downlink.MHz()}
		}
	}
	return [2]string{}
}

func hasLocks(p *plan.Plan) bool {
	return slices.ContainsFunc(p.Cells, func(cell plan.CellPlan) bool {
		return slices.ContainsFunc(cell.Channels, func(a plan.Assignment) bool { return a.Locked })
	})
}

// WritePlan writes a plan in its format. ReadPlan reads every table back unchanged.
func WritePlan(w io.Writer, export Plan) error {
	switch {
	case export.Format.Type == GeoJSON:
		return export.writeGeoJSON(w)
	case export.Format.Wide:
		return export.wideGrid().write(w, export.Format.Type)
	}
	return export.longGrid().write(w, export.Format.Type)
}

// cells yields each cell of the plan with its rows.
func (e Plan) cells(yield func(plan.CellPlan, []planRow) bool) {
	changed, layers := map[string]plan.CellDiff{}, e.Profile.CellLayers(e.Network)
	if e.Baseline != nil {
		for _, cell := range plan.Compare(e.Baseline, e.Plan).Cells {
			changed[cell.Cell] = cell
		}
	}
	for _, cell := range e.Plan.Cells {
		if !yield(cell, planRows(cell, layers[cell.Cell], changed[cell.Cell])) {
			return
		}
	}
}

func (e Plan) longGrid() grid {
	columns := e.columns(true)
	g := grid{name: "plan", columns: []gridColumn{{"cell", textValue}}}
	for _, c := range columns {
		g.columns = append(g.columns, c.gridColumn)
	}
	g.rows = func(yield func([]string) bool) {
		var record []string
		for _, rows := range e.cells {
			for _, row := range rows {
				record = append(record[:0], row.cell)
				for _, c := range columns {
					record = append(record, c.value(row))
				}
				if !yield(record) {
					return
				}
			}
		}
	}
	return g.withLayers(e.Profile.CellLayers(e.Network))
}

// wideGrid repeats each column for each of a cell's channels, as in tch1 and
// tch1_locked. The headings say the roles, and unmet channels are counted.
func (e Plan) wideGrid() grid {
	columns := e.columns(false)
	slots, anyUnmet := 1, false
	for _, cell := range e.Plan.Cells {
		slots, anyUnmet = max(slots, len(cell.Channels)), anyUnmet || cell.Unmet > 0
	}
	g := grid{name: "plan", columns: []gridColumn{{"cell", textValue}}}
	for i, c := range columns {
		for slot := range slots {
			heading := slotHeading(slot, e.Plan.HasRoles)
			if i > 0 {
				heading += "_" + c.heading
			}
			g.columns = append(g.columns, gridColumn{heading, c.kind})
		}
	}
	if anyUnmet {
		g.columns = append(g.columns, gridColumn{"unmet", numberValue})
	}
	g.rows = func(yield func([]string) bool) {
		record := make([]string, len(g.columns))
		for cell, rows := range e.cells {
			clear(record)
			record[0] = cell.Cell
			for i, c := range columns {
				for slot := range cell.Channels {
					record[1+i*slots+slot] = c.value(rows[slot])
				}
			}
			if anyUnmet {
				record[len(record)-1] = strconv.Itoa(cell.Unmet)
			}
			if !yield(record) {
				return
			}
		}
	}
	return g.withLayers(e.Profile.CellLayers(e.Network))
}

// withLayers ends each row with the layer of the cell that begins it. Nil adds no column.
func (g grid) withLayers(layers map[string]string) grid {
	if layers == nil {
		return g
	}
	rows := g.rows
	g.columns = append(g.columns, gridColumn{"layer", textValue})
	g.rows = func(yield func([]string) bool) {
		for record := range rows {
			if !yield(append(slices.Clip(record), layers[record[0]])) {
				return
			}
		}
	}
	return g
}

func slotHeading(slot int, hasRoles bool) string {
	switch {
	case !hasRoles:
		return fmt.Sprint("channel", slot+1)
	case constraint.RoleAt(slot) == constraint.Control:
		return "bcch"
	}
	return fmt.Sprint("tch", slot)
}

// planRows labels as many rows retuned as a diff counts, so an unmet row that
// stands for a channel taken off the air is one of them.
func planRows(cell plan.CellPlan, layer string, diff plan.CellDiff) []planRow {
	rows := make([]planRow, cell.Demand())
	retunes := diff.Retuned
	for i := range rows {
		row := planRow{cell: cell.Cell, layer: layer, role: string(constraint.RoleAt(i)), locked: "false"}
		if i < len(cell.Channels) {
			held := cell.Channels[i]
			change, _ := diff.ChangeTo(held.Channel)
			row.channel, row.locked, row.change = strconv.Itoa(held.Channel), strconv.FormatBool(held.Locked), string(change)
		} else if retunes > 0 {
			row.change = string(plan.Retuned)
		}
		if row.change == string(plan.Retuned) {
			retunes--
		}
		rows[i] = row
	}
	return rows
}
