package main

import (
	"context"
	"fmt"
	"io"
	"math"
	"strings"
	"time"

	"github.com/chanplan/chanplan/solver"
)

type spanResult struct {
	benchCase
	measurement
	cadical peerResult
}

func (c *runCommand) measureSpans(ctx context.Context, cases []benchCase, out io.Writer) error {
	cache, err := openPeerCache(c.PeerCache)
	if err != nil {
		return err
	}
	const row = "%-12s %5v %9v %9v %5v %5v %8v %9v %11v %10v\n"
	_, _ = fmt.Fprintf(out, row, "case", "unmet", "first fit", "to first", "span", "bound", "expected", "to best", "to expected", "cadical")
	var results []spanResult
	for _, b := range cases {
		r, err := c.measureSpan(ctx, b, cache)
		if err != nil {
			return fmt.Errorf("%s: %w", b.name, err)
		}
		expected, toExpected := "-", "-"
		if b.expected != nil {
			expected = fmt.Sprint(*b.expected)
		}
		if r.toExpected != never {
			toExpected = seconds(r.toExpected)
		}
		_, _ = fmt.Fprintf(out, row, b.name, r.unmet, r.first, seconds(r.toFirst),
			r.value, r.bound, expected, seconds(r.toBest), toExpected, r.cadical)
		results = append(results, r)
	}
	_, err = fmt.Fprintf(out, "\n%s%s", spanSummary(results), cadicalSummary(results))
	return err
}

func (c *runCommand) measureSpan(ctx context.Context, b benchCase, cache *peerCache) (spanResult, error) {
	r := spanResult{benchCase: b}
	compiled, err := b.compileAfresh(c.UniformDemand)
	if err != nil {
		return r, err
	}
	r.measurement, err = c.measure(ctx, compiled, b.expected, func(s solver.Score) (int, int) { return s.Span, s.SpanBound })
	if err == nil && b.expected != nil && c.hasPeer("cadical") {
		r.cadical, err = c.runCadical(ctx, b.name, compiled.Problem, *b.expected, cache)
	}
	return r, err
}

func spanSummary(results []spanResult) string {
	var known, reached, tight int
	var under, short []string
	worst, excess := "", 0.0
	for _, r := range results {
		if r.expected != nil {
			known++
		}
		if r.unmet > 0 {
			short = append(short, r.name)
			continue
		}
		if r.bound == r.value {
			tight++
		}
		if r.expected == nil {
			continue
		}
		if r.value <= *r.expected {
			reached++
		} else if percent := 100 * float64(r.value-*r.expected) / float64(*r.expected); percent > excess {
			worst, excess = " ("+r.name+")", percent
		}
		if r.value < *r.expected {
			under = append(under, fmt.Sprintf("%s (%d against %d)", r.name, r.value, *r.expected))
		}
	}
	text := ""
	if known > 0 {
		text = fmt.Sprintf("At or under the expected span: %d of %d. Worst excess: %.2f%%%s.\n", reached, known, excess, worst)
	}
	return text + named("Under it", under) + named("Demand is not met", short) +
		fmt.Sprintf("The bound is tight on %d of %d.\n", tight, len(results))
}

// cadicalSummary leaves out, by name, the cases where we have no time to compare.
func cadicalSummary(results []spanResult) string {
	var count, timeOuts int
	var logs float64
	var missed []string
	for _, r := range results {
		if r.cadical.took <= time.Second || r.cadical.answer == noPlan {
			continue
		}
		if r.toExpected == never {
			missed = append(missed, r.name)
			continue
		}
		count++
		logs += math.Log(r.cadical.took.Seconds() / r.toExpected.Seconds())
		if r.cadical.answer == timedOut {
			timeOuts++
		}
	}
	text := ""
	if count > 0 {
		text = fmt.Sprintf("On the %d that take cadical over a second, its time over ours has a geometric mean of %.1f. "+
			"Time-outs, counted as their limit: %d.\n",
			count, math.Exp(logs/float64(count)), timeOuts)
	}
	return text + named("Left out of the mean, because we did not reach the span", missed)
}

func named(label string, names []string) string {
	if names == nil {
		return ""
	}
	return label + ": " + strings.Join(names, ", ") + ".\n"
}
