package db

import (
	"context"
	"database/sql"
	"fmt"
	"io/fs"
	"log/slog"
	"time"

	"github.com/gofrs/flock"
	"github.com/pressly/goose/v3"
)

// migrate brings the file at path to the newest format of files, and gives that.
func migrate(ctx context.Context, path string, pool *sql.DB, files fs.FS) (newest int64, _ error) {
	provider, err := goose.NewProvider(goose.DialectSQLite3, pool, files)
	if err != nil {
		return 0, err
	}
	sources := provider.ListSources()
	newest = sources[len(sources)-1].Version
	format, err := inspect(ctx, path, newest)
	if err != nil {
		return 0, err
	}
	// The journal mode is kept in the file itself. Set in the connection
	// string, it would alter a file before that is known to be ours.
	err = retryWhileBusy(ctx, func() error {
		_, err := pool.ExecContext(ctx, "PRAGMA journal_mode = WAL")
		return err
	})
	if err != nil || format == newest {
		return newest, err
	}

	// SQLite gives goose no lock, so processes take turns on a file of ours.
	turn := flock.New(path+"-migrating", flock.SetPermissions(lockPermissions))
	if _, err := turn.TryLockContext(ctx, busyPause); err != nil {
		return 0, err
	}
	defer discardLock(turn)
	if format, err = inspect(ctx, path, newest); err != nil || format == newest {
		return newest, err
	}
	if format > 0 {
		if err := backUpFormat(ctx, path, format); err != nil {
			return 0, err
		}
	}
	return newest, retryWhileBusy(ctx, func() error {
		_, err := provider.Up(ctx)
		return err
	})
}

func backUpFormat(ctx context.Context, path string, format int64) error {
	target := fmt.Sprintf("%s.format-%d.%s.bak", path, format, time.Now().UTC().Format("20060102T150405Z"))
	if err := backUp(ctx, path, target); err != nil {
		return fmt.Errorf("not upgraded, since it could not be backed up first: %w", err)
	}
	slog.Info("upgrading the database", "backup", target)
	return nil
}
