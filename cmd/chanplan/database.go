package main

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"os"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/fault"
)

// databaseFlag says which database a command works on.
type databaseFlag struct {
	DB string `name:"db" placeholder:"FILE" help:"The database (default $$CHANPLAN_DB, else chanplan.db)."`
}

func (f databaseFlag) path() string { return cmp.Or(f.DB, os.Getenv("CHANPLAN_DB"), "chanplan.db") }

func (f databaseFlag) exists() bool { return exists(f.path()) }

func exists(path string) bool {
	_, err := os.Stat(path)
	return !errors.Is(err, fs.ErrNotExist)
}

// use runs work on the database, and never creates one for a mistyped path.
func (f databaseFlag) use(ctx context.Context, work func(*app.App) error) error {
	if !f.exists() {
		return fault.NotFound("there is no database %s; name one with --db, or import a network to start one", f.path())
	}
	return f.useOrCreate(ctx, work)
}

func (f databaseFlag) useOrCreate(ctx context.Context, work func(*app.App) error) error {
	a, err := app.Open(ctx, f.path())
	if err != nil {
		return err
	}
	return errors.Join(work(a), a.Close())
}

// checkOut keeps a mistyped --out from replacing the database.
func (f databaseFlag) checkOut(out string) error {
	if !isStdout(out) && app.IsPartOfDatabase(f.path(), out) {
		return fault.Invalid("cannot write %s: it is the database", out)
	}
	return checkWritable(out)
}
