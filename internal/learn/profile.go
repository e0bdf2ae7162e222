package learn

import (
	"fmt"
	"math"
	"slices"

	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/spectrum"
	"github.com/chanplan/chanplan/internal/words"
)

// Rules are the profile that a plan follows, and the evidence for it.
type Rules struct {
	Profile  rules.Profile
	Findings []Finding

	// Strays counts the channels that lie outside their layer's band.
	Strays int
}

// A Finding is the largest separation that nearly all of the cells or pairs under one rule keep.
type Finding struct {
	Cause      constraint.Cause
	Separation int

	// Concerned counts the cells or pairs that have channels to compare. Breaking is how many
	// of them break the separation, and BreakingNext how many would break one more.
	Concerned, Breaking, BreakingNext int
}

// Noun is what the finding counts.
func (f Finding) Noun() string {
	if f.Cause.Rule == rules.HopsCause(0).Rule {
		return "cell"
	}
	return "pair"
}

func (f Finding) String() string {
	if f.Concerned == 0 {
		return fmt.Sprintf("%s: %d is assumed, since the plan has no such %s", f.Cause.Cells, f.Separation, f.Noun())
	}
	return fmt.Sprintf("%s: %d apart, broken by %d of %s; %d apart would be broken by %d",
		f.Cause.Cells, f.Separation, f.Breaking, words.Count(f.Concerned, f.Noun()), f.Separation+1, f.BreakingNext)
}

// mostHops is as far as reuse is planned by hops.
const mostHops = 4

// Profile gives the largest separations that at most 1% of the cells or pairs
// concerned break, and each layer's band and range.
func Profile(network *network.Network, plan *plan.Plan) (Rules, error) {
	var learned Rules
	learned.Profile.Layers = Layers(network, plan)
	if only := &learned.Profile.Layers[0]; len(learned.Profile.Layers) == 1 && !plan.HasRoles && spectrum.BandNamed(only.Name) == "" &&
		(len(only.Own.Channels()) == 0 || only.Own.Channels()[0] < 128) {
		// Small numbers alone are no sign of GSM.
		only.Own = rules.NewProfile(rules.Channels(rangeOf(spectrum.Numbering{}, slices.Concat(channelsByCell(network, plan)...))))
	}
	m := newMeter(network, plan, learned.Profile)
	if learned.Strays = m.strays; !slices.ContainsFunc(m.steps, func(steps []int) bool { return len(steps) > 0 }) {
		return learned, fault.Invalid("the plan has no channel in the network's cells, so there are no rules to learn from it")
	}
	if len(learned.Profile.Layers) == 1 {
		learned.Profile = learned.Profile.Layers[0].Own
	}
	usual, byHops := rules.Get[rules.Hops](rules.DefaultProfile()).Separation, m.byHops()
	neighbors := byHops[0].find(rules.HopsCause(1), usual[1], math.MaxInt)
	spacing := m.withinCells().find(rules.HopsCause(0), max(usual[0], neighbors.Separation), math.MaxInt)
	if spacing.Separation == 0 {
		spacing = m.withinCells().at(spacing.Cause, 1)
	}
	onSite := m.withinSites().find(rules.SameSiteCause, int(rules.Get[rules.SameSite](rules.DefaultProfile())), math.MaxInt)
	learned.Findings = []Finding{spacing, onSite}
	separation := []int{spacing.Separation}
	for i, gaps := range byHops {
		if i > 0 && len(gaps) == 0 {
			break
		}
		found := gaps.find(rules.HopsCause(i+1), usual[1], separation[i])
		if learned.Findings = append(learned.Findings, found); found.Separation == 0 {
			break
		}
		separation = append(separation, found.Separation)
	}
	learned.Profile = learned.Profile.With(rules.ByHops(separation...), rules.SameSite(onSite.Separation))
	return learned, learned.Profile.Validate()
}
