package main

import (
	"cmp"
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/chanplan/chanplan/internal/formats/input"
	"github.com/chanplan/chanplan/internal/words"
)

type inspectCommand struct {
	Input    string      `arg:"" help:"${help_input}"`
	Baseline string      `group:"input" placeholder:"PLAN" help:"A plan to inspect too."`
	Files    inputFlags  `embed:""`
	Columns  columnFlags `embed:""`
	JSON     bool        `group:"output" help:"Print the tables and their columns as JSON."`
}

// Help is the detail under kong's one line.
func (*inspectCommand) Help() string {
	return inputHelp + `

Lists every column of every table with the field that it is read as and the reason, and then what the input holds. It
solves and stores nothing. If the input cannot be read, the columns are listed all the same, and the exit status is 1.

Examples:

  chanplan inspect export.txt --neighbors neighbors.txt
  chanplan inspect export.xlsx --column site=Mast --where 'Status=On Air' --json`
}

// Run prints how the input is read.
func (c *inspectCommand) Run(con *console) error {
	sources, err := (&caseFlags{Baseline: c.Baseline, Files: c.Files, Columns: c.Columns}).sources(c.Input)
	if err != nil {
		return err
	}
	reading, readErr := input.Inspect(sources)
	con.warn(reading.Warnings...)
	if c.JSON {
		err = con.printJSON(reading)
	} else {
		err = writeBuffered(con.stdout, func(w io.Writer) error { return printReading(w, reading) })
	}
	return cmp.Or(readErr, err)
}

func printReading(w io.Writer, reading input.Reading) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, t := range reading.Tables {
		source := t.File
		if t.Sheet != nil {
			source += ", sheet " + *t.Sheet
		}
		fmt.Fprintf(table, "%s: %s, %s\n\n#\tHEADING\tFIELD\tFIRST VALUE\tWHY\n", t.Name, oneLine(source), words.Count(t.Rows, "row"))
		for i, column := range t.Columns {
			field := "-"
			if column.Field != nil {
				field = string(*column.Field)
			}
			fmt.Fprintf(table, "%d\t%s\t%s\t%.24s\t%s\n", i+1, oneLine(column.Heading), field, oneLine(column.Example), column.Why)
		}
		fmt.Fprintln(table)
	}
	if n := reading.Network; n != nil {
		fmt.Fprintf(table, "cells\t%d\nsites\t%d\npositions\t%d\nneighbors\t%d", n.Cells, n.Sites, n.Positions, n.Neighbors)
		if n.NeighborsDerived {
			fmt.Fprint(table, ", derived")
		}
		fmt.Fprintf(table, "\ndemand\t%.10g %s\non air\t%s\n", n.Demand, n.DemandUnit, words.Count(n.Channels, "channel"))
		for _, layer := range n.Layers {
			fmt.Fprintf(table, "layer\t%s: %s, %s\n", oneLine(layer.Name), words.Count(layer.Cells, "cell"), words.Count(layer.Channels, "channel"))
		}
	}
	return table.Flush()
}
