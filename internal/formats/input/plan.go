package input

import (
	"fmt"
	"maps"
	"slices"

	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/cellnames"
	"github.com/chanplan/chanplan/internal/formats/plantable"
	"github.com/chanplan/chanplan/internal/formats/rowreader"
	"github.com/chanplan/chanplan/internal/formats/table"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/words"
)

// ReadPlan reads a plan for the input's network, under its profile. If it is to be
// complete, a cell that the network lacks is an error.
func (in *Input) ReadPlan(file formats.File, complete bool) (*plan.Plan, []string, error) {
	return in.readPlanFile(file, complete, in.evidence(), nil)
}

// ReadEarlierPlan reads the plan that a later one, if any, is compared with. That shows which
// column of a sheet names the cells. The filters are for an input that has applied none.
func (in *Input) ReadEarlierPlan(file formats.File, later *plan.Plan, where []network.Filter) (*plan.Plan, []string, error) {
	evidence, names := in.evidence(), channelCounts(later)
	if in.names != nil {
		where = nil
	} else if len(names) > 0 {
		evidence.Mentions = [][][]string{{slices.Collect(maps.Keys(names))}}
	}
	p, warnings, err := in.readPlanFile(file, false, evidence, where)
	isShared := func(row plan.CellPlan) bool { _, ok := names[row.Cell]; return ok }
	if err == nil && len(names) > 0 && len(p.Cells) > 0 && !slices.ContainsFunc(p.Cells, isShared) {
		warnings = append(warnings,
			fmt.Sprintf("%s: none of its cells, such as %s, is in the later plan", file.Name, words.Quote(p.Cells[0].Cell)))
	}
	return p, warnings, err
}

func (in *Input) readPlanFile(file formats.File, complete bool, evidence table.Evidence, where []network.Filter,
) (*plan.Plan, []string, error) {
	t := rowreader.Open(file, rowreader.PlanLayout)
	var plan *plan.Plan
	if t.ChooseColumns(evidence, where, nil) {
		plan = plantable.Read(t, plantable.Context{Names: in.names, Profile: in.rules, Strict: complete})
	}
	if in.Tables = append(in.Tables, t.Inspection()); t.Total > 0 {
		return nil, nil, t.Err()
	}
	return plan, t.Warnings, nil
}

// Of is the input that a stored network and profile make, to read plans for.
func Of(network *network.Network, profile rules.Profile) *Input {
	return &Input{Network: network, Profile: profile, names: cellnames.Of(network), rules: &profile}
}

// ReadPlan reads a plan, long or wide, by itself, and gives its warnings. With a
// network, a cell that it lacks is an error.
func ReadPlan(file formats.File, network *network.Network) (*plan.Plan, []string, error) {
	in := &Input{}
	if network != nil {
		in.names = cellnames.Of(network)
	}
	return in.ReadPlan(file, network != nil)
}
