// Bench measures the solver on a folder of cases, beside other solvers where
// they are installed.
package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/signal"
	"time"

	"github.com/alecthomas/kong"
)

type commands struct {
	Run runCommand `cmd:"" default:"withargs" help:"Solve each case that FOLDER/expected.csv lists."`
}

type runCommand struct {
	Folder   string        `arg:"" type:"existingdir" help:"A folder of cases, with expected.csv."`
	Cases    []string      `help:"Only these cases."`
	Time     time.Duration `default:"10s" help:"Limit for each solve."`
	Threads  int           `help:"Threads for each solve. Default: one a core."`
	Seeds    int           `default:"1" help:"Solve with seeds 1 to this, and report medians."`
	PeerTime time.Duration `default:"60s" help:"Limit for the other solver, on one thread. 0 leaves it out."`
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	parsed := kong.Parse(&commands{}, kong.Name("bench"), kong.BindTo(ctx, (*context.Context)(nil)), kong.BindTo(os.Stdout, (*io.Writer)(nil)))
	err := parsed.Run()
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func (c *runCommand) Run(ctx context.Context, out io.Writer) error {
	cases, err := c.listCases("retunes")
	if err != nil {
		return err
	}
	return c.measureRetunes(ctx, cases, out)
}
