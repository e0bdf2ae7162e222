package plan

import (
	"fmt"

	"github.com/chanplan/chanplan/internal/words"
)

// largeReleasePercent is the share of the baseline's channels from which a release
// matters more than the retunes. Demand seldom falls that far by intent, and a
// table that names only some cells does it at once.
const largeReleasePercent = 10

// A Release is how many of an old plan's channels go off air, because demand
// fell or their cell is gone.
type Release struct{ Channels, Of int }

// Large says whether the release comes before every other figure.
func (r Release) Large() bool { return r.Channels > 0 && 100*r.Channels >= largeReleasePercent*r.Of }

// String is a clause: "668 of 671 channels go off air".
func (r Release) String() string {
	verb := "go"
	if r.Channels == 1 {
		verb = "goes"
	}
	return fmt.Sprintf("%d of %s %s off air", r.Channels, words.Count(r.Of, "channel"), verb)
}

// Warning is what a planner is told of a large release.
func (r Release) Warning() string {
	return r.String() + ", because demand fell or cells are gone; check that the tables name every cell"
}

// Beside joins the release to a headline about other figures: first if it is
// large, last if it is small, and not at all if there is none.
func (r Release) Beside(headline string) string {
	switch {
	case r.Channels == 0:
		return headline
	case r.Large():
		return r.String() + "; " + headline
	}
	return headline + "; " + r.String()
}

// Release gives what goes off air between the two plans.
func (c Counts) Release() Release { return Release{c.Released, c.Kept + c.Retuned + c.Released} }

// Release gives what goes off air from the baseline, which is nothing without one.
func (s Summary) Release() Release {
	if s.Released == nil {
		return Release{}
	}
	return Release{*s.Released, s.BaselineChannels}
}

// CountReleased sets what the plan takes off air, and warns first of all if that is much.
func (s *Summary) CountReleased(baseline, plan *Plan) {
	release := CountChanges(baseline, plan).Release()
	s.Released, s.BaselineChannels = &release.Channels, release.Of
	if release.Large() {
		s.Warnings = append([]string{release.Warning()}, s.Warnings...)
	}
}
