package sat

import (
	"bytes"
	"errors"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"os"
	"os/exec"
	"slices"
	"testing"
)

type atLeast struct {
	k    int
	lits []Lit
}

// A formula mirrors what a solver was given.
type formula struct {
	*Solver
	rng         *rand.Rand
	variables   []Lit
	constraints []atLeast
}

func newFormula(seed uint64, variables int) *formula {
	f := &formula{Solver: New(), rng: rand.New(rand.NewPCG(seed, 3))}
	for range variables {
		f.variables = append(f.variables, f.NewLit())
	}
	return f
}

func (f *formula) randomLits(n int) []Lit {
	lits := make([]Lit, n)
	for i, v := range f.rng.Perm(len(f.variables))[:n] {
		lits[i] = f.variables[v] ^ Lit(f.rng.IntN(2))
	}
	return lits
}

func (f *formula) grow(constraints int) {
	for range constraints {
		c := atLeast{1, f.randomLits(3)}
		switch f.rng.IntN(30) {
		case 0:
			c = atLeast{1, f.randomLits(2)}
		case 1, 2:
			c = atLeast{2 + f.rng.IntN(2), f.randomLits(6 + f.rng.IntN(2))}
		}
		f.AddAtLeast(c.k, c.lits)
		f.constraints = append(f.constraints, c)
	}
}

func (f *formula) with(assumptions []Lit) []atLeast {
	return append(slices.Clone(f.constraints), atLeast{len(assumptions), assumptions})
}

func holds(constraints []atLeast, value func(Lit) bool) bool {
	for _, c := range constraints {
		count := 0
		for _, lit := range c.lits {
			if value(lit) {
				count++
			}
		}
		if count < c.k {
			return false
		}
	}
	return true
}

// verify solves under assumptions. A model must hold, and the oracle must
// refute a core.
func (f *formula) verify(t *testing.T, assumptions []Lit, satisfiable func([]atLeast) bool) Outcome {
	t.Helper()
	outcome := f.Solve(assumptions, 3)
	if outcome == Unknown {
		outcome = f.Solve(assumptions, NoLimit)
	}
	switch core := f.Core(); {
	case outcome == Satisfiable:
		if !holds(f.with(assumptions), f.Value) || !satisfiable(f.with(assumptions)) {
			t.Error("the model is wrong")
		}
	case outcome == Unknown:
		t.Error("gave up with no limit")
	case slices.ContainsFunc(core, func(lit Lit) bool { return !slices.Contains(assumptions, lit) }):
		t.Errorf("core %v is not among the assumptions %v", core, assumptions)
	case satisfiable(f.with(core)):
		t.Errorf("core %v can be satisfied", core)
	}
	return outcome
}

func TestAgreesWithBruteForce(t *testing.T) {
	const variables = 10
	satisfiable := func(constraints []atLeast) bool {
		for values := range 1 << variables {
			if holds(constraints, func(lit Lit) bool { return values>>(lit.variable()-1)&1 != int(lit&1) }) {
				return true
			}
		}
		return false
	}
	for seed := range uint64(400) {
		f := newFormula(seed, variables)
		for range 8 {
			f.grow(6)
			f.verify(t, f.randomLits(f.rng.IntN(5)), satisfiable)
		}
	}
}

// dimacs writes "k of n" as one clause for each n-k+1 of the literals.
func dimacs(variables int, constraints []atLeast) []byte {
	var body bytes.Buffer
	clauses := 0
	for _, c := range constraints {
		for subset := range uint(1) << len(c.lits) {
			if bits.OnesCount(subset) != len(c.lits)-c.k+1 {
				continue
			}
			for i, lit := range c.lits {
				if subset>>i&1 == 1 {
					fmt.Fprintf(&body, "%d ", lit.variable()*int32(1-2*(lit&1)))
				}
			}
			body.WriteString("0\n")
			clauses++
		}
	}
	return append(fmt.Appendf(nil, "p cnf %d %d\n", variables, clauses), body.Bytes()...)
}

func TestAgreesWithCadicalWhileRunningConcurrently(t *testing.T) {
	if _, err := exec.LookPath("cadical"); err != nil && os.Getenv("CI") == "" {
		t.Skip("cadical is not on PATH")
	}
	for seed := range uint64(24) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			variables := 60 + 6*int(seed)
			satisfiable := func(constraints []atLeast) bool {
				oracle := exec.CommandContext(t.Context(), "cadical", "-q", "-n")
				oracle.Stdin = bytes.NewReader(dimacs(variables, constraints))
				err := oracle.Run()
				exit, exited := errors.AsType[*exec.ExitError](err)
				if !exited || exit.ExitCode() != 10 && exit.ExitCode() != 20 {
					t.Fatalf("cadical gave no answer: %v", err)
				}
				return exit.ExitCode() == 10
			}
			f := newFormula(seed, variables)
			f.grow(variables * 5 / 2)
			for f.verify(t, nil, satisfiable) == Satisfiable {
				f.verify(t, f.randomLits(1+f.rng.IntN(8)), satisfiable)
				f.grow(variables / 4)
			}
		})
	}
}

func TestCounterBoundsItsInputs(t *testing.T) {
	for size := range 8 {
		f := newFormula(1, size)
		counter := f.NewCounter(f.variables)
		for values := range uint(1) << size {
			k := f.rng.IntN(size+2) - 1
			assumptions := []Lit{counter.AtMost(k)}
			for i, lit := range f.variables {
				assumptions = append(assumptions, lit^Lit(^values>>i&1))
			}
			if got, want := f.Solve(assumptions, NoLimit) == Satisfiable, bits.OnesCount(values) <= k; got != want {
				t.Errorf("inputs %0*b, at most %d: got %v, want %v", size, values, k, got, want)
			}
		}
	}
}
