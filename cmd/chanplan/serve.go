package main

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/web"
)

const (
	headerTimeout = 10 * time.Second
	idleTimeout   = 2 * time.Minute

	// shutdownGrace is how long requests under way may take to finish.
	shutdownGrace = 5 * time.Second
)

type serveCommand struct {
	Addr     string       `default:"127.0.0.1:8080" placeholder:"HOST:PORT" help:"The loopback address to listen on (default ${default}). Port 0 picks a free one."`
	Demo     bool         `help:"Add an example town with three snapshots and their plans, unless it is there already."`
	Database databaseFlag `embed:""`
}

// Help is the detail under kong's one line.
func (*serveCommand) Help() string {
	return `Prints the workbench's address, and works the runs that are started there. The database is created if need be. Ctrl-C stops the workbench; a run that it cuts short starts again next time.

Examples:

  chanplan serve --demo
  chanplan serve --db north.db --addr 127.0.0.1:9000`
}

// AfterApply is kong's hook; an error is wrong usage.
func (c *serveCommand) AfterApply() error {
	host, _, err := net.SplitHostPort(c.Addr)
	switch {
	case err != nil:
		return fmt.Errorf("--addr %q is not HOST:PORT, such as 127.0.0.1:8080", c.Addr)
	case host != "localhost" && !net.ParseIP(host).IsLoopback():
		return fmt.Errorf("--addr %q is not a loopback address such as 127.0.0.1:8080, and the workbench has no login", c.Addr)
	}
	return nil
}

// Run serves the workbench until ctx ends.
func (c *serveCommand) Run(ctx context.Context, con *console) error {
	// Listening comes first, so that a port in use leaves no database behind.
	listener, err := net.Listen("tcp", c.Addr)
	if err != nil {
		return fmt.Errorf("%w; choose another address with --addr", err)
	}
	defer listener.Close()
	return c.Database.useOrCreate(ctx, func(a *app.App) error {
		if c.Demo {
			if err := a.AddDemo(ctx); err != nil {
				return fmt.Errorf("adding the demo: %w", err)
			}
		}
		fmt.Fprintf(con.stdout, "The workbench is at http://%s\n", listener.Addr())
		return serve(ctx, a, listener, slog.New(slog.NewTextHandler(con.stderr, nil)))
	})
}

func serve(ctx context.Context, a *app.App, listener net.Listener, log *slog.Logger) error {
	server := &http.Server{
		Handler:           web.New(a, web.Config{Logger: log}),
		ErrorLog:          slog.NewLogLogger(log.Handler(), slog.LevelWarn),
		ReadHeaderTimeout: headerTimeout,
		IdleTimeout:       idleTimeout,
	}
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() error { return a.Work(ctx) })
	group.Go(func() error {
		if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
			return err
		}
		return nil
	})
	group.Go(func() error {
		<-ctx.Done()
		grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), shutdownGrace)
		defer cancel()
		if err := server.Shutdown(grace); !errors.Is(err, context.DeadlineExceeded) {
			return err
		}
		return server.Close()
	})
	return group.Wait()
}
