package rules

import "github.com/chanplan/chanplan/internal/limits"

// maxReuse keeps a mistyped distance from becoming a huge list of separations.
const maxReuse = 1000

// Reuse gives a valid profile's separations by hops as reuse distances: channels
// exactly l apart may serve only cells more than Reuse()[l] hops apart.
func (p Profile) Reuse() []int {
	reuse := make([]int, p.Separation[0])
	hops := len(p.Separation) - 1
	for apart := range reuse {
		for p.Separation[hops] <= apart {
			hops--
		}
		reuse[apart] = hops
	}
	return reuse
}

// SeparationFromReuse is the inverse of Profile.Reuse: cells so many hops apart
// are separated by the number of reuse distances that reach them.
func SeparationFromReuse(reuse []int) ([]int, error) {
	if len(reuse) == 0 {
		return nil, InvalidKey("reuse", "is empty; it needs at least the distance for equal channels, as in [2, 1, 0]")
	}
	if len(reuse) > limits.MaxSeparation {
		return nil, InvalidKey("reuse", "holds more than %d distances", limits.MaxSeparation)
	}
	for apart, hops := range reuse {
		if hops < 0 || hops > maxReuse {
			return nil, InvalidKey("reuse", "holds %d, which is not between 0 and %d hops", hops, maxReuse)
		}
		if apart > 0 && hops > reuse[apart-1] {
			return nil, InvalidKey("reuse", "must never increase, but %d follows %d", hops, reuse[apart-1])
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
