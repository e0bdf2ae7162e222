// Package simplex is a dense dual simplex method for small linear programs
// that gain rows as they are solved, as cutting planes do.
package simplex

import (
	"math"
	"math/big"
)

const (
	tolerance = 1e-7

	// pivotsPerLine, times the tableau's lines, ends a solve that cycles.
	pivotsPerLine = 20
)

// A Program minimises cost·x over 0 <= x <= upper and rows a·x >= b.
type Program struct {
	cost, upper []int
	rows        []row

	// Each line of the tableau is a quantity that must not be negative, as a
	// linear form in the tight ones with its constant last. The lines are the
	// variables, their distances from upper, and the rows' slacks.
	lines     [][]float64
	objective []float64
	tight     []int // the line of each column
}

type row struct {
	a []int
	b int
}

// New starts at the corner of the box that is cheapest.
func New(cost, upper []int) *Program {
	n := len(cost)
	p := &Program{cost: cost, upper: upper, lines: make([][]float64, 2*n), objective: make([]float64, n+1), tight: make([]int, n)}
	for j := range n {
		near, far := j, n+j
		if cost[j] < 0 {
			near, far = far, near
		}
		p.lines[near], p.lines[far] = make([]float64, n+1), make([]float64, n+1)
		p.lines[near][j], p.lines[far][j], p.lines[far][n] = 1, -1, float64(upper[j])
		p.tight[j], p.objective[j] = near, math.Abs(float64(cost[j]))
		p.objective[n] += float64(min(cost[j], 0)) * float64(upper[j])
	}
	return p
}

// Require adds the row a·x >= b, and keeps a.
func (p *Program) Require(a []int, b int) {
	line := make([]float64, len(a)+1)
	line[len(a)] = -float64(b)
	for j, factor := range a {
		addTimes(line, p.lines[j], float64(factor))
	}
	p.rows, p.lines = append(p.rows, row{a, b}), append(p.lines, line)
}

func addTimes(to, from []float64, factor float64) {
	if factor == 0 {
		return
	}
	to = to[:len(from)]
	for j, x := range from {
		// The conversion forbids a fused multiply-add, so all machines round alike.
		to[j] += float64(factor * x)
	}
}

// Solve reports whether it reached an optimum. It tells spend of its work, in
// about nanoseconds, and gives up when that returns false.
func (p *Program) Solve(spend func(work int) bool) bool {
	n := len(p.cost)
	for range pivotsPerLine * len(p.lines) {
		broken, worst := -1, -tolerance
		for i, line := range p.lines {
			if line[n] < worst {
				broken, worst = i, line[n]
			}
		}
		if broken < 0 {
			return true
		}
		column := p.entering(p.lines[broken])
		if column < 0 || !spend(p.pivot(broken, column)) {
			return false
		}
	}
	return false
}

// entering is the column that makes the line feasible at least cost, or -1.
func (p *Program) entering(line []float64) int {
	column, least := -1, math.Inf(1)
	for j, rate := range line[:len(p.cost)] {
		if rate <= tolerance {
			continue
		}
		// Of equal ratios the larger pivot is the steadier.
		if ratio := max(p.objective[j], 0) / rate; ratio < least-1e-12 || ratio <= least+1e-12 && rate > line[column] {
			column, least = j, ratio
		}
	}
	return column
}

func (p *Program) pivot(leaving, column int) (work int) {
	from := p.lines[leaving]
	change := make([]float64, len(from))
	for j, x := range from {
		change[j] = -x / from[column]
	}
	change[column] = 1 / from[column]
	substitute := func(line []float64) {
		if factor := line[column]; math.Abs(factor) > 1e-12 {
			line[column] = 0
			addTimes(line, change, factor)
			work += len(line)
		}
	}
	for _, line := range p.lines {
		substitute(line)
	}
	substitute(p.objective)
	p.tight[column] = leaving
	return work + 8*len(p.lines)
}

// X is a variable's value at the current point.
func (p *Program) X(j int) float64 { return p.lines[j][len(p.cost)] }

// Value is the cost of the current point.
func (p *Program) Value() float64 { return p.objective[len(p.cost)] }

// LowerBound is a proven lower bound on the cost of any integer solution, whatever
// rounding has done and wherever Solve stopped. It adds up the rows with the
// current multipliers in exact integers, and lets the box absorb what is left.
func (p *Program) LowerBound() int {
	const shift = 32
	n := len(p.cost)
	total, reduced := new(big.Int), make([]big.Int, n)
	times := func(x *big.Int, factor int) *big.Int { return new(big.Int).Mul(x, big.NewInt(int64(factor))) }
	for j := range reduced {
		reduced[j].Lsh(big.NewInt(int64(p.cost[j])), shift)
	}
	for column, line := range p.tight {
		if dual := p.objective[column]; line >= 2*n && dual > 0 && dual < 1<<30 {
			multiplier, r := big.NewInt(int64(dual*(1<<shift))), p.rows[line-2*n]
			total.Add(total, times(multiplier, r.b))
			for j, factor := range r.a {
				if factor != 0 {
					reduced[j].Sub(&reduced[j], times(multiplier, factor))
				}
			}
		}
	}
	for j := range reduced {
		if reduced[j].Sign() < 0 {
			total.Add(total, times(&reduced[j], p.upper[j]))
		}
	}
	if total.Rsh(total.Add(total, big.NewInt(1<<shift-1)), shift); !total.IsInt64() {
		return math.MinInt
	}
	return int(total.Int64())
}
