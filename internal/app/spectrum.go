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
	parts := func(s *explain.Spectrum) []cache.Part {
		bytes := 24 * len(compiled.Network.Cells)
		for _, band := range s.Bands {
			bytes += 8 * len(band.Cells)
			for _, use := range band.Channels {
				bytes += 56 + 24*len(use.Cells)
			}
		}
		return append(catalog.CompiledParts(compiled), cache.PartAt(s, bytes))
	}
	return cache.LoadShared(ctx, a.cache, fmt.Sprint("spectrum ", planID), parts, func(ctx context.Context) (*explain.Spectrum, error) {
		plan, err := a.LoadPlan(ctx, planID)
		if err != nil {
			return nil, err
		}
		return explain.NewSpectrum(compiled.Set, plan), nil
	})
}
