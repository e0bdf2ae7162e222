package solver

import (
	"slices"

	"github.com/chanplan/chanplan/solver/internal/kind"
	"github.com/chanplan/chanplan/solver/internal/model"
	"github.com/chanplan/chanplan/solver/internal/portfolio"
)

// readBands sets the origins, and gives the width of the widest band.
func (in *instance) readBands() (width int32) {
	layers, lowest := in.problem.layersInUse(), map[int]int{}
	for _, layer := range layers {
		low := 0
		if len(layer.Channels) > 0 {
			low = slices.Min(layer.Channels)
		}
		if before, seen := lowest[layer.Band]; !seen || low < before {
			lowest[layer.Band] = low
		}
	}
	for i, channels := range in.fixed {
		if band := in.problem.bandOf(i); len(channels) > 0 {
			lowest[band] = min(lowest[band], slices.Min(channels))
		}
	}
	for _, layer := range in.problem.layers() {
		in.origins = append(in.origins, lowest[layer.Band])
	}
	for _, layer := range layers {
		if in.origin = lowest[layer.Band]; layer.Channels == nil {
			width = model.Unlimited
		} else if len(layer.Channels) > 0 {
			width = max(width, int32(slices.Max(layer.Channels)-in.origin+1))
		}
	}
	for i, channels := range in.fixed {
		width = max(width, int32(highestOf(Plan{channels}, -maxChannel)-lowest[in.problem.bandOf(i)]+1))
	}
	return width
}

// readLayers gives the channels that are closed to each role of each layer, as
// ranges that the layer's cells share.
func (in *instance) readLayers(width int32) (byLayer [][2][]model.Range) {
	for i, layer := range in.problem.layers() {
		origin := in.origins[i]
		end, gaps := gapsIn(shifted(layer.Channels, origin))
		if layer.Channels == nil && origin < 0 {
			gaps = []model.Range{{Low: 0, High: int32(-origin - 1)}}
		} else if layer.Channels != nil && end < width {
			gaps = append(gaps, model.Range{Low: end, High: model.Unlimited})
		}
		closed := [2][]model.Range{gaps, gaps}
		for role, pool := range layer.pools() {
			if pool != nil && in.problem.Control != nil {
				end, outside := gapsIn(shifted(pool, origin))
				closed[role] = model.Merge(append(append(outside, gaps...), model.Range{Low: end, High: model.Unlimited}))
			}
		}
		byLayer = append(byLayer, closed)
	}
	return byLayer
}

// span sums those of the bands. The model knows of only one, and not of all fixed channels.
func (in *instance) span(best *portfolio.Candidate) (span int) {
	if !in.model.Kinds.Has(kind.SeveralBands) && in.fixed == nil {
		return best.Score.Span
	}
	byBand := map[int][]int{}
	for i, channels := range in.fromModel(best.Plan) {
		band := in.problem.bandOf(i)
		byBand[band] = append(byBand[band], channels...)
	}
	for _, channels := range byBand {
		if len(channels) > 0 {
			span += slices.Max(channels) - slices.Min(channels)
		}
	}
	return span
}
