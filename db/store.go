// Package db keeps networks, profiles, snapshots, plans and runs in one SQLite
// file. Versions and plans are written once and never changed.
package db

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"net/url"
	"path/filepath"
	"strings"
	"time"

	_ "modernc.org/sqlite" // the driver

	"github.com/chanplan/chanplan/db/internal/sqlgen"
)

// Pragmas go in the connection string, so that every connection of a pool has
// them. The busy time-out outlasts the largest import by another process.
const (
	readOptions  = "_pragma=busy_timeout(60000)&_pragma=query_only(1)"
	writeOptions = "_txlock=immediate&_pragma=busy_timeout(60000)&_pragma=synchronous(FULL)" +
		"&_pragma=foreign_keys(1)&_pragma=cache_size(-65536)&_pragma=journal_size_limit(67108864)"

	readConnections = 8
)

// A Store is an open database. Reads share a pool of connections, and changes
// take turns on a single one.
type Store struct {
	Reader
	reads, writes *sql.DB
}

// A Reader answers questions, from a Store or from within a Tx.
type Reader struct {
	q *sqlgen.Queries
}

// A Tx is one change in the making. Its reads see its own writes.
type Tx struct {
	Reader
	tx  *sql.Tx
	now time.Time
}

// Open opens the database at path, creating and migrating it as needed. A file
// that is not ours, or is from a newer release, is refused untouched.
func Open(ctx context.Context, path string) (*Store, error) {
	writes, err := connect(path, writeOptions, 1)
	if err != nil {
		return nil, err
	}
	if err := migrate(ctx, writes); err != nil {
		return nil, errors.Join(fmt.Errorf("%s: %w", path, err), writes.Close())
	}
	reads, err := connect(path, readOptions, readConnections)
	if err != nil {
		return nil, errors.Join(err, writes.Close())
	}
	return &Store{Reader: Reader{sqlgen.New(reads)}, reads: reads, writes: writes}, nil
}

func connect(path, options string, connections int) (*sql.DB, error) {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	// A Windows path needs a slash before its drive letter.
	location := "/" + strings.TrimPrefix(filepath.ToSlash(absolute), "/")
	source := url.URL{Scheme: "file", Path: location, RawQuery: options}
	pool, err := sql.Open("sqlite", source.String())
	if err != nil {
		return nil, err
	}
	pool.SetMaxOpenConns(connections)
	pool.SetMaxIdleConns(connections)
	return pool, nil
}

// Close closes the database.
func (s *Store) Close() error {
	return errors.Join(s.reads.Close(), s.writes.Close())
}

// Update runs change in one transaction, which is kept only if change returns
// nil.
func (s *Store) Update(ctx context.Context, change func(*Tx) error) error {
	tx, err := s.writes.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer tx.Rollback() //nolint:errcheck // there is nothing to undo after a commit
	if err := change(&Tx{Reader: Reader{sqlgen.New(tx)}, tx: tx, now: time.Now()}); err != nil {
		return err
	}
	return tx.Commit()
}
