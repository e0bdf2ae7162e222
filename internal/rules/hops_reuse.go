package rules

import (
	"fmt"

	"github.com/chanplan/chanplan/internal/limits"
	"github.com/chanplan/chanplan/internal/words"
)

// maxReuse keeps a mistyped distance from becoming a huge list of separations.
const maxReuse = 1000

// reuse gives valid separations as reuse distances: channels
// exactly l apart may serve only cells more than reuse()[l] hops apart.
func (r Hops) reuse() []int {
	reuse := make([]int, r.Separation[0])
	hops := len(r.Separation) - 1
	for apart := range reuse {
		for r.Separation[hops] <= apart {
			hops--
		}
		reuse[apart] = hops
	}
	return reuse
}

// separationFromReuse is the inverse of reuse: cells so many hops apart
// are separated by the number of reuse distances that reach them.
func separationFromReuse(reuse []int) ([]int, error) {
	if len(reuse) == 0 {
		return nil, invalidKey("reuse", "is empty; it needs at least the distance for equal channels, as in [2, 1, 0]")
	}
	if len(reuse) > limits.MaxSeparation {
		return nil, invalidKey("reuse", "holds more than %d distances", limits.MaxSeparation)
	}
	for apart, hops := range reuse {
		if hops < 0 || hops > maxReuse {
			return nil, invalidKey("reuse", "holds %d, which is not between 0 and %d hops", hops, maxReuse)
		}
		if apart > 0 && hops > reuse[apart-1] {
			return nil, invalidKey("reuse", "must never increase, but %d follows %d", hops, reuse[apart-1])
		}
	}
	separation := make([]int, reuse[0]+1)
	reaching := len(reuse)
	for hops := range separation {
		for reuse[reaching-1] < hops {
			reaching--
		}
		separation[hops] = reaching
	}
	return separation, nil
}

// ReuseFacts states the rule as reuse distances, with channels that share a distance on one line.
func (r Hops) ReuseFacts() (facts []Fact) {
	reuse, first := r.reuse(), 0
	for apart, hops := range reuse {
		if apart+1 < len(reuse) && reuse[apart+1] == hops {
			continue
		}
		fact := Fact{fmt.Sprintf("Channels %d to %d apart", first, apart), "in cells more than " + words.GroupedCount(hops, "hop") + " apart"}
		switch apart {
		case 0:
			fact.Label = "The same channel"
		case first:
			fact.Label = fmt.Sprintf("Channels %d apart", apart)
		}
		if hops == 0 {
			fact.Value = "in different cells"
		}
		facts, first = append(facts, fact), apart+1
	}
	return facts
}
