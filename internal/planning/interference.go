package planning

import (
	"cmp"
	"slices"

	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/solver"
)

// An InterferenceReport says where a plan's interference lies.
type InterferenceReport struct {
	Total float64 `json:"total"`

	// Cells and Pairs hold those with any interference, the worst first.
	Cells []CellInterference `json:"cells"`
	Pairs []PairInterference `json:"pairs"`
}

// CellInterference sums the pairs that a cell is in, so each pair counts for two cells.
type CellInterference struct {
	Cell  string  `json:"cell"`
	Total float64 `json:"total"`
}

// PairInterference is the cost between two cells, in both directions.
type PairInterference struct {
	Cell     string  `json:"cell"`
	Other    string  `json:"other"`
	Co       float64 `json:"co"`
	Adjacent float64 `json:"adjacent"`
	Total    float64 `json:"total"`
}

// Interference breaks down a plan's cost. It is nil with no measurements.
func (c *Compiled) Interference(plan *plan.Plan) *InterferenceReport {
	return PlanInterference(c.Case, plan)
}

// PlanInterference is Compiled.Interference for a valid case that is not compiled.
func PlanInterference(input Case, p *plan.Plan) *InterferenceReport {
	cells := input.Network.Cells
	if len(input.Network.Interference) == 0 {
		return nil
	}
	c := &Compiled{Case: input, index: input.Network.Index(), layering: newLayering(input.Network, input.Profile)}
	channels, _ := c.solverPlan(p)
	report := &InterferenceReport{Cells: []CellInterference{}, Pairs: []PairInterference{}}
	byCell, places := make([]float64, len(cells)), map[[2]int]int{}
	for _, row := range input.Network.Interference {
		co, adjacent := row.Costs(channels[row.Cell], channels[row.Other])
		total := co + adjacent
		if total == 0 || !c.sameBand(row.Cell, row.Other) {
			continue
		}
		key := network.Unordered(row.Cell, row.Other)
		if _, seen := places[key]; !seen {
			places[key] = len(report.Pairs)
			report.Pairs = append(report.Pairs, PairInterference{Cell: cells[key[0]].Name, Other: cells[key[1]].Name})
		}
		pair := &report.Pairs[places[key]]
		pair.Co, pair.Adjacent, pair.Total = plan.TidyCost(pair.Co+co), plan.TidyCost(pair.Adjacent+adjacent), plan.TidyCost(pair.Total+total)
		byCell[row.Cell] += total
		byCell[row.Other] += total
		report.Total += total
	}
	for i, total := range byCell {
		if total > 0 {
			report.Cells = append(report.Cells, CellInterference{cells[i].Name, plan.TidyCost(total)})
		}
	}
	report.Total = plan.TidyCost(report.Total)
	slices.SortStableFunc(report.Cells, func(a, b CellInterference) int { return cmp.Compare(b.Total, a.Total) })
	slices.SortStableFunc(report.Pairs, func(a, b PairInterference) int { return cmp.Compare(b.Total, a.Total) })
	return report
}

// interference sums the measured cost of a plan, or is nil with no measurements.
func (c *Compiled) interference(p solver.Plan) *float64 {
	if len(c.Network.Interference) == 0 {
		return nil
	}
	total := 0.0
	for _, row := range c.Problem.Interference {
		co, adjacent := network.Interference(row).Costs(p[row.Cell], p[row.Other])
		total += co + adjacent
	}
	return new(plan.TidyCost(total))
}
