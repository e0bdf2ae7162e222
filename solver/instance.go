package solver

import (
	"cmp"
	"slices"

	"github.com/chanplan/chanplan/solver/internal/kind"
	"github.com/chanplan/chanplan/solver/internal/model"
)

// An instance is a problem and its model, with the mapping between the two.
type instance struct {
	problem  *Problem
	baseline Plan
	model    *model.Model

	// constraints are as the problem states them. The model drops a kind that binds nothing.
	constraints constraints

	// origins holds, by layer, the problem's name for the model's channel 0.
	// Several bands all start there, so that tables are as wide as the widest alone.
	origins []int

	// origin is that of every cell, where there is one band.
	origin int

	// roles is how many of the model's cells stand for one of the problem's:
	// under Control two, for its control channel and for its traffic channels.
	roles int

	// fixed holds those channels of the cells outside a scope that the model has. It is nil without such cells.
	fixed Plan

	// costScale turns a cost of interference into the model's whole units.
	costScale float64
}

func newInstance(problem *Problem, baseline Plan) (*instance, error) {
	if err := problem.validate(); err != nil {
		return nil, err
	}
	if err := cmp.Or(problem.validateLayout(), problem.validateRoom()); err != nil {
		return nil, err
	}
	if err := problem.validatePlan("the baseline", baseline); err != nil {
		return nil, err
	}
	if err := problem.checkLocks(); err != nil {
		return nil, err
	}
	in := &instance{problem: problem, baseline: baseline, roles: 1, fixed: problem.fixedChannels()}
	in.constraints = append(problem.constraints(), constraintIf(baseline != nil, kind.Baseline, "there is a baseline")...)
	if in.rolesMatter() {
		in.roles = 2
	}
	width := in.readBands()
	spec := model.Spec{
		Kinds: in.constraints.kinds(), Width: width,
		HasBaseline: baseline != nil, HasRoles: in.roles == 2, BandUnlimited: width == model.Unlimited,
	}
	closed := in.readLayers(width)
	spec.Cells = make([]model.Cell, 0, in.roles*len(problem.Cells))
	for i := range problem.Cells {
		spec.Cells = in.appendCell(spec.Cells, i, closed[problem.Cells[i].Layer])
	}
	spec.Pairs, spec.Groups, spec.Couplings = in.readPairs(), in.readGroups(), in.readInterference()
	spec.Clashes = in.readClashes()
	in.model = model.New(spec)
	return in, nil
}

// gapsIn gives what an ascending set leaves out, from channel 0 to its end.
func gapsIn(channels []int32) (end int32, gaps []model.Range) {
	for _, channel := range channels {
		if channel > end {
			gaps = append(gaps, model.Range{Low: end, High: channel - 1})
		}
		end = max(end, channel+1)
	}
	return end, gaps
}

// appendCell adds the cell's roles, each with the channels that are closed to it.
func (in *instance) appendCell(cells []model.Cell, index int, closed [2][]model.Range) []model.Cell {
	given := &in.problem.Cells[index]
	if given.fixed {
		return in.appendFixedCell(cells, index)
	}
	control, traffic := in.problem.locksByRole(index)
	demands, locks := [2]int{given.Demand}, [2][]int{traffic}
	if in.roles == 2 {
		demands, locks = [2]int{min(given.Demand, 1), max(given.Demand-1, 0)}, [2][]int{control, traffic}
	}
	for role := range in.roles {
		cell := model.Cell{
			Demand: int32(demands[role]), Spacing: int32(max(1, given.Spacing)),
			Closed: closed[role], Locked: in.toModel(index, locks[role]), InRing: given.inRing,
		}
		if given.keepsViolations {
			cell.Excused = in.toModel(index, given.held)
		}
		if len(given.Blocked) > 0 {
			cell.Closed = slices.Clone(cell.Closed)
			for _, channel := range in.toModel(index, given.Blocked) {
				cell.Closed = append(cell.Closed, model.Range{Low: channel, High: channel})
			}
			cell.Closed = model.Merge(cell.Closed)
		}
		if in.baseline != nil && len(in.baseline[index]) > 0 {
			cell.Old = in.toModel(index, in.baseline[index])
			cell.HadControl, cell.OldControl = in.roles == 2 && role == 0, int32(in.baseline[index][0]-in.origins[given.Layer])
		}
		cells = append(cells, cell)
	}
	return cells
}

// toModel gives a set of a cell's channels as the model's, in order.
func (in *instance) toModel(cell int, channels []int) []int32 {
	return shifted(channels, in.origins[in.problem.Cells[cell].Layer])
}

func shifted(channels []int, origin int) []int32 {
	if len(channels) == 0 {
		return nil
	}
	set := make([]int32, len(channels))
	for i, channel := range channels {
		set[i] = int32(channel - origin)
	}
	slices.Sort(set)
	return slices.Compact(set)
}

// channelsByRole gives a plan's channels for each of the model's cells.
func (in *instance) channelsByRole(plan Plan) (byRole [][]int32) {
	for cell, channels := range plan {
		first := min(in.roles-1, len(channels))
		if in.roles == 2 {
			byRole = append(byRole, in.toModel(cell, channels[:first]))
		}
		byRole = append(byRole, in.toModel(cell, channels[first:]))
	}
	return byRole
}

// fromModel gives a model's plan as the problem's.
func (in *instance) fromModel(flat model.Plan) Plan {
	plan := make(Plan, len(in.problem.Cells))
	backing := make([]int, 0, len(flat))
	for i := range plan {
		if cell := &in.problem.Cells[i]; cell.fixed {
			plan[i] = slices.Clone(cell.Locked)
			continue
		}
		first := len(backing)
		for role := range in.roles {
			from := len(backing)
			for _, channel := range flat.Of(&in.model.Cells[i*in.roles+role]) {
				if channel != model.Unmet {
					backing = append(backing, int(channel)+in.origins[in.problem.Cells[i].Layer])
				}
			}
			slices.Sort(backing[from:])
		}
		plan[i] = slices.Clip(backing[first:])
	}
	return plan
}

// cellsOf gives the problem's cells behind some of the model's, in order.
func (in *instance) cellsOf(indexes []int32) []int {
	cells := make([]int, len(indexes))
	for i, index := range indexes {
		cells[i] = int(index) / in.roles
	}
	return distinct(cells)
}
