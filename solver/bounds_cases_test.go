package solver_test

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/input"
	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/solver"
)

// A knownSpan is a benchmark case with a span that some plan reaches.
type knownSpan struct {
	name    string
	problem *solver.Problem
	span    int
}

// knownSpans reads a folder of cases, with the spans in a column of its expected.csv.
func knownSpans(tb testing.TB, folder string, column int, oneEach bool) (cases []knownSpan) {
	tb.Helper()
	must := func(err error) {
		if err != nil {
			tb.Fatal(err)
		}
	}
	folder = filepath.Join("../../shared/cases", folder)
	expected, err := os.Open(filepath.Join(folder, "expected.csv"))
	if err != nil {
		tb.Skip("the benchmark cases are not in ../shared/cases")
	}
	defer expected.Close()
	rows, err := csv.NewReader(expected).ReadAll()
	must(err)
	for _, row := range rows[1:] {
		files, err := formats.OpenInput(filepath.Join(folder, row[0]+".col"))
		must(err)
		in, err := input.Read(input.Sources{Input: files})
		must(err)
		compiled, err := planning.Compile(planning.Case{Network: in.Network, Snapshot: in.Snapshot, Profile: in.Profile})
		must(err)
		known := knownSpan{name: row[0], problem: compiled.Problem}
		known.span, err = strconv.Atoi(row[column])
		must(err)
		if oneEach {
			known.name += "-one-each"
			for i := range known.problem.Cells {
				known.problem.Cells[i].Demand = 1
			}
		}
		cases = append(cases, known)
	}
	return cases
}

func allKnownSpans(tb testing.TB) []knownSpan {
	return append(append(knownSpans(tb, "philadelphia", 1, false), knownSpans(tb, "geom", 3, false)...), knownSpans(tb, "geom", 1, true)...)
}

func TestNoBoundPassesAKnownSpan(t *testing.T) { checkNoBoundPasses(t, allKnownSpans(t)) }

func checkNoBoundPasses(t *testing.T, cases []knownSpan) {
	t.Helper()
	for _, known := range cases {
		if best := mustBound(t, known.problem, 40_000)[0]; best.Value > known.span {
			t.Errorf("%s has a plan of span %d, and the bound %+v", known.name, known.span, best)
		}
	}
}

func TestBoundsMeetThePhiladelphiaOptima(t *testing.T) {
	checkBoundsMeet(t, knownSpans(t, "philadelphia", 1, false))
}

func checkBoundsMeet(t *testing.T, cases []knownSpan) {
	t.Helper()
	for _, known := range cases {
		if best := mustBound(t, known.problem, 100_000)[0]; best.Value != known.span {
			t.Errorf("%s: the optimum is %d, and the bound %+v", known.name, known.span, best)
		}
	}
}

// BenchmarkBounds runs the bounds to their end, and reports the best beside the known span.
func BenchmarkBounds(b *testing.B) {
	for _, known := range allKnownSpans(b) {
		b.Run(known.name, func(b *testing.B) {
			var best solver.Bound
			for b.Loop() {
				best = mustBound(b, known.problem, 1e9)[0]
			}
			if best.Value > known.span {
				b.Errorf("a plan has span %d, and the bound is %+v", known.span, best)
			}
			b.ReportMetric(float64(best.Value), "bound")
			b.ReportMetric(float64(known.span), "span")
		})
	}
}

func mustBound(tb testing.TB, problem *solver.Problem, steps int64) []solver.Bound {
	tb.Helper()
	found, err := solver.Bounds(tb.Context(), problem, solver.Options{Steps: steps})
	if err != nil {
		tb.Fatal(err)
	}
	return found
}
