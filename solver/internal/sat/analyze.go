package sat

// analysis is the scratch space for turning a conflict into a clause.
type analysis struct {
	clause, stack []Lit
	marked        []int32
	levelSeen     []int // by level: the last conflict whose clause had it
	pair          [2]Lit
	single        [1]Lit
}

type mark int8

const (
	unmarked mark = iota
	inClause      // or implied by the clause's literals
	needed
)

func (s *Solver) setMark(v int32, m mark) {
	s.vars[v].mark = m
	s.marked = append(s.marked, v)
}

func (s *Solver) clearMarks() {
	for _, v := range s.marked {
		s.vars[v].mark = unmarked
	}
	s.work += 20 * len(s.marked)
	s.marked = s.marked[:0]
}

// learn adds the conflict's first-UIP clause, and jumps back to where it applies.
func (s *Solver) learn(conflict []Lit) {
	s.conflicts++
	s.resolve(conflict)
	glue := s.countLevels()
	s.minimize()
	s.clearMarks()
	s.order.decay()
	s.fastGlue += (float64(glue) - s.fastGlue) / 32
	s.slowGlue += (float64(glue) - s.slowGlue) / float64(min(s.conflicts, 4096))

	clause := s.clause
	if len(clause) == 1 {
		s.backtrack(0)
		s.assign(clause[0], noReason)
		return
	}
	for i := 2; i < len(clause); i++ {
		if s.vars[clause[i].variable()].level > s.vars[clause[1].variable()].level {
			clause[1], clause[i] = clause[i], clause[1]
		}
	}
	s.backtrack(int(s.vars[clause[1].variable()].level))
	if len(clause) == 2 {
		s.addBinary(clause[0], clause[1])
		s.assign(clause[0], binaryReason(clause[1]))
		return
	}
	c := s.store(1, clause, glue)
	s.learned = append(s.learned, c)
	s.attach(c)
	s.assign(clause[0], reason(c))
}

func (s *Solver) resolve(lits []Lit) {
	s.clause = append(s.clause[:0], False)
	level, open, at := int32(len(s.levels)), 0, len(s.trail)
	for {
		s.work += 3 * len(lits)
		for _, lit := range lits {
			v := &s.vars[lit.variable()]
			if v.mark != unmarked || v.level == 0 {
				continue
			}
			s.setMark(lit.variable(), inClause)
			if v.level > assumptionLevel {
				s.order.raise(lit.variable())
			}
			if v.level == level {
				open++
			} else {
				s.clause = append(s.clause, lit)
			}
		}
		for at--; s.vars[s.trail[at].variable()].mark == unmarked; {
			at--
		}
		if open--; open == 0 {
			s.clause[0] = s.trail[at].Not()
			return
		}
		why := s.vars[s.trail[at].variable()].reason
		if why > noReason {
			s.arena[ref(why)+usedField] = Lit(s.conflicts)
		}
		lits = s.because(why)
	}
}

func (s *Solver) countLevels() (glue int) {
	for len(s.levelSeen) <= len(s.levels) {
		s.levelSeen = append(s.levelSeen, 0)
	}
	for _, lit := range s.clause {
		if level := s.vars[lit.variable()].level; s.levelSeen[level] != s.conflicts {
			s.levelSeen[level] = s.conflicts
			glue++
		}
	}
	return glue
}

// minimize drops the literals that the others imply.
func (s *Solver) minimize() {
	kept := s.clause[:1]
	for _, lit := range s.clause[1:] {
		if !s.redundant(lit, 0) {
			kept = append(kept, lit)
		}
	}
	s.clause = kept
}

func (s *Solver) redundant(lit Lit, depth int) bool {
	v := &s.vars[lit.variable()]
	switch {
	case v.level == 0 || depth > 0 && v.mark == inClause:
		return true
	case v.reason == noReason || v.mark == needed || depth > 50 || s.levelSeen[v.level] != s.conflicts:
		return false
	}
	verdict := inClause
	for _, cause := range s.because(v.reason) {
		s.work += 3
		if !s.redundant(cause, depth+1) {
			verdict = needed
			break
		}
	}
	if depth > 0 {
		s.setMark(lit.variable(), verdict)
	}
	return verdict == inClause
}

// traceCore collects the assumptions that made the literals false.
func (s *Solver) traceCore(lits []Lit) {
	s.stack = append(s.stack[:0], lits...)
	for len(s.stack) > 0 {
		lit := s.stack[len(s.stack)-1]
		s.stack = s.stack[:len(s.stack)-1]
		v := &s.vars[lit.variable()]
		if v.mark != unmarked || v.level == 0 {
			continue
		}
		s.setMark(lit.variable(), inClause)
		if v.reason == noReason {
			s.core = append(s.core, lit.Not())
		} else {
			s.stack = append(s.stack, s.because(v.reason)...)
		}
	}
	s.clearMarks()
}
