package plan

import (
	"fmt"

	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/solver"
)

// Headline states what goes off air, the retunes, the interference and the inherited violations, and
// what is proven. It is empty where there is neither a baseline nor a measurement.
func (s Summary) Headline() string {
	headline := s.Release().Beside(s.ObjectivesHeadline())
	if s.Inherited > 0 {
		headline += "; " + words.CountIs(s.Inherited, "violation") + " inherited"
	}
	return headline
}

// ObjectivesHeadline is Headline without what goes off air or is inherited.
func (s Summary) ObjectivesHeadline() string {
	if s.Interference == nil {
		return s.retunesHeadline()
	}
	now, proven := InterferenceText(*s.Interference), s.Status == solver.Optimal
	switch before := s.BaselineInterference; {
	case s.Retunes == nil && proven:
		return "interference " + now + ", and no plan has less"
	case s.Retunes == nil:
		return "interference " + now + ", the least that was found"
	case before == nil || *before == *s.Interference:
		return s.retunesHeadline() + "; interference " + now
	case !s.Budgeted || *s.Retunes == 0 || s.Unmet > 0 || *before < *s.Interference:
		return fmt.Sprintf("%s; interference goes from %s to %s", s.retunesHeadline(), InterferenceText(*before), now)
	}
	subject, verb := words.Count(*s.Retunes, "retune"), "lower"
	if *s.Retunes == 1 {
		subject, verb = "retune", "lowers"
	}
	headline := fmt.Sprintf("the best %s %s interference from %s to %s", subject, verb, InterferenceText(*s.BaselineInterference), now)
	if !proven {
		headline += "; better may exist"
	}
	return headline
}

func (s Summary) retunesHeadline() string {
	if s.Retunes == nil {
		return ""
	}
	retunes, rival := words.Count(*s.Retunes, "retune"), "no plan"
	if s.Unmet > 0 {
		retunes, rival = retunes+" with "+words.Count(s.Unmet, "channel")+" unmet", "no plan that serves as much"
	}
	switch {
	case *s.Retunes == 0 || s.RetunesBound == nil:
		return retunes
	case *s.RetunesBound == 0:
		return retunes + ", and fewer may do"
	case *s.RetunesBound < *s.Retunes:
		return fmt.Sprintf("%s; fewer may do, but %s does it in %d", retunes, rival, *s.RetunesBound-1)
	case *s.Retunes == 1:
		return fmt.Sprintf("%s, and %s does it with none", retunes, rival)
	}
	return fmt.Sprintf("%s, and %s does it in %d", retunes, rival, *s.Retunes-1)
}
