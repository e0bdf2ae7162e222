package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"time"

	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/solver"
)

type claspProof struct {
	proven  bool
	retunes int
	took    time.Duration
}

var claspCost = regexp.MustCompile(`(?m)^o (-?\d+)`)

func (c *runCommand) runClasp(ctx context.Context, compiled *planning.Compiled, args ...string) (claspProof, error) {
	if compiled.Problem.Channels == nil {
		return claspProof{}, errors.New("clasp needs a limited band")
	}
	formula, keepable := pseudoBoolean(compiled.Problem, compiled.SolverBaseline())
	output, took, err := c.runPeer(ctx, formula, "clasp", append(args, "--opt-strategy=usc", "--quiet=2,1")...)
	costs := claspCost.FindAllSubmatch(output, -1)
	if err != nil || costs == nil || !bytes.Contains(output, []byte("s OPTIMUM FOUND")) {
		return claspProof{took: took}, err
	}
	cost, err := strconv.Atoi(string(costs[len(costs)-1][1]))
	return claspProof{true, keepable + cost, took}, err
}

// pseudoBoolean states the problem in the OPB format, with a variable for each
// cell and channel. Each old channel that is kept costs -1.
func pseudoBoolean(problem *solver.Problem, baseline solver.Plan) (formula []byte, keepable int) {
	var objective, constraints bytes.Buffer
	variables, count := make([]map[int]int, len(problem.Cells)), 0
	state := func(format string, a, b int) { fmt.Fprintf(&constraints, format, a, b) }
	apart := func(cell, other, separation int) {
		for _, channel := range problem.Channels {
			for near := channel - separation + 1; near < channel+separation; near++ {
				if a, b := variables[cell][channel], variables[other][near]; a > 0 && b > 0 && (cell != other || a < b) {
					state("-1 x%d -1 x%d >= -1;\n", a, b)
				}
			}
		}
	}
	for i, cell := range problem.Cells {
		variables[i] = map[int]int{}
		keepable += min(len(baseline[i]), cell.Demand)
		for _, channel := range problem.Channels {
			if slices.Contains(cell.Blocked, channel) {
				continue
			}
			count++
			variables[i][channel] = count
			fmt.Fprintf(&constraints, "+1 x%d ", count)
			if slices.Contains(baseline[i], channel) {
				fmt.Fprintf(&objective, " -1 x%d", count)
			}
		}
		fmt.Fprintf(&constraints, "= %d;\n", cell.Demand)
		for _, lock := range cell.Locked {
			state("+1 x%d >= %d;\n", variables[i][lock], 1)
		}
		apart(i, i, cell.Spacing)
	}
	for _, s := range problem.Separations {
		apart(s.Cell, s.Other, s.Min)
	}
	header := fmt.Sprintf("* #variable= %d #constraint= %d\nmin:%s;\n", count, bytes.Count(constraints.Bytes(), []byte("\n")), &objective)
	return append([]byte(header), constraints.Bytes()...), keepable
}
