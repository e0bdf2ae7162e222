package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/chanplan/chanplan/solver"
)

type peerAnswer string

const (
	foundPlan peerAnswer = "plan"
	noPlan    peerAnswer = "no plan"
	timedOut  peerAnswer = "time-out"
	tooLarge  peerAnswer = "too large"
)

// A peerResult is zero when the peer was not asked. A time-out took its limit.
type peerResult struct {
	answer peerAnswer
	took   time.Duration
}

func (r peerResult) String() string {
	switch r.answer {
	case "":
		return "-"
	case foundPlan:
		return seconds(r.took)
	case timedOut:
		return fmt.Sprintf("> %g s", r.took.Seconds())
	}
	return string(r.answer)
}

// runCadical times the search for a plan of that span or less.
func (c *runCommand) runCadical(ctx context.Context, name string, problem *solver.Problem, span int, cache *peerCache) (peerResult, error) {
	encoding := encodeInOrder(problem, span)
	if encoding == nil {
		return peerResult{answer: tooLarge}, nil
	}
	formula := encoding.dimacs()
	if known, found := cache.find(formula, c.PeerTime); found {
		return known, nil
	}
	output, took, err := c.runPeer(ctx, formula, "cadical", "-q")
	result := peerResult{foundPlan, took}
	switch {
	case err != nil:
	case took >= c.PeerTime:
		result = peerResult{timedOut, c.PeerTime}
	case bytes.Contains(output, []byte("s UNSATISFIABLE")):
		result.answer = noPlan
	case bytes.Contains(output, []byte("s SATISFIABLE")):
		err = checkPeerPlan(problem, encoding.decode(trueVariables(output)), span)
	default:
		err = errors.New("it gave no answer")
	}
	if err != nil {
		return peerResult{}, fmt.Errorf("cadical: %w", err)
	}
	return result, cache.add(name, formula, result)
}

func trueVariables(output []byte) map[int]bool {
	model := map[int]bool{}
	for line := range strings.Lines(string(output)) {
		if !strings.HasPrefix(line, "v ") {
			continue
		}
		for field := range strings.FieldsSeq(line) {
			if literal, err := strconv.Atoi(field); err == nil && literal > 0 {
				model[literal] = true
			}
		}
	}
	return model
}

func checkPeerPlan(problem *solver.Problem, plan solver.Plan, span int) error {
	audit, err := solver.Check(problem, plan)
	if err == nil && (len(audit.Violations) > 0 || audit.Unmet > 0 || audit.Span > span) {
		return fmt.Errorf("its plan has %d violations, %d unmet channels and a span of %d for %d",
			len(audit.Violations), audit.Unmet, audit.Span, span)
	}
	return err
}
