package app

import (
	"container/list"
	"context"
	"sync"

	"golang.org/x/sync/singleflight"
)

// cacheBytes has room for a network of 100,000 cells with a few of its plans.
const cacheBytes = 384 << 20

// A cache keeps the most recently used values up to a total size. It holds
// only what never changes, so nothing in it goes stale.
type cache struct {
	loads singleflight.Group

	mu      sync.Mutex
	free    int
	order   list.List // of cacheEntry, most recently used first
	entries map[string]*list.Element
}

type cacheEntry struct {
	key   string
	value any
	size  int
}

func newCache(size int) *cache {
	return &cache{free: size, entries: map[string]*list.Element{}}
}

// cached gives the value under key, loading it once however many ask at a time.
func cached[T any](ctx context.Context, c *cache, key string, size func(T) int, load func(context.Context) (T, error)) (T, error) {
	value, err, _ := c.loads.Do(key, func() (any, error) {
		if value, ok := c.get(key); ok {
			return value, nil
		}
		// Others may be waiting on this load, so its first caller cannot cancel it.
		value, err := load(context.WithoutCancel(ctx))
		if err == nil {
			c.put(cacheEntry{key, value, size(value)})
		}
		return value, err
	})
	return value.(T), err
}

func (c *cache) get(key string) (any, bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	element, ok := c.entries[key]
	if !ok {
		return nil, false
	}
	c.order.MoveToFront(element)
	return element.Value.(cacheEntry).value, true
}

// put keeps the new entry even if it alone is too large, since it is in use.
func (c *cache) put(entry cacheEntry) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.entries[entry.key] = c.order.PushFront(entry)
	for c.free -= entry.size; c.free < 0 && c.order.Len() > 1; {
		oldest := c.order.Remove(c.order.Back()).(cacheEntry)
		delete(c.entries, oldest.key)
		c.free += oldest.size
	}
}
