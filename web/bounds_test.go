package web_test

import (
	"testing"

	"github.com/chanplan/chanplan/web"
)

func TestAPlanListsItsBoundsAndLightsTheirCells(t *testing.T) {
	s := newSite(t, web.Config{})
	s.work(t)
	s.play(t,
		createNetwork("Corner", "cell,q,r,demand\nFar,9,9,1\nA,0,0,2\nB,1,0,2\nC,0,1,2\n", "separation = [2, 2]"),
		importPlan("cell,channel\nFar,0\nA,0\nA,2\nB,4\nB,6\nC,8\nC,12\n").showing("Span 12 lower bound 10", "clique 10"),
		step{
			get: "/plans/1", has: []string{"/plans/1?bound=clique&amp;cells.show=behind-the-bound#map"}, lacks: []string{"Behind the", "exhaustive"},
		},
		step{
			get:   "/plans/1?bound=clique&cells.show=behind-the-bound",
			shows: []string{"Other cells (1)", "Behind the clique bound of 10 (3)", "3 rows", "Show all cells"},
		},
		step{get: "/plans/1?bound=none&cells.show=behind-the-bound", shows: []string{"4 rows"}, lacks: []string{"Behind the"}},
		startRun("May", "none"),
		step{afterRun: 1, get: "/plans/2", shows: []string{"Span 10 proven least", "Lower bounds on the span", "Show 3 cells"}},
	)
}
