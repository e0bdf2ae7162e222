// Package sat is a compact clause-learning solver with assumptions, cores and
// native "at least k" constraints. A Solver shares nothing with any other, so
// several can run at once.
package sat

import "slices"

// A Lit is a variable or its negation.
type Lit int32

// Not gives the opposite literal.
func (l Lit) Not() Lit { return l ^ 1 }

func (l Lit) variable() int32 { return int32(l >> 1) }

// True holds in every solver, and False in none.
const (
	True  Lit = 0
	False Lit = 1
)

// An Outcome is the answer to one call of Solve.
type Outcome int

// The outcomes. Unknown means that the search was cut short.
const (
	Unknown Outcome = iota
	Satisfiable
	Unsatisfiable
)

// A Solver holds a formula that may grow between calls of Solve.
type Solver struct {
	// Spend is told of the work done, in units of about a nanosecond, and
	// reports whether to go on. Nil means always.
	Spend func(work int) bool

	// Accept, if set, is asked about each model. It may add clauses that rule
	// the model out, and then reports false.
	Accept func() bool

	values  []int8 // by literal: 1 true, -1 false
	implied [][]Lit
	watches [][]watch
	arena   []Lit
	learned []ref

	vars       []variable
	order      order
	trail      []Lit
	levels     []int32 // where each decision level starts in the trail
	propagated int
	broken     bool // the formula alone is unsatisfiable
	stopped    bool

	analysis
	model []int8
	core  []Lit

	work, conflicts, nextReduce int
	fastGlue, slowGlue          float64
}

type variable struct {
	level  int32
	reason reason
	phase  Lit // the literal to try first
	mark   mark
}

// New gives a solver with an empty formula.
func New() *Solver {
	s := &Solver{nextReduce: firstReduce, order: order{bump: 1}}
	s.Add(s.NewLit())
	return s
}

// NewLit adds a variable, which is tried false first.
func (s *Solver) NewLit() Lit {
	lit := Lit(len(s.values))
	s.values = append(s.values, 0, 0)
	s.implied = append(s.implied, nil, nil)
	s.watches = append(s.watches, nil, nil)
	s.vars = append(s.vars, variable{phase: lit.Not()})
	s.order.grow()
	s.work += 60
	return lit
}

// Prefer makes the search try the literal before its opposite.
func (s *Solver) Prefer(lit Lit) { s.vars[lit.variable()].phase = lit }

// Add requires one of the literals to hold.
func (s *Solver) Add(lits ...Lit) {
	if len(lits) == 2 && s.values[lits[0]] == 0 && s.values[lits[1]] == 0 && lits[0]>>1 != lits[1]>>1 {
		s.addBinary(lits[0], lits[1])
		return
	}
	s.clause = append(s.clause[:0], lits...)
	slices.Sort(s.clause)
	s.clause = slices.Compact(s.clause)
	for i := 1; i < len(s.clause); i++ {
		if s.clause[i] == s.clause[i-1].Not() {
			return
		}
	}
	s.AddAtLeast(1, s.clause)
}

// AddAtLeast requires k of the literals to hold. Their variables must differ.
func (s *Solver) AddAtLeast(k int, lits []Lit) {
	s.work += 20 + 5*len(lits)
	open := s.stack[:0]
	for _, lit := range lits {
		switch s.values[lit] {
		case 0:
			open = append(open, lit)
		case 1:
			k--
		}
	}
	s.stack = open
	switch {
	case k <= 0:
	case k > len(open):
		s.broken = true
	case k == len(open):
		for _, lit := range open {
			s.assign(lit, noReason)
		}
	case len(open) == 2:
		s.addBinary(open[0], open[1])
	default:
		s.attach(s.store(k, open, 0))
	}
}

func (s *Solver) addBinary(a, b Lit) {
	s.implied[a.Not()] = append(s.implied[a.Not()], b)
	s.implied[b.Not()] = append(s.implied[b.Not()], a)
	s.work += 25
}

