// Package rules holds profiles and their rules.
package rules

import (
	"fmt"
	"math"
	"slices"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/limits"
	"github.com/chanplan/chanplan/internal/optional"
	"github.com/chanplan/chanplan/internal/spectrum"
)

// A Profile is the separation rules and the band.
type Profile struct {
	// Separation is by hops: within a cell, between neighbors, two hops
	// apart, and so on. It never increases.
	Separation []int

	// WrittenAsReuse is set when the planner gave Separation as reuse distances.
	WrittenAsReuse bool

	SameSite  int
	Distances []DistanceRule

	// Channels is what may be used. Nil means the whole band.
	Channels spectrum.ChannelList

	// Band or Raster, but not both, gives the channels frequencies.
	Band   spectrum.Band
	Raster *spectrum.Raster

	Intermodulation Intermodulation
	Control         *Control
	Traffic         *Traffic

	// Layers, if there are any, must name the layer of every cell.
	Layers []Layer
}

// A DistanceRule separates cells that are strictly closer than Within, in
// metres or, between hexagons, in lattice units.
type DistanceRule struct {
	Within     float64
	Separation int
}

// DefaultProfile is what tables that come with no profile get.
func DefaultProfile() Profile {
	return Profile{Separation: []int{3, 1}, SameSite: 2}
}

// Limited says whether the profile limits the band.
func (p Profile) Limited() bool { return p.Channels != nil || p.HasFrequencies() }

// Equal says whether two profiles state the same rules in the same way.
func (p Profile) Equal(other Profile) bool {
	return slices.Equal(p.Separation, other.Separation) && p.WrittenAsReuse == other.WrittenAsReuse &&
		p.SameSite == other.SameSite &&
		slices.Equal(p.Distances, other.Distances) && slices.Equal(p.Channels, other.Channels) &&
		p.Band == other.Band && optional.Equal(p.Raster, other.Raster) && p.Intermodulation == other.Intermodulation &&
		p.Control.equal(other.Control) && p.Traffic.equal(other.Traffic) && slices.EqualFunc(p.Layers, other.Layers, Layer.equal)
}

// Validate finds the first mistake, and ties it to its key in profile.toml.
func (p Profile) Validate() error {
	if len(p.Separation) == 0 {
		return InvalidKey("separation", "is required, as in [3, 1]: within a cell, between neighbors, and so on")
	}
	if p.Separation[0] < 1 {
		return InvalidKey("separation", "starts with %d, but a cell's own channels are at least 1 apart", p.Separation[0])
	}
	for hops, separation := range p.Separation {
		if !limits.Separation.Allows(separation) {
			return InvalidKey("separation", "holds %d, which is not between 0 and %d", separation, limits.MaxSeparation)
		}
		if hops > 0 && separation > p.Separation[hops-1] {
			return InvalidKey("separation", "must never increase, but %d follows %d", separation, p.Separation[hops-1])
		}
	}
	if !limits.Separation.Allows(p.SameSite) {
		return InvalidKey("same_site", "is %d, which is not between 0 and %d", p.SameSite, limits.MaxSeparation)
	}
	for i, rule := range p.Distances {
		if math.IsNaN(rule.Within) || math.IsInf(rule.Within, 0) || rule.Within <= 0 {
			return InvalidKey("distance", "rule %d: within must be a number over 0, not %v", i+1, rule.Within)
		}
		if !limits.Separation.Allows(rule.Separation) {
			return InvalidKey("distance", "rule %d: separation %d is not between 0 and %d", i+1, rule.Separation, limits.MaxSeparation)
		}
	}
	if err := p.validateRadioRules(); err != nil {
		return err
	}
	return p.validateLayers()
}

func InvalidKey(key, format string, args ...any) error {
	return fault.Field(key, fault.Invalid("%s %s", key, fmt.Sprintf(format, args...)))
}
