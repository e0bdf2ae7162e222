// Package app holds the use cases and the run queue that the commands and the
// workbench share. Errors that users can act on are of the fault kinds, tied to
// a form field where there is one.
package app

import (
	"context"

	"github.com/chanplan/chanplan/db"
)

// The store's records, so that callers need only this package.
type (
	// Version is [db.Version].
	Version = db.Version
	// Ref is [db.Ref].
	Ref = db.Ref
	// Network is [db.Network].
	Network = db.Network
	// NetworkVersion is [db.NetworkVersion].
	NetworkVersion = db.NetworkVersion
	// ProfileVersion is [db.ProfileVersion].
	ProfileVersion = db.ProfileVersion
	// SnapshotVersion is [db.SnapshotVersion].
	SnapshotVersion = db.SnapshotVersion
	// Options is [db.Options].
	Options = db.Options
	// Recipe is [db.Recipe].
	Recipe = db.Recipe
	// Plan is [db.Plan].
	Plan = db.Plan
	// Run is [db.Run].
	Run = db.Run
	// RunState is [db.RunState].
	RunState = db.RunState
)

// The states of a run.
const (
	RunQueued    = db.RunQueued
	RunRunning   = db.RunRunning
	RunDone      = db.RunDone
	RunFailed    = db.RunFailed
	RunCancelled = db.RunCancelled
)

// An App works on one database, and is safe for concurrent use. Listings come
// straight from the embedded reader.
type App struct {
	db.Reader
	store  *db.Store
	cache  *cache
	queued chan struct{} // wakes Work
}

// Open opens the database at path, creating it if need be.
func Open(ctx context.Context, path string) (*App, error) {
	store, err := db.Open(ctx, path)
	if err != nil {
		return nil, err
	}
	return &App{Reader: store.Reader, store: store, cache: newCache(cacheBytes), queued: make(chan struct{}, 1)}, nil
}

// Close closes the database. Work must have returned.
func (a *App) Close() error { return a.store.Close() }