// Value gives a literal's value in the last model.
func (s *Solver) Value(lit Lit) bool { return int(lit) < len(s.model) && s.model[lit] > 0 }

// Core gives, after Unsatisfiable, assumptions that cannot hold together. It is
// empty when the formula alone has no model.
func (s *Solver) Core() []Lit { return slices.Clone(s.core) }

// Conflicts counts the conflicts of all calls so far.
func (s *Solver) Conflicts() int64 { return int64(s.conflicts) }

// NoLimit lets Solve run through any number of conflicts.
const NoLimit = 1 << 62

// Solve looks for a model in which the assumptions hold. It gives up after the
// given number of conflicts, or when Spend says so.
func (s *Solver) Solve(assumptions []Lit, conflicts int64) Outcome {
	defer s.backtrack(0)
	s.core = s.core[:0]
	for sinceRestart := 0; !s.broken; {
		if s.stopped || s.work > 20_000 && !s.report() {
			return Unknown
		}
		if conflict := s.propagate(); conflict != nil {
			if len(s.levels) <= assumptionLevel {
				s.broken = len(s.levels) == 0
				s.traceCore(conflict)
				break
			}
			s.learn(conflict)
			if sinceRestart++; conflicts <= 0 {
				return Unknown
			}
			conflicts--
			continue
		}
		switch {
		case len(s.levels) == 0:
			s.reduceIfDue()
			if !s.assume(assumptions) {
				s.report()
				return Unsatisfiable
			}
		case s.conflicts >= s.nextReduce:
			s.backtrack(0)
		case sinceRestart >= 20 && s.fastGlue > 1.1*s.slowGlue:
			sinceRestart = 0
			s.backtrack(assumptionLevel)
		case !s.decide():
			s.model = append(s.model[:0], s.values...)
			if s.backtrack(0); s.Accept == nil || s.Accept() {
				s.report()
				return Satisfiable
			}
		}
	}
	s.report()
	return Unsatisfiable
}

func (s *Solver) report() bool {
	work := s.work
	s.work = 0
	s.stopped = s.stopped || s.Spend != nil && !s.Spend(work)
	return !s.stopped
}

// Stopped reports whether Spend has said to stop, which is for good.
func (s *Solver) Stopped() bool { return s.stopped }

// All the assumptions share one level, so that a restart need not repeat them
// and they count once in a clause's glue.
const assumptionLevel = 1

func (s *Solver) assume(assumptions []Lit) bool {
	s.levels = append(s.levels, int32(len(s.trail)))
	for _, lit := range assumptions {
		switch s.values[lit] {
		case 0:
			s.assign(lit, noReason)
		case -1:
			s.traceCore([]Lit{lit})
			s.core = append(s.core, lit)
			return false
		}
	}
	return true
}

// decide reports false when every variable has a value.
func (s *Solver) decide() bool {
	for len(s.order.heap) > 0 {
		s.work += 25
		if lit := s.vars[s.order.pop()].phase; s.values[lit] == 0 {
			s.levels = append(s.levels, int32(len(s.trail)))
			s.assign(lit, noReason)
			return true
		}
	}
	return false
}

func (s *Solver) assign(lit Lit, why reason) {
	s.values[lit], s.values[lit.Not()] = 1, -1
	v := &s.vars[lit.variable()]
	v.level, v.reason = int32(len(s.levels)), why
	s.trail = append(s.trail, lit)
}

func (s *Solver) backtrack(level int) {
	if len(s.levels) <= level {
		return
	}
	keep := int(s.levels[level])
	for _, lit := range s.trail[keep:] {
		s.values[lit], s.values[lit.Not()] = 0, 0
		s.vars[lit.variable()].phase = lit
		s.order.push(lit.variable())
	}
	s.work += 4 * (len(s.trail) - keep)
	s.trail, s.levels, s.propagated = s.trail[:keep], s.levels[:level], keep
}
