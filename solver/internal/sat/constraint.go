package sat

import "slices"

// A constraint requires k of its literals to hold, so a clause has k = 1. It lives
// in the arena behind a header, and its first k+1 literals are watched. Once it
// has propagated, the literals from k on are false and are the reason.
type ref int32

const (
	sizeField = iota
	needField
	glueField // 0 for the formula's own constraints
	usedField // the conflict count when it last helped
	headerSize
)

// A watch names a constraint to visit when a literal turns false, unless the
// blocker holds.
type watch struct {
	constraint ref
	blocker    Lit
}

// A reason is a constraint or, below noReason, the false literal of a binary clause.
type reason int32

const noReason reason = -1

func binaryReason(other Lit) reason { return reason(-2 - other) }

func (s *Solver) store(k int, lits []Lit, glue int) ref {
	at := ref(len(s.arena))
	s.arena = append(s.arena, Lit(len(lits)), Lit(k), Lit(glue), Lit(s.conflicts))
	s.arena = append(s.arena, lits...)
	return at
}

func (s *Solver) literals(c ref) (lits []Lit, k int) {
	return s.arena[c+headerSize : c+headerSize+ref(s.arena[c+sizeField])], int(s.arena[c+needField])
}

func (s *Solver) attach(c ref) {
	lits, k := s.literals(c)
	for i, lit := range lits[:k+1] {
		blocker := False
		if k == 1 {
			blocker = lits[1-i]
		}
		s.watches[lit] = append(s.watches[lit], watch{c, blocker})
	}
}

// because gives the false literals that forced a variable.
func (s *Solver) because(why reason) []Lit {
	if why < noReason {
		s.single[0] = Lit(-2 - why)
		return s.single[:]
	}
	lits, k := s.literals(ref(why))
	return lits[k:]
}

// propagate gives a set of false literals of which one must hold, or nil.
func (s *Solver) propagate() []Lit {
	// Binary clauses go first: they are cheap and give short reasons.
	for binary := s.propagated; s.propagated < len(s.trail); s.propagated++ {
		for ; binary < len(s.trail); binary++ {
			lit := s.trail[binary]
			s.work += 6 + len(s.implied[lit])
			for _, next := range s.implied[lit] {
				if value := s.values[next]; value == 0 {
					s.assign(next, binaryReason(lit.Not()))
				} else if value < 0 {
					s.pair = [2]Lit{lit.Not(), next}
					return s.pair[:]
				}
			}
		}
		if conflict := s.visitWatches(s.trail[s.propagated].Not()); conflict != nil {
			return conflict
		}
	}
	return nil
}

func (s *Solver) visitWatches(falsified Lit) (conflict []Lit) {
	watches, values := s.watches[falsified], s.values
	kept := 0
	s.work += 2 * len(watches)
	for i, w := range watches {
		if values[w.blocker] > 0 {
			watches[kept] = w
			kept++
			continue
		}
		lits, k := s.literals(w.constraint)
		at := 0
		for lits[at] != falsified {
			at++
		}
		lits[at], lits[k] = lits[k], falsified
		if k == 1 {
			w.blocker = lits[0]
		}
		if values[w.blocker] <= 0 {
			next := k + 1
			for next < len(lits) && values[lits[next]] < 0 {
				next++
			}
			s.work += 12 + next/2
			if next < len(lits) {
				lits[k], lits[next] = lits[next], falsified
				s.watches[lits[k]] = append(s.watches[lits[k]], w)
				continue
			}
			if conflict = s.force(w.constraint, lits, k); conflict != nil {
				kept += copy(watches[kept:], watches[i:])
				break
			}
		}
		watches[kept] = w
		kept++
	}
	s.watches[falsified] = watches[:kept]
	return conflict
}

// force makes the first k literals true, all the others being false.
func (s *Solver) force(c ref, lits []Lit, k int) (conflict []Lit) {
	for i, lit := range lits[:k] {
		if s.values[lit] < 0 {
			lits[i], lits[k-1] = lits[k-1], lit
			s.arena[c+usedField] = Lit(s.conflicts)
			return lits[k-1:]
		}
	}
	for _, lit := range lits[:k] {
		if s.values[lit] == 0 {
			s.assign(lit, reason(c))
		}
	}
	return nil
}

const (
	firstReduce = 2000
	keptGlue    = 3
)

// reduceIfDue drops the less useful half of the learned clauses, and packs the
// arena. It runs at level 0, where no reason is ever read.
func (s *Solver) reduceIfDue() {
	if s.conflicts < s.nextReduce {
		return
	}
	s.nextReduce = s.conflicts + firstReduce + len(s.learned)/8
	worth := func(c ref) int { return int(s.arena[c+usedField]) - 300*int(s.arena[c+glueField]) }
	slices.SortFunc(s.learned, func(a, b ref) int { return worth(a) - worth(b) })
	for _, c := range s.learned[:len(s.learned)/2] {
		if s.arena[c+glueField] > keptGlue {
			s.arena[c+needField] = 0
		}
	}
	for lit := range s.watches {
		s.watches[lit] = s.watches[lit][:0]
	}
	s.work += 2*len(s.arena) + len(s.watches)
	s.learned = s.learned[:0]
	to := ref(0)
	for from := ref(0); int(from) < len(s.arena); {
		lits, k := s.literals(from)
		next := from + headerSize + ref(len(lits))
		if k > 0 {
			copy(s.arena[to:], s.arena[from:next])
			s.attach(to)
			if s.arena[to+glueField] > 0 {
				s.learned = append(s.learned, to)
			}
			to += next - from
		}
		from = next
	}
	s.arena = s.arena[:to]
}
