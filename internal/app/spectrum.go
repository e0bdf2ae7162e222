package app

import (
	"context"
	"fmt"

	"github.com/chanplan/chanplan/internal/planning"
)

// Spectrum gives a plan by channel, from which follow a channel's reuse and what
// is free for a cell. It is shared: never change it.
func (a *App) Spectrum(ctx context.Context, planID int64) (*planning.Spectrum, error) {
	compiled, err := a.Compiled(ctx, planID)
	if err != nil {
		return nil, err
	}
	plan, err := a.LoadPlan(ctx, planID)
	if err != nil {
		return nil, err
	}
	// It keeps the case alive, so the case counts toward its size.
	size := func(s *planning.Spectrum) int { return 56*len(s.Channels) + planBytes(plan) + compiledBytes(compiled) }
	return cached(ctx, a.cache, fmt.Sprint("spectrum ", planID), size,
		func(context.Context) (*planning.Spectrum, error) { return compiled.Spectrum(plan), nil })
}
