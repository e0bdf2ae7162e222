package celltable_test

import (
	"strings"
	"testing"

	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/formatstest"
	"github.com/chanplan/chanplan/internal/formats/input"
)

func TestDemandByDate(t *testing.T) {
	snapshot := func(text string) *input.Input {
		return formatstest.MustRead(t, formatstest.CellsForWideTables, formatstest.File("demand.csv", text))
	}
	want := []input.DatedSnapshot{
		{Date: "2026-03-01", Snapshot: snapshot("cell,demand\nA,1\nB,2\n").Snapshot},
		{Date: "2026-04-13", Snapshot: snapshot("cell,demand\nA,3\n").Snapshot},
	}
	for _, dates := range []string{
		"2026-04-13;2026-03-01", "13.04.2026;01.03.2026", "4/13/2026;3/1/2026", "13 April 2026;Mar 2026",
		"13-Apr-26;2026/03", "TRX 20260413;2026-03-01 00:00:00",
	} {
		sources := input.Sources{
			Input: []formats.File{formatstest.CellsForWideTables, formatstest.File("demand.csv", "cell;"+dates+"\nA;3;1\nB;;2\n")}, EveryDate: true,
		}
		in, err := input.Read(sources)
		if err != nil {
			t.Fatal(err)
		}
		expect.Equal(t, in.Dated, want)

		sources.EveryDate = false
		_, err = input.Read(sources)
		expect.Invalid(t, err, `Choose with --column "demand=`)

		_, march, _ := strings.Cut(dates, ";")
		sources.Columns = formats.Columns{{Field: "demand", Heading: march}}
		if in, err = input.Read(sources); err != nil {
			t.Fatal(err)
		}
		expect.Equal(t, in.Snapshot, want[0].Snapshot)
	}
}
