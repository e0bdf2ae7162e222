package constraint

// A Rule names a reason why a channel may not be used, as JSON and the database have it.
type Rule string

// A Cause is the rule behind a constraint, with the words that its file gives it.
type Cause struct {
	Rule Rule

	// Label heads it on a page: "On one site", or "Outside the band".
	Label string

	// A separation has Cells, which says whom it keeps apart ("cells of one site"),
	// and Brief, which stands before its size in a list.
	Cells, Brief string

	// Any other constraint has Clause, which says what is wrong with a channel: "is not in the band".
	Clause string
}

// A CauseID stands for a cause in a set, since there may be millions of separations.
type CauseID int32

// The causes that every set has.
const (
	spacingCause CauseID = iota
	bandCause
)

// AddCause gives a cause its id.
func (s *Set) AddCause(cause Cause) CauseID {
	s.causes = append(s.causes, cause)
	return CauseID(len(s.causes) - 1)
}
