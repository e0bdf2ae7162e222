package sat

// A Counter counts how many of some literals hold. It is a totalizer (Bailleux
// and Boufkhad) whose outputs are built only when they are asked for.
type Counter struct {
	solver      *Solver
	left, right *Counter
	size        int
	over        []Lit // over[k] holds when more than k inputs do
}

// NewCounter counts the literals. Those that belong together should stand
// together, since the partial counts are what the solver learns about.
func (s *Solver) NewCounter(lits []Lit) *Counter {
	c := &Counter{solver: s, size: len(lits)}
	if len(lits) <= 1 {
		c.over = append(c.over, lits...)
	} else {
		c.left, c.right = s.NewCounter(lits[:len(lits)/2]), s.NewCounter(lits[len(lits)/2:])
	}
	return c
}

// AtMost gives a literal that can hold only if no more than k inputs do.
func (c *Counter) AtMost(k int) Lit {
	switch {
	case k < 0:
		return False
	case k >= c.size:
		return True
	}
	for len(c.over) <= k {
		sum, over := len(c.over), c.solver.NewLit()
		// More than i on the left and more than sum-1-i on the right are more than sum.
		for i := max(-1, sum-c.right.size); i <= min(sum, c.left.size-1); i++ {
			c.solver.Add(c.left.AtMost(i), c.right.AtMost(sum-1-i), over)
		}
		c.over = append(c.over, over)
	}
	return c.over[k].Not()
}
