package solver

import (
	"context"
	"fmt"
	"slices"
	"time"
)

// A district is the cells that a solve may change, with the fixed cells that bear on
// them. Its plans have the scores of the whole, so the work follows the scope and not the network.
type district struct {
	subproblem
	whole *Problem

	// interference is that among fixed cells, which the district leaves out.
	interference float64
}

// district takes a problem that is not malformed.
func (p *Problem) district() (d district, _ error) {
	if err := p.validateLayout(); err != nil {
		return d, err
	}
	if err := p.constraints().beyond(splitHandles); err != nil {
		return d, internalError(fmt.Errorf("a scope cannot be solved apart: %w", err))
	}
	d.whole, d.Problem = p, &Problem{Channels: p.Channels, ChannelNumber: p.ChannelNumber, Layers: p.Layers}
	place := newRenumbering(len(p.Cells))
	for i, matters := range p.cellsThatMatter() {
		if matters {
			place[i], d.Cells, d.original = len(d.Cells), append(d.Cells, p.Cells[i]), append(d.original, i)
		}
	}
	changeable := *p
	changeable.Separations = nil
	for _, s := range p.Separations {
		if !p.bothFixed(s.Cell, s.Other) {
			changeable.Separations = append(changeable.Separations, s)
		}
	}
	changeable.copyRules(d.Problem, place)
	amongFixed := Problem{Cells: p.Cells}
	for i, row := range p.Interference {
		if p.bothFixed(row.Cell, row.Other) {
			if amongFixed.Interference = append(amongFixed.Interference, row); i > 0 {
				continue
			}
			row.Co, row.Adjacent = 0, 0 // with no row at all, the span would count instead
		}
		place.movePair(&row.Cell, &row.Other)
		d.Interference = append(d.Interference, row)
	}
	if amongFixed.Interference != nil {
		c := checker{problem: &amongFixed, plan: p.heldPlan()}
		if c.plan != nil {
			c.measureInterference()
		}
		d.interference = c.audit.Interference
	}
	d.Layout = p.Layout.within(d.original, place)
	return d, nil
}

// cellsThatMatter marks the cells that may change and those that a rule or a cost joins to
// them. To keep the objectives and the span, it adds a cell of each layer, and those at the ends of each band.
func (p *Problem) cellsThatMatter() []bool {
	matters := make([]bool, len(p.Cells))
	join := func(cell, other int) {
		if !p.bothFixed(cell, other) {
			matters[cell], matters[other] = true, true
		}
	}
	p.eachLink(join)
	for i, row := range p.Interference {
		if join(row.Cell, row.Other); i == 0 {
			matters[row.Cell], matters[row.Other] = true, true
		}
	}
	type end struct{ cell, channel int }
	ends, layerSeen := map[int]*[2]end{}, make([]bool, len(p.layers()))
	for i := range p.Cells {
		cell := &p.Cells[i]
		matters[i], layerSeen[cell.Layer] = matters[i] || !cell.fixed || !layerSeen[cell.Layer], true
		if !cell.fixed || len(cell.held) == 0 {
			continue
		}
		low, high := end{i, slices.Min(cell.held)}, end{i, slices.Max(cell.held)}
		band := ends[p.bandOf(i)]
		if band == nil {
			ends[p.bandOf(i)] = &[2]end{low, high}
			continue
		}
		if low.channel < band[0].channel {
			band[0] = low
		}
		if high.channel > band[1].channel {
			band[1] = high
		}
	}
	for _, band := range ends {
		matters[band[0].cell], matters[band[1].cell] = true, true
	}
	return matters
}

// inWhole gives a plan of the district as one of the whole problem.
func (d district) inWhole(plan Plan) Plan {
	whole := make(Plan, len(d.whole.Cells))
	for i := range whole {
		whole[i] = slices.Clone(d.whole.Cells[i].held)
	}
	for cell, original := range d.original {
		whole[original] = plan[cell]
	}
	return whole
}

func (d district) scoreInWhole(score Score) Score {
	score.Interference, score.InterferenceBound = score.Interference+d.interference, score.InterferenceBound+d.interference
	return score
}

// resultInWhole has the checker read the whole problem, which guards against a mistake in cutting it.
func (d district) resultInWhole(result Result, baseline Plan) (Result, error) {
	// The district's own check has held its interference to the checker's, so only the sum can differ.
	tolerance := 1e-6 * result.Interference
	result.Score, result.Plan, result.ExtraChannels = d.scoreInWhole(result.Score), d.inWhole(result.Plan), d.extraChannelsInWhole(result)
	result.Obstacle, result.InTheWay = pick(d.original, result.Obstacle), pick(d.original, result.InTheWay)
	result.Bounds = slices.Clone(result.Bounds)
	for i := range result.Bounds {
		result.Bounds[i].Cells = pick(d.original, result.Bounds[i].Cells)
	}
	if err := d.whole.verify(&result, baseline, tolerance); err != nil {
		return Result{}, withheldError(result.Algorithm, err)
	}
	return result, nil
}

// options are those for solving the district in place of the whole.
func (d district) options(whole Options) Options {
	own := whole
	own.Baseline, own.Start = pick(whole.Baseline, d.original), pick(whole.Start, d.original)
	if whole.Progress != nil {
		own.Progress = func(p Progress) { whole.Progress(Progress{d.scoreInWhole(p.Score), p.Elapsed}) }
	}
	if whole.Improved != nil {
		own.Improved = func(plan func() (Plan, error)) {
			whole.Improved(func() (Plan, error) {
				part, err := plan()
				if err != nil {
					return nil, err
				}
				return d.inWhole(part), nil
			})
		}
	}
	if whole.StopAt != nil && whole.MaxRetunes != nil {
		own.StopAt = new(*whole.StopAt - d.interference)
	}
	return own
}

// outsideShare is the part of the time that is kept for finding what is in a scope's way.
const outsideShare = 0.08

func solveInScope(ctx context.Context, given *Problem, options Options) (Result, error) {
	began := time.Now()
	problem, err := given.under(options)
	if err != nil {
		return Result{}, err
	}
	if err := problem.validatePlan("the start", options.Start); err != nil {
		return Result{}, err
	}
	d, err := problem.district()
	if err != nil {
		return Result{}, err
	}
	own, limit := d.options(options), options.limit()
	if limit > 0 {
		own.Time = max(1, time.Duration((1-outsideShare)*float64(limit))-2*time.Since(began))
	}
	result, err := solveWhole(ctx, d.Problem, own)
	if err == nil {
		result, err = d.resultInWhole(result, options.Baseline)
	}
	if err == nil && result.Unmet > 0 && problem.hasFixedCells() {
		inTime, cancel := withDeadline(ctx, began, limit, 0)
		defer cancel()
		err = problem.findInTheWay(inTime, given, options, &result)
	}
	if err != nil {
		return Result{}, err
	}
	result.Elapsed = time.Since(began)
	return result, nil
}
