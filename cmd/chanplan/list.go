package main

import (
	"context"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"
	"unicode"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/words"
)

type listCommand struct {
	Network  string       `placeholder:"NAME" help:"Leave out the other networks, with their snapshots and plans."`
	Database databaseFlag `embed:""`
	JSON     bool         `group:"output" help:"Print the lists as JSON."`
}

// Help is the detail under kong's one line.
func (*listCommand) Help() string {
	return `Versions are written NAME@3, as "chanplan plan" takes them.

Examples:

  chanplan list
  chanplan list --network town --json`
}

// Run prints what the database holds.
func (c *listCommand) Run(ctx context.Context, con *console) error {
	return c.Database.read(ctx, func(a *app.App) error {
		networks, err := c.networks(ctx, a)
		if err != nil {
			return err
		}
		l, err := readListing(ctx, a, networks)
		if err != nil {
			return err
		}
		if c.JSON {
			return con.printJSON(l)
		}
		return writeBuffered(con.stdout, l.print)
	})
}

func (c *listCommand) networks(ctx context.Context, a *app.App) ([]app.Network, error) {
	if c.Network == "" {
		return a.Networks(ctx)
	}
	network, err := a.NetworkNamed(ctx, c.Network)
	return []app.Network{network}, err
}

func (l *listing) print(w io.Writer) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "NETWORK\tCELLS\tSITES\tNEIGHBORS\tSTORED\tNOTE")
	for _, n := range l.Networks {
		fmt.Fprintf(table, "%s@%d\t%d\t%d\t%d\t%s\n", n.Name, n.Version, n.Cells, n.Sites, n.Neighbors, n.remark())
	}
	fmt.Fprintln(table, "\nSNAPSHOT\tNETWORK\tDATE\tDEMAND\tSTORED\tNOTE")
	for _, s := range l.Snapshots {
		fmt.Fprintf(table, "%s@%d\t%s\t%s\t%.10g %s\t%s\n", s.Name, s.Version, s.Network, s.Date, s.Demand, s.Unit, s.remark())
	}
	fmt.Fprintln(table, "\nPROFILE\tSTORED\tNOTE")
	for _, p := range l.Profiles {
		fmt.Fprintf(table, "%s@%d\t%s\n", p.Name, p.Version, p.remark())
	}
	fmt.Fprintln(table, "\nPLAN\tNETWORK\tSNAPSHOT\tPROFILE\tBASELINE\tPARENT\tSTATUS\tUNMET\tSPAN\tRETUNES\tRELEASED\tNOTE")
	for _, p := range l.Plans {
		id, status := fmt.Sprint(p.ID), words.Count(p.Violations, "violation")
		if p.OnAir {
			id += " (on air)"
		}
		if p.Interrupted {
			id += " (interrupted)"
		}
		if p.Status != nil {
			if status = *p.Status; p.Inherited > 0 {
				status += fmt.Sprintf(" (%d inherited)", p.Inherited)
			}
		}
		fmt.Fprintf(table, "%s\t%s@%d\t%s@%d\t%s@%d\t%s\t%s\t%s\t%d\t%d\t%s\t%s\t%s\n", id,
			p.Network, p.NetworkVersion, p.Snapshot, p.SnapshotVersion, p.Profile, p.ProfileVersion,
			orDash(p.Baseline), orDash(p.Parent), status, p.Unmet, p.Span, orDash(p.Retunes), orDash(p.Released), oneLine(p.Note))
	}
	return table.Flush()
}

// remark fills the columns STORED and NOTE.
func (v listedVersion) remark() string {
	return v.CreatedAt.Local().Format("2006-01-02 15:04") + "\t" + oneLine(v.Note)
}

// oneLine keeps a note from breaking the table or steering the terminal.
func oneLine(note string) string {
	return strings.Join(strings.FieldsFunc(note, unicode.IsControl), " ")
}

func orDash[N int | int64](n *N) string {
	if n == nil {
		return "-"
	}
	return fmt.Sprint(*n)
}
