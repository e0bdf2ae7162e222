package bounds

import "slices"

// A Kind is one way to prove a bound. The simplest come first.
type Kind int

// The kinds of bound.
const (
	Cell Kind = iota
	Clique
	Gamst
	IndependentSet
	NestedClique
	SpanningTree
	EdgeCover
	HeldKarp
	Tour
	TileCover
	kinds
)

func (k Kind) String() string {
	return [kinds]string{
		"cell", "clique", "gamst", "independent-set", "nested-clique",
		"spanning-tree", "edge-cover", "held-karp", "tour", "tile-cover",
	}[k]
}

// A Bound says that its cells alone cannot be served in a span under Value.
type Bound struct {
	Kind        Kind
	Value       int
	Cells       []int32
	Explanation string
}

// A Ledger keeps the best bound of each kind. Read it once the solve is over.
type Ledger struct{ best [kinds]Bound }

// Bounds lists the highest first, and of equal ones the simplest first.
func (l *Ledger) Bounds() []Bound {
	found := slices.DeleteFunc(slices.Clone(l.best[:]), func(b Bound) bool { return b.Cells == nil })
	slices.SortStableFunc(found, func(a, b Bound) int { return b.Value - a.Value })
	return found
}
