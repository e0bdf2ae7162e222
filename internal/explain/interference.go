package explain

import (
	"cmp"
	"slices"

	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/rules"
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

// Interference breaks down a plan's cost, under a profile that suits the network. It is nil with no measurements.
func Interference(net *network.Network, profile rules.Profile, p *plan.Plan) *InterferenceReport {
	cells := net.Cells
	if len(net.Interference) == 0 {
		return nil
	}
	mapping := profile.Mapping(net)
	channels, _ := p.Steps(&mapping)
	report := &InterferenceReport{Cells: []CellInterference{}, Pairs: []PairInterference{}}
	byCell, places := make([]float64, len(cells)), map[[2]int]int{}
	for _, row := range net.Interference {
		co, adjacent := row.Costs(channels[row.Cell], channels[row.Other])
		total := co + adjacent
		if total == 0 || !mapping.SameBand(row.Cell, row.Other) {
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
