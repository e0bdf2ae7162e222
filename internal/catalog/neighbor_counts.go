package catalog

import (
	"context"
	"fmt"

	"github.com/chanplan/chanplan/internal/cache"
)

// NeighborCounts gives how many neighbors each cell of a network's version
// has. The counts are shared: never change them.
func (c *Catalog) NeighborCounts(ctx context.Context, versionID int64) ([]int, error) {
	size := func(counts []int) int { return 8 * len(counts) }
	return cache.Load(ctx, c.cache, fmt.Sprint("neighbor counts ", versionID), size, func(ctx context.Context) ([]int, error) {
		network, err := c.LoadNetwork(ctx, versionID)
		if err != nil {
			return nil, err
		}
		return network.NeighborCounts(), nil
	})
}
