// Package cache keeps values that never change, up to a total size.
package cache

import (
	"container/list"
	"context"
	"sync"

	"golang.org/x/sync/singleflight"
)

// A Cache keeps the most recently used values up to a total size. It holds
// only what never changes, so nothing in it goes stale.
type Cache struct {
	loads singleflight.Group

	mu      sync.Mutex
	free    int
	order   list.List // of entry, most recently used first
	entries map[string]*list.Element
}

type entry struct {
	key   string
	value any
	size  int
}

// New makes a cache of that many bytes.
func New(size int) *Cache {
	return &Cache{free: size, entries: map[string]*list.Element{}}
}

// Load gives the value under key, loading it once however many ask at a time.
func Load[T any](ctx context.Context, c *Cache, key string, size func(T) int, load func(context.Context) (T, error)) (T, error) {
	value, err, _ := c.loads.Do(key, func() (any, error) {
		if value, ok := c.get(key); ok {
			return value, nil
		}
		// Others may be waiting on this load, so its first caller cannot cancel it.
		value, err := load(context.WithoutCancel(ctx))
		if err == nil {
			c.put(entry{key, value, size(value)})
		}
		return value, err
	})
	return value.(T), err
}

func (c *Cache) get(key string) (any, bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	element, ok := c.entries[key]
	if !ok {
		return nil, false
	}
	c.order.MoveToFront(element)
	return element.Value.(entry).value, true
}

// put keeps the new entry even if it alone is too large, since it is in use.
func (c *Cache) put(added entry) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.entries[added.key] = c.order.PushFront(added)
	for c.free -= added.size; c.free < 0 && c.order.Len() > 1; {
		oldest := c.order.Remove(c.order.Back()).(entry)
		delete(c.entries, oldest.key)
		c.free += oldest.size
	}
}
