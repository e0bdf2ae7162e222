package web_test

import (
	"testing"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/web"
)

func TestReplanningIsExplained(t *testing.T) {
	run := func(extra fields) step {
		st := startRun("May", "1")
		for name, value := range extra {
			st.fields[name] = value
		}
		return st
	}
	s := newSite(t, web.Config{})
	s.work(t)
	s.play(t,
		createNetwork("Street", "cell,q,r,demand\nA,0,0,2\nB,1,0,1\nC,2,0,1\nD,3,0,1\n", "separation = [3, 1, 1]\nchannels = \"1-4\"\n"),
		importPlan("cell,channel\nA,1\nB,4\nC,2\nD,3\n"),
		run(fields{"max_retunes": "-1"}).refused(invalid, "0 or more"),
		run(fields{"max_retunes": "1", "baseline": "none"}).refused(invalid, "needs a baseline"),
		run(nil), run(fields{"max_retunes": "0"}), run(fields{"channels": "1-2", "time": "2"}),
	)
	s.awaitRun(t, 3, func(r app.Run) bool { return r.PlanID != 0 })
	s.play(t,
		step{get: "/plans/2", shows: []string{"2 retunes, and no plan does it in 1"}, lacks: []string{"Where the baseline"}},
		step{get: "/diff?from=1&to=2", shows: []string{"no plan does it in 1", "B 1 −4 +3 1 retuned 4 made room for the new channel 4 of A"}},
		step{get: "/plans/3", shows: []string{"Most retunes 0", "within the budget of 0 retunes"}},
		step{get: "/plans/4", shows: []string{"Where the baseline breaks", "D band cell D has channel 3", "× Cannot all be served"}},
	)
}
