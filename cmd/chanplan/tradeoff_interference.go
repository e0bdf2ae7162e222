package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"text/tabwriter"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formats/export"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/planning"
)

func (t *tradeoffCommand) againstInterference(ctx context.Context, compiled *planning.Compiled, con *console) error {
	// Plans of an earlier curve would pass for points of this one.
	if entries, err := os.ReadDir(t.Out); t.Out != "" && exists(t.Out) && (err != nil || len(entries) > 0) {
		return fault.Invalid("cannot write %s: the plans need a new or empty folder", t.Out)
	} else if t.Out != "" && !exists(t.Out) {
		if err := checkWritable(filepath.Clean(t.Out)); err != nil {
			return err
		}
	}
	tradeoff, err := compiled.TradeoffInterference(ctx, t.Effort.Solve, planning.Hooks{})
	if err != nil {
		return err
	}
	tradeoff.Warnings = con.warnOfTradeoff(ctx, tradeoff.Warnings)
	if t.Out != "" {
		if err := writePoints(t.Out, compiled, tradeoff.Points, con); err != nil {
			return err
		}
	}
	return report(t.JSON, con, tradeoff, printInterferenceTradeoff, tradeoff.Points[0].Unmet > 0)
}

func writePoints(folder string, compiled *planning.Compiled, points []plan.InterferencePoint, con *console) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return cannotWrite(folder, err)
	}
	for _, point := range points {
		content := export.Plan{Plan: point.Plan, Baseline: compiled.Baseline, Profile: compiled.Profile, Network: compiled.Network}
		path := filepath.Join(folder, fmt.Sprintf("retunes-%d.csv", point.Retunes))
		if err := con.writeTo(path, func(w io.Writer) error { return export.WritePlan(w, content) }); err != nil {
			return err
		}
	}
	return nil
}

func printInterferenceTradeoff(w io.Writer, t *plan.InterferenceTradeoff) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "RETUNES\tINTERFERENCE\tOF THE GAIN\tUNMET\tSTATUS")
	for _, p := range t.Points {
		fmt.Fprintf(table, "%d\t%s\t%.0f%%\t%d\t%s\n", p.Retunes, plan.InterferenceText(p.Interference), 100*t.Gain(p), p.Unmet, p.Status)
	}
	return table.Flush()
}
