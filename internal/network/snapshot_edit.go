package network

import (
	"cmp"
	"math"
	"slices"

	"github.com/chanplan/chanplan/internal/fault"
)

// Amount is a demand in the snapshot's unit.
func (s *Snapshot) Amount(d Demand) float64 {
	if s.Unit == InErlangs {
		return d.Erlangs
	}
	return float64(d.Channels)
}

// Amounts gives each listed cell's demand, in the snapshot's unit.
func (s *Snapshot) Amounts() map[string]float64 {
	amounts := make(map[string]float64, len(s.Demands))
	for _, d := range s.Demands {
		amounts[d.Cell] = s.Amount(d)
	}
	return amounts
}

// Edited gives a copy of the snapshot with the given cells' demands replaced.
// Each must be in the snapshot or in the network. An error is tied to the
// field "demand." followed by the cell's name.
func (s *Snapshot) Edited(network *Network, demands []Demand) (*Snapshot, error) {
	edited := &Snapshot{Unit: s.Unit, Demands: slices.Clone(s.Demands)}
	cells, rows := network.Index(), make(map[string]int, len(s.Demands))
	for i, d := range s.Demands {
		rows[d.Cell] = i
	}
	given := make(map[string]bool, len(demands))
	for _, d := range demands {
		row, listed := rows[d.Cell]
		_, known := cells[d.Cell]
		switch field, amount := "demand."+d.Cell, s.Amount(d); {
		case !listed && !known:
			return nil, fault.InvalidField(field, "there is no cell %q", d.Cell)
		case s.Unit == InErlangs && d.Channels != 0 || s.Unit != InErlangs && d.Erlangs != 0:
			return nil, fault.InvalidField(field, "cell %s: this snapshot counts %s", d.Cell, s.Unit)
		case s.Unit.Range().Check(amount) != nil:
			return nil, fault.InvalidField(field, "cell %s: the demand is not between 0 and %.0f", d.Cell, s.Unit.Range().High)
		case given[d.Cell]:
			return nil, fault.InvalidField(field, "cell %s is listed twice", d.Cell)
		case listed:
			edited.Demands[row] = d
		default:
			rows[d.Cell] = len(edited.Demands)
			edited.Demands = append(edited.Demands, d)
		}
		given[d.Cell] = true
	}
	return edited, nil
}

// Rounding says how grown demand becomes whole channels.
type Rounding string

// The kinds of rounding.
const (
	// RoundTotal makes the total grow by the percentage: the cells with the
	// largest fractions are rounded up, and the others down.
	RoundTotal   Rounding = "total"
	RoundNearest Rounding = "nearest" // each cell by itself, halves up
	RoundUp      Rounding = "up"      // each cell by itself
)

// A Growth changes demand by a percentage.
type Growth struct {
	Percent  float64  // counted to hundredths; negative shrinks
	Cells    []string // as Network.CellsNamed takes them; none means all
	Rounding Rounding // empty means RoundTotal; erlangs are not rounded
}

// GrowthEffect says what a growth did to the chosen cells.
type GrowthEffect struct {
	Cells, Changed       int
	Before, Exact, After float64 // totals; Exact is before rounding
}

const (
	maxPercent = 10_000

	// wholeChannel is one channel in hundredths of a percent. Whole numbers
	// keep 10 channels and 10% from being rounded up to 12.
	wholeChannel = 10_000
)

// Grown gives a copy of the snapshot with the growth applied. Errors are tied
// to percent, cells or rounding.
func (s *Snapshot) Grown(network *Network, growth Growth) (*Snapshot, GrowthEffect, error) {
	rounding := cmp.Or(growth.Rounding, RoundTotal)
	if !slices.Contains([]Rounding{RoundTotal, RoundNearest, RoundUp}, rounding) {
		return nil, GrowthEffect{}, fault.InvalidField("rounding", "rounding is total, nearest or up, not %q", rounding)
	}
	if growth.Percent < -100 || !bounded(growth.Percent, maxPercent) {
		return nil, GrowthEffect{}, fault.InvalidField("percent", "the percentage must be between -100 and %d", maxPercent)
	}
	rows, err := s.rowsOf(network, growth.Cells)
	if err != nil {
		return nil, GrowthEffect{}, err
	}
	factor := wholeChannel + int64(math.Round(growth.Percent*100))
	exact := make([]int64, len(rows))
	for i, row := range rows {
		exact[i] = int64(s.Demands[row].Channels) * factor
	}
	grown, effect := &Snapshot{Unit: s.Unit, Demands: slices.Clone(s.Demands)}, GrowthEffect{Cells: len(rows)}
	for i, channels := range rounding.apply(exact) {
		d, before := &grown.Demands[rows[i]], s.Amount(s.Demands[rows[i]])
		d.Channels, d.Erlangs = channels, d.Erlangs*float64(factor)/wholeChannel
		after := s.Amount(*d)
		if most := s.Unit.Range().High; after > most {
			return nil, GrowthEffect{}, fault.InvalidField("percent", "cell %s would need more than %.0f %s", d.Cell, most, s.Unit)
		}
		if after != before {
			effect.Changed++
		}
		effect.Before, effect.After = effect.Before+before, effect.After+after
	}
	effect.Exact = effect.Before * float64(factor) / wholeChannel
	return grown, effect, nil
}

// rowsOf finds the chosen cells' demands. Cells that have left the network
// are never chosen, so that they take no share of the growth.
func (s *Snapshot) rowsOf(network *Network, names []string) ([]int, error) {
	cells, err := network.CellsNamed(names)
	chosen := make(map[string]bool, len(cells))
	for _, cell := range cells {
		chosen[cell] = true
	}
	if len(names) == 0 {
		for _, cell := range network.Cells {
			chosen[cell.Name] = true
		}
	}
	var rows []int
	for i, d := range s.Demands {
		if chosen[d.Cell] {
			rows = append(rows, i)
		}
	}
	return rows, err
}

func (r Rounding) apply(exact []int64) []int {
	lift := map[Rounding]int64{RoundNearest: wholeChannel / 2, RoundUp: wholeChannel - 1}[r]
	channels, byFraction := make([]int, len(exact)), map[int64][]int{}
	var fractions int64
	for i, amount := range exact {
		channels[i] = int((amount + lift) / wholeChannel)
		byFraction[amount%wholeChannel] = append(byFraction[amount%wholeChannel], i)
		fractions += amount % wholeChannel
	}
	if r != RoundTotal {
		return channels
	}
	left := int((fractions + wholeChannel/2) / wholeChannel)
	for fraction := int64(wholeChannel - 1); left > 0; fraction-- {
		// Ties are spread over the list, or one end of the network would get all the growth.
		tied := byFraction[fraction]
		share := min(left, len(tied))
		for k := range share {
			channels[tied[(2*k+1)*len(tied)/(2*share)]]++
		}
		left -= share
	}
	return channels
}
