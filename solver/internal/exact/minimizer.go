package exact

import (
	"cmp"
	"math"
	"slices"

	"github.com/chanplan/chanplan/solver/internal/sat"
)

// A minimizer is core-guided MaxSAT (the OLL algorithm of Andres, Kaufmann,
// Matheis and Schaub): it finds the fewest soft constraints that must fail. Each
// is a literal, passed as an assumption, and a core is a set of them that cannot
// all hold. A core raises the bound by one, and is replaced by the soft constraint
// that no more than one of its members fails. Cores stay true when the formula
// grows, so cells can be added at any time.
type minimizer struct {
	*sat.Solver
	bound  int
	soft   []sat.Lit
	limits map[sat.Lit]limit

	// weights holds what violating each soft constraint costs, and cost is the bound on
	// that sum. Without weights it is the same as bound.
	weights map[sat.Lit]int64
	cost    int64

	// Stratification: literals lighter than threshold wait, so that the first cores raise the cost most.
	threshold int64

	// pending cores wait until no other core is left, which keeps them small
	// and apart.
	pending []pendingCore
	raised  []limit
}

type pendingCore struct {
	soft   []sat.Lit
	weight int64
}

// A limit is the soft constraint that no more than atMost members of a core fail.
type limit struct {
	failures *sat.Counter
	atMost   int
	weight   int64
}

func newMinimizer(solver *sat.Solver) *minimizer {
	return &minimizer{Solver: solver, limits: map[sat.Lit]limit{}}
}

// pendingConflicts is how long to look for a further core while others wait.
// With their literals left out the formula can be far harder than it is with them.
const pendingConflicts = 30

// minimize ends Satisfiable with a model that violates bound soft constraints, or
// Unsatisfiable when the formula has no model at all. It calls found with each
// core, which reports whether to go on.
func (z *minimizer) minimize(found func(core []sat.Lit) bool) sat.Outcome {
	for {
		before, conflictLimit, waiting := z.Conflicts(), int64(sat.NoLimit), len(z.pending) > 0
		if waiting {
			conflictLimit = pendingConflicts
		}
		switch outcome := z.Solve(z.stratum(), conflictLimit); {
		case outcome == sat.Unsatisfiable:
			core := shrink(z.Solver, z.Core(), z.Conflicts()-before)
			if len(core) == 0 {
				return sat.Unsatisfiable
			}
			if z.extractCore(core); !found(core) {
				return sat.Unknown
			}
		case z.Stopped():
			return sat.Unknown
		case waiting:
			z.relaxPending()
		case z.lowerThreshold():
		default:
			return outcome
		}
	}
}

// harden holds all later models to the minimum that was found.
func (z *minimizer) harden() {
	for _, lit := range z.soft {
		z.Add(lit)
	}
}

func (z *minimizer) addWeighted(lit sat.Lit, weight int64) {
	if z.weights == nil {
		z.weights, z.threshold = map[sat.Lit]int64{}, math.MaxInt64
	}
	if z.weights[lit] == 0 {
		z.soft = append(z.soft, lit)
	}
	z.weights[lit] += weight
}

func (z *minimizer) stratum() []sat.Lit {
	if z.weights == nil {
		return z.soft
	}
	return slices.DeleteFunc(slices.Clone(z.soft), func(lit sat.Lit) bool { return z.weights[lit] < z.threshold })
}

// lowerThreshold reports false when no soft constraint waits.
func (z *minimizer) lowerThreshold() bool {
	var heaviest int64
	for _, lit := range z.soft {
		if weight := z.weights[lit]; weight < z.threshold {
			heaviest = max(heaviest, weight)
		}
	}
	z.threshold = heaviest - heaviest/4
	return heaviest > 0
}

// extractCore charges the core's least weight, and leaves each member the rest of its own.
func (z *minimizer) extractCore(core []sat.Lit) {
	weight := int64(1)
	if z.weights != nil {
		weight = z.weights[slices.MinFunc(core, func(a, b sat.Lit) int { return cmp.Compare(z.weights[a], z.weights[b]) })]
	}
	z.bound, z.cost = z.bound+1, z.cost+weight
	slices.Sort(core)
	for _, lit := range core {
		if l, isLimit := z.limits[lit]; isLimit {
			z.raised = append(z.raised, limit{l.failures, l.atMost + 1, weight})
		}
		if z.weights != nil {
			z.weights[lit] -= weight
		}
	}
	z.soft = slices.DeleteFunc(z.soft, func(lit sat.Lit) bool {
		_, inCore := slices.BinarySearch(core, lit)
		return inCore && z.weights[lit] == 0
	})
	z.pending = append(z.pending, pendingCore{core, weight})
}

func (z *minimizer) relaxPending() {
	for _, l := range z.raised {
		z.addLimit(l)
	}
	for _, core := range z.pending {
		failed := make([]sat.Lit, len(core.soft))
		for i, lit := range core.soft {
			failed[i] = lit.Not()
		}
		z.Add(failed...)
		z.addLimit(limit{z.NewCounter(failed), 1, core.weight})
	}
	z.pending, z.raised = nil, nil
}

func (z *minimizer) addLimit(l limit) {
	lit := l.failures.AtMost(l.atMost)
	if lit == sat.True {
		return
	}
	if z.limits[lit] = l; z.weights != nil {
		z.addWeighted(lit, l.weight)
	} else {
		z.soft = append(z.soft, lit)
	}
}

// shrink drops from a core each member without which it is still one, as far as
// that can be shown in about half the effort that finding it took.
func shrink(solver *sat.Solver, core []sat.Lit, effort int64) []sat.Lit {
	conflicts := min(1000, 2+effort/int64(2*len(core)+1))
	slices.Sort(core)
	for at := len(core) - 1; at >= 0; at-- {
		without := slices.Delete(slices.Clone(core), at, at+1)
		if solver.Solve(without, conflicts) == sat.Unsatisfiable {
			dropped := core[at]
			core = solver.Core()
			slices.Sort(core)
			at, _ = slices.BinarySearch(core, dropped)
		}
	}
	return core
}
