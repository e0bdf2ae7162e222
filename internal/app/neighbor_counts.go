package app

import (
	"context"
	"fmt"
)

// NeighborCounts gives how many neighbors each cell of a network's version
// has. The counts are shared: never change them.
func (a *App) NeighborCounts(ctx context.Context, versionID int64) ([]int, error) {
	size := func(counts []int) int { return 8 * len(counts) }
	return cached(ctx, a.cache, fmt.Sprint("neighbor counts ", versionID), size, func(ctx context.Context) ([]int, error) {
		network, err := a.LoadNetwork(ctx, versionID)
		if err != nil {
			return nil, err
		}
		return network.NeighborCounts(), nil
	})
}
