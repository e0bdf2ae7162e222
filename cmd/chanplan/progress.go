package main

import (
	"fmt"
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/term"

	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/solver"
)

const progressInterval = 100 * time.Millisecond

// showProgress keeps one line on a terminal up to date until stop is called,
// which wipes it. Off a terminal it does nothing, and update is nil.
func (c *console) showProgress(hasBaseline bool) (update func(solver.Progress), stop func()) {
	terminal, ok := c.stderr.(*os.File)
	if !ok || !term.IsTerminal(int(terminal.Fd())) {
		return nil, func() {}
	}
	// The search only stores its progress here, so a slow terminal cannot block it.
	var best atomic.Pointer[solver.Progress]
	done := make(chan struct{})
	var drawing sync.WaitGroup
	drawing.Go(func() {
		ticker := time.NewTicker(progressInterval)
		defer ticker.Stop()
		start, drawn := time.Now(), 0
		for {
			select {
			case <-done:
				fmt.Fprintf(terminal, "\r%s\r", strings.Repeat(" ", drawn))
				return
			case <-ticker.C:
				line := progressLine(time.Since(start), best.Load(), hasBaseline)
				if width, _, err := term.GetSize(int(terminal.Fd())); err == nil && width > 0 {
					line = line[:min(len(line), width-1)]
				}
				drawn = max(drawn, len(line))
				fmt.Fprintf(terminal, "\r%-*s", drawn, line)
			}
		}
	})
	return func(p solver.Progress) { best.Store(&p) }, func() {
		close(done)
		drawing.Wait()
	}
}

func progressLine(elapsed time.Duration, best *solver.Progress, hasBaseline bool) string {
	line := fmt.Sprintf("%5.1f s  ", elapsed.Seconds())
	switch {
	case best == nil:
		return line + "looking for a first plan"
	case best.Unmet > 0:
		line += fmt.Sprintf("unmet %d, ", best.Unmet)
	}
	switch {
	case best.Interference > 0 && hasBaseline:
		line += fmt.Sprintf("retunes %d, interference %s", best.Retunes, plan.InterferenceText(best.Interference))
	case best.Interference > 0:
		line += "interference " + plan.InterferenceText(best.Interference)
	case hasBaseline:
		line += fmt.Sprintf("retunes %d (bound %d), span %d", best.Retunes, best.RetunesBound, best.Span)
	default:
		line += fmt.Sprintf("span %d (bound %d)", best.Span, best.SpanBound)
	}
	return line + "  Ctrl-C keeps this plan"
}
