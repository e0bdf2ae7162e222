package db

import (
	"context"
	"database/sql"
	"errors"
	"time"

	"github.com/pressly/goose/v3"
	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/migrations"
)

// applicationID marks a file as ours. The first migration sets it.
const applicationID = 0x6368706c

// SQLite gives goose no lock, so processes that migrate one file at once can
// trip over each other. Each step is a transaction, and the loser tries again.
const (
	migrationTries = 5
	migrationPause = 50 * time.Millisecond
)

func migrate(ctx context.Context, pool *sql.DB) error {
	if err := checkOwnership(ctx, pool); err != nil {
		return err
	}
	for try := 1; ; try++ {
		err := applyMigrations(ctx, pool)
		if err == nil || try == migrationTries || fault.KindOf(err) != fault.KindInternal {
			return err
		}
		time.Sleep(time.Duration(try) * migrationPause)
	}
}

func checkOwnership(ctx context.Context, pool *sql.DB) error {
	var id, tables int
	err := pool.QueryRowContext(ctx, `
		SELECT application_id, (
			SELECT count(*) FROM sqlite_schema WHERE name NOT IN ('goose_db_version', 'sqlite_sequence')
		) FROM pragma_application_id`).Scan(&id, &tables)
	var failure *sqlite.Error
	switch {
	case err == nil && (id == applicationID || id == 0 && tables == 0):
		return nil
	case err == nil, errors.As(err, &failure) && failure.Code() == sqlite3.SQLITE_NOTADB:
		return fault.Invalid("not a chanplan database")
	}
	return err
}

func applyMigrations(ctx context.Context, pool *sql.DB) error {
	// The journal mode is kept in the file itself. Set in the connection
	// string, it would alter a file before that is known to be ours.
	if _, err := pool.ExecContext(ctx, "PRAGMA journal_mode = WAL"); err != nil {
		return err
	}
	provider, err := goose.NewProvider(goose.DialectSQLite3, pool, migrations.Files)
	if err != nil {
		return err
	}
	current, newest, err := provider.GetVersions(ctx)
	if err != nil {
		return err
	}
	if current > newest {
		return fault.Invalid("written by a newer release of chanplan (format %d; this one reads up to %d)", current, newest)
	}
	_, err = provider.Up(ctx)
	return err
}
