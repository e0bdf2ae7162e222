// Chanplan assigns radio channels to the cells of a network, audits plans and
// compares them, on files or in a database with a browser workbench.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/alecthomas/kong"

	"github.com/chanplan/chanplan/internal/accounts"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/memory"
)

// commands is the command line. Each command has a file of its own, and a
// method Run that may take a context.Context and a *console.
type commands struct {
	Version kong.VersionFlag `help:"Print the version."`

	Inspect    inspectCommand    `cmd:"" group:"files" help:"Show how each column of an input is read, and why."`
	Profile    profileCommand    `cmd:"" group:"files" help:"Print the profile that the plan on air follows."`
	Solve      solveCommand      `cmd:"" group:"files" help:"Plan a network's channels and write the plan as CSV."`
	Check      checkCommand      `cmd:"" group:"files" help:"Audit any plan against a network's rules and demand."`
	Diff       diffCommand       `cmd:"" group:"files" help:"Compare two plans, as files or as ids in the database."`
	Bounds     boundsCommand     `cmd:"" group:"files" help:"List lower bounds on the span, each with the cells that prove it."`
	Algorithms algorithmsCommand `cmd:"" group:"files" help:"Say which guaranteed algorithms apply, and what each guarantees."`
	Tradeoff   tradeoffCommand   `cmd:"" group:"files" help:"Weigh retunes against spectrum, or against interference."`
	Rollout    rolloutCommand    `cmd:"" group:"files" help:"Order the work between two plans, so that no new rule is broken on the way."`

	Serve  serveCommand  `cmd:"" group:"database" help:"Run the workbench, for use in a browser."`
	Import importCommand `cmd:"" group:"database" help:"Store a network, its demand, a profile, or a plan made elsewhere."`
	Plan   planCommand   `cmd:"" group:"database" help:"Plan a stored snapshot and store the plan."`
	OnAir  onAirCommand  `cmd:"" group:"database" help:"Mark a plan as the one on air."`
	Export exportCommand `cmd:"" group:"database" help:"Write a stored plan or network to a file."`
	List   listCommand   `cmd:"" group:"database" help:"List the networks, snapshots, profiles and plans."`
	User   userCommand   `cmd:"" group:"database" help:"Manage the workbench's accounts and API tokens."`
	Backup backupCommand `cmd:"" group:"database" help:"Write a checked copy of the database, even while it is in use."`
	Verify verifyCommand `cmd:"" group:"database" help:"Check the database, and audit every stored plan."`

	Work workCommand `cmd:"" hidden:"" help:"Work one run for the workbench that starts this."`
}

const description = `Plan the channels of a radio network, and replan with few retunes as demand grows.

Exit status: 0 done; 1 bad input or a failure, with nothing written; 2 wrong usage; 3 unmet demand, or an audit that found new violations.`

const (
	exitDone   = 0
	exitFailed = 1
	exitUsage  = 2
	exitShort  = 3

	// exitClosedPipe is what a shell reports of a program that SIGPIPE ended.
	exitClosedPipe = 141
)

// errFallsShort ends a command that did its job and has already said that
// demand is unmet or a rule is broken.
var errFallsShort = errors.New("the plan falls short")

// A usageError is a mistake on the command line that parsing cannot see.
type usageError struct{ error }

func main() {
	os.Exit(run(os.Args[1:], &console{stdout: os.Stdout, stderr: os.Stderr}))
}

func run(args []string, con *console) int {
	parser := kong.Must(&commands{},
		kong.Name("chanplan"),
		kong.Description(description),
		kong.Vars{"version": version()},
		tagTexts,
		kong.PostBuild(expandOptionFlags),
		kong.Writers(con.stdout, con.stderr),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true, WrapUpperBound: 100}),
		kong.ExplicitGroups([]kong.Group{
			{Key: "files", Title: "Commands on files:"},
			{Key: "database", Title: "Commands on the database:"},
			{Key: "input", Title: "Input:"},
			{Key: "search", Title: "Search:"},
			{Key: "output", Title: "Output:"},
		}),
	)
	if len(args) > 0 && args[0] == "help" {
		args = append(args[1:], "--help")
	}
	command, err := parser.Parse(args)
	if parseErr, ok := errors.AsType[*kong.ParseError](err); ok && len(args) == 0 {
		parser.Stdout = con.stderr
		_ = parseErr.Context.PrintUsage(false) // there is nowhere else to report it
		return exitUsage
	}
	if err != nil {
		return con.exitStatus(usageError{err}, selected(err))
	}
	if err := memory.Configure(); err != nil {
		return con.exitStatus(err, nil)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second Ctrl-C ends the program at once
	command.BindTo(accounts.WithAuthor(ctx, systemUser()), (*context.Context)(nil))
	return con.exitStatus(explainSignal(ctx, command.Run(con)), command.Selected())
}

var errSignalled = errors.New("a signal stopped the command before it was done")

// explainSignal replaces the error of a step that was merely cut short, which would read like a fault of the disk.
func explainSignal(ctx context.Context, err error) error {
	cutShort := ctx.Err() != nil && (errors.Is(err, context.Canceled) || errors.Is(err, context.Cause(ctx)))
	if cutShort && fault.KindOf(err) != fault.KindUnavailable {
		return errSignalled
	}
	return err
}

// selected is the command that parsing had reached when it failed, if any.
func selected(err error) *kong.Node {
	if parseErr, ok := errors.AsType[*kong.ParseError](err); ok && parseErr.Context != nil {
		return parseErr.Context.Selected()
	}
	return nil
}

// exitStatus prints a command's error and gives the status that goes with it.
func (c *console) exitStatus(err error, command *kong.Node) int {
	switch {
	case err == nil:
		return exitDone
	case errors.Is(err, errFallsShort):
		return exitShort
	case errors.Is(err, syscall.EPIPE):
		return exitClosedPipe
	}
	for line := range strings.SplitSeq(err.Error(), "\n") {
		fmt.Fprintln(c.stderr, "error:", line)
	}
	if !errors.As(err, &usageError{}) {
		return exitFailed
	}
	name := "chanplan"
	if command != nil {
		name += " " + command.Path()
	}
	fmt.Fprintf(c.stderr, "Run \"%s --help\" for usage.\n", name)
	return exitUsage
}
