package bounds

import "github.com/chanplan/chanplan/solver/internal/kind"

// A Technique is one way to prove a bound. The simplest come first.
type Technique int

// The techniques.
const (
	Cell Technique = iota
	Clique
	Gamst
	IndependentSet
	NestedClique
	SpanningTree
	EdgeCover
	HeldKarp
	Tour
	TileCover
	techniqueCount
)

// techniques gives each its name, and the kinds of constraint under which it stays
// valid. That is any kind that only rules plans out or adds a cost, and none that
// lets a pair come closer than its separation.
var techniques = [techniqueCount]struct {
	name    string
	handles kind.Set
}{
	Cell:           {"cell", cellHandles},
	Clique:         {"clique", cliqueHandles},
	Gamst:          {"gamst", gamstHandles},
	IndependentSet: {"independent-set", independentSetHandles},
	NestedClique:   {"nested-clique", nestedCliqueHandles},
	SpanningTree:   {"spanning-tree", spanningTreeHandles},
	EdgeCover:      {"edge-cover", edgeCoverHandles},
	HeldKarp:       {"held-karp", heldKarpHandles},
	Tour:           {"tour", tourHandles},
	TileCover:      {"tile-cover", tileCoverHandles},
}

func (t Technique) String() string { return techniques[t].name }

// handledByAny is the kinds that some technique handles.
func handledByAny() (kinds kind.Set) {
	for _, t := range techniques {
		kinds |= t.handles
	}
	return kinds
}
