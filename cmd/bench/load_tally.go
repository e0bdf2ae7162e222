package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"sync"
	"text/tabwriter"
	"time"
)

// A loadTally gathers what the clients saw.
type loadTally struct {
	mu       sync.Mutex
	times    map[string][]time.Duration
	failures []error

	runs, imports int
}

func (t *loadTally) add(page string, took time.Duration, err error) {
	t.fail(err)
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.times == nil {
		t.times = map[string][]time.Duration{}
	}
	t.times[page] = append(t.times[page], took)
}

func (t *loadTally) fail(err error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if err != nil {
		t.failures = append(t.failures, err)
	}
}

// repeat does a job again and again until ctx ends, and says how often.
func (t *loadTally) repeat(ctx context.Context, job func(number int) error) (count int) {
	for ctx.Err() == nil {
		count++
		t.fail(job(count))
	}
	return count
}

func (t *loadTally) report(out io.Writer) error {
	if len(t.times) == 0 {
		return errors.New("no page was asked for; raise --time or lower --pause")
	}
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	row := func(name string, times []time.Duration) {
		slices.Sort(times)
		fmt.Fprintf(table, "%s\t%d\t%d\t%d\n", name, len(times), percentile(times, 50).Milliseconds(), percentile(times, 99).Milliseconds())
	}
	fmt.Fprintln(table, "page\trequests\tp50 ms\tp99 ms")
	var all []time.Duration
	for _, page := range slices.Sorted(maps.Keys(t.times)) {
		row(page, t.times[page])
		all = append(all, t.times[page]...)
	}
	row("all", all)
	fmt.Fprintf(table, "\nerrors: %d; runs: %d; imports: %d\n", len(t.failures), t.runs, t.imports)
	const shown = 5
	return errors.Join(table.Flush(), errors.Join(t.failures[:min(shown, len(t.failures))]...))
}

// percentile goes by nearest rank.
func percentile(sorted []time.Duration, percent int) time.Duration {
	return sorted[(len(sorted)*percent+99)/100-1]
}
