// Package catalog finds stored versions by name, loads them and compiles their
// cases. Versions never change, so it keeps what it has loaded in a cache.
package catalog

import (
	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/cache"
)

// A Catalog is safe for concurrent use. Listings come straight from the embedded reader.
type Catalog struct {
	db.Reader
	cache *cache.Cache
}

// New makes a catalog that keeps its values in shared.
func New(reader db.Reader, shared *cache.Cache) *Catalog {
	return &Catalog{Reader: reader, cache: shared}
}
