package app

import (
	"context"
	"fmt"

	"github.com/chanplan/chanplan/internal/cache"
	"github.com/chanplan/chanplan/internal/catalog"
	"github.com/chanplan/chanplan/internal/explain"
)

// Spectrum gives a plan's first band by channel, from which follow the other bands,
// a channel's reuse and what is free for a cell. It is shared: never change it.
func (a *App) Spectrum(ctx context.Context, planID int64) (*explain.Spectrum, error) {
	compiled, err := a.Compiled(ctx, planID)
	if err != nil {
		return nil, err
	}
	plan, err := a.LoadPlan(ctx, planID)
	if err != nil {
		return nil, err
	}
	// It keeps the case alive, so the case counts toward its size.
	size := func(s *explain.Spectrum) int {
		bytes := catalog.PlanBytes(plan) + catalog.CompiledBytes(compiled)
		for _, band := range s.Bands {
			bytes += 56*len(band.Channels) + 8*len(band.Cells)
		}
		return bytes
	}
	return cache.Load(ctx, a.cache, fmt.Sprint("spectrum ", planID), size,
		func(context.Context) (*explain.Spectrum, error) { return explain.NewSpectrum(compiled.Set, plan), nil })
}
