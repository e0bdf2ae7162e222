package cellnames_test

import (
	"testing"

	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/internal/formats/cellnames"
	"github.com/chanplan/chanplan/internal/formats/formatstest"
	"github.com/chanplan/chanplan/internal/plan"
)

func TestNearMatches(t *testing.T) {
	network := formatstest.MustRead(t, formatstest.File("c.csv", "cell\n007\nMill-A")).Network
	for name, want := range map[string]string{"7": "007", "7.0": "007", "MILL_A": "Mill-A"} {
		plan := &plan.Plan{Cells: []plan.CellPlan{{Cell: name}, {Cell: "gone"}, {Cell: "007"}}}
		expect.Equal(t, cellnames.NearMatches("p.csv", plan, network),
			[]string{`p.csv: cell "` + name + `" is not in the network; did you mean "` + want + `"?`})
	}
}
