package solver

import (
	"slices"

	"github.com/chanplan/chanplan/solver/internal/model"
)

// An instance is a problem and its model, with the way between the two.
type instance struct {
	problem  *Problem
	baseline Plan
	model    *model.Model

	// origin is the problem's name for the model's channel 0.
	origin int
}

func newInstance(problem *Problem, baseline Plan) (*instance, error) {
	if err := problem.validate(); err != nil {
		return nil, err
	}
	if err := problem.validateLayout(); err != nil {
		return nil, err
	}
	if err := problem.validatePlan("the baseline", baseline); err != nil {
		return nil, err
	}
	if err := problem.checkLocks(); err != nil {
		return nil, err
	}
	in := &instance{problem: problem, baseline: baseline}
	width, gaps := in.readBand()
	cells := make([]model.Cell, len(problem.Cells))
	for i := range cells {
		cells[i] = in.readCell(i, gaps)
	}
	pairs := make([]model.Pair, len(problem.Separations))
	for i, s := range problem.Separations {
		pairs[i] = model.Pair{Cell: int32(s.Cell), Other: int32(s.Other), Separation: int32(s.Min)}
	}
	in.model = model.New(cells, pairs, width, baseline != nil)
	return in, nil
}

func (in *instance) readBand() (width int32, gaps []model.Range) {
	if in.problem.Channels == nil {
		return model.Unlimited, nil
	}
	if len(in.problem.Channels) == 0 {
		return 0, nil
	}
	in.origin = slices.Min(in.problem.Channels)
	for _, channel := range in.toModel(in.problem.Channels) {
		if channel > width {
			gaps = append(gaps, model.Range{Low: width, High: channel - 1})
		}
		width = channel + 1
	}
	return width, gaps
}

func (in *instance) readCell(index int, gaps []model.Range) model.Cell {
	given := &in.problem.Cells[index]
	cell := model.Cell{
		Demand: int32(given.Demand), Spacing: int32(max(1, given.Spacing)),
		Closed: gaps, Locked: in.toModel(given.Locked),
	}
	if len(given.Blocked) > 0 {
		cell.Closed = slices.Clone(gaps)
		for _, channel := range in.toModel(given.Blocked) {
			cell.Closed = append(cell.Closed, model.Range{Low: channel, High: channel})
		}
		cell.Closed = model.Merge(cell.Closed)
	}
	if in.baseline != nil {
		cell.Old = in.toModel(in.baseline[index])
	}
	return cell
}

// toModel gives a set of the problem's channels as the model's, in order.
func (in *instance) toModel(channels []int) []int32 {
	if len(channels) == 0 {
		return nil
	}
	set := make([]int32, len(channels))
	for i, channel := range channels {
		set[i] = int32(channel - in.origin)
	}
	slices.Sort(set)
	return slices.Compact(set)
}

// fromModel gives a model's plan as the problem's.
func (in *instance) fromModel(flat model.Plan) Plan {
	plan := make(Plan, len(in.problem.Cells))
	backing := make([]int, 0, len(flat))
	for i := range plan {
		first := len(backing)
		for _, channel := range flat.Of(&in.model.Cells[i]) {
			if channel != model.Unmet {
				backing = append(backing, int(channel)+in.origin)
			}
		}
		plan[i] = slices.Clip(backing[first:])
		slices.Sort(plan[i])
	}
	return plan
}
