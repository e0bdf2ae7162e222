package solver

// An Algorithm says what one of the guaranteed constructions does for a problem.
type Algorithm struct {
	Name    string
	Applies bool

	// Reason says why the algorithm does not apply, or else what was
	// recognized and which variant is used.
	Reason string

	// Ratio guarantees a span of at most Ratio times the least, plus a constant
	// that does not depend on demand. It is 0 where none is guaranteed.
	Ratio float64

	// Span is that of the algorithm's plan, where it applies.
	Span int

	// NeverRetunes says that each cell draws on a set of channels of its own,
	// so that the plan follows any change in demand with no retune.
	NeverRetunes bool
}

// Algorithms tries every guaranteed construction on a problem.
func Algorithms(problem *Problem) ([]Algorithm, error) {
	_, err := newInstance(problem, nil)
	return nil, err
}
