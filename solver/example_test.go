package solver_test

import (
	"context"
	"fmt"
	"log"

	"github.com/chanplan/chanplan/solver"
)

// street is three cells in a row, each needing one channel.
func street() *solver.Problem {
	return &solver.Problem{
		Cells: []solver.Cell{
			{Name: "west", Demand: 1, Spacing: 3},
			{Name: "middle", Demand: 1, Spacing: 3},
			{Name: "east", Demand: 1, Spacing: 3},
		},
		Separations: []solver.Separation{{Cell: 0, Other: 1, Min: 2}, {Cell: 1, Other: 2, Min: 2}},
	}
}

func ExampleSolve() {
	problem := street()
	problem.Cells[1].Demand = 2
	result, err := solver.Solve(context.Background(), problem, solver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, "span", result.Span)
	// Output: optimal span 4
}

func ExampleSolve_baseline() {
	problem := street()
	problem.Channels = []int{1, 2, 3, 4, 5}
	problem.Cells[1].Demand = 2
	onAir := solver.Plan{{3}, {1}, {4}}
	result, err := solver.Solve(context.Background(), problem, solver.Options{Baseline: onAir})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Plan, "retunes", result.Retunes, "bound", result.RetunesBound)
	// Output: optimal [[3] [1 5] [3]] retunes 1 bound 1
}

func ExampleCheck() {
	audit, err := solver.Check(street(), solver.Plan{{1}, {2}, {4}})
	if err != nil {
		log.Fatal(err)
	}
	for _, v := range audit.Violations {
		fmt.Printf("%s: cells %d and %d must be %d apart\n", v.Rule, v.Cell, v.Other, v.Required)
	}
	// Output: separation: cells 0 and 1 must be 2 apart
}

func ExampleDiff() {
	fmt.Printf("%+v\n", solver.Diff([]int{1, 5}, []int{1, 6, 9}, 3))
	// Output: {Kept:1 Retuned:1 Added:1 Released:0}
}

func ExampleBounds() {
	problem := street()
	problem.Cells[1].Demand = 4
	bounds, err := solver.Bounds(context.Background(), problem, solver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("no span under", bounds[0].Value)
	// Output: no span under 10
}

func ExampleTradeoff() {
	problem := street()
	problem.Channels = []int{1, 2, 3, 4, 5}
	problem.Cells[1].Demand = 2
	points, err := solver.Tradeoff(context.Background(), problem, 20, solver.Options{Baseline: solver.Plan{{3}, {1}, {4}}})
	if err != nil {
		log.Fatal(err)
	}
	for _, point := range points {
		fmt.Println("up to channel", point.HighestChannel, "retunes", point.Retunes)
	}
	// Output:
	// up to channel 5 retunes 1
	// up to channel 6 retunes 0
}
