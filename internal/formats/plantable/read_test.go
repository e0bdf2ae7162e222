package plantable_test

import (
	"testing"

	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/internal/formats/formatstest"
	"github.com/chanplan/chanplan/internal/formats/input"
)

func TestWidePlans(t *testing.T) {
	want := formatstest.MustReadPlan(t, "cell,channel,role\nA,9,control\nA,20,traffic\nA,3,traffic\nA,4,traffic\nB,1,control\n")
	for name, text := range map[string]string{
		"list":       "Cell,BCCH,TCH\nA,9,\"20, 3, 4\"\nB,1,\nC,,\n",
		"range":      "Cell;BSIC;TCH list;BCCH ARFCN\nA;17;20 3 - 4;9\nB;12;-;1\n",
		"in columns": "cell,bcch,TCH 1,TCH 2,TCH 3,TCH 4\nA,9.0,20,,3,4\nB,1\n",
	} {
		t.Run(name, func(t *testing.T) { expect.Equal(t, formatstest.MustReadPlan(t, text), want) })
	}
	expect.Equal(t, formatstest.MustReadPlan(t, "cell,ch1,ch2,locked\nA,1,5,yes\n"),
		formatstest.MustReadPlan(t, "cell,channel,locked\nA,1,1\nA,5,1\n"))

	for text, want := range map[string]string{
		"cell,bcch,tch\nA,1 2,4":      `row 2, column bcch: cell "A" has 2 control channels`,
		"cell,bcch,tch1,tch2\nA,1,,x": `row 2, column tch2: "x" is not a number`,
		"cell,bcch\nA,1\nA,2":         `cell "A" is already in row 2`,
		"cell,bcch,bcch no\nA,1,2":    "could each mean bcch",
	} {
		_, _, err := input.ReadPlan(formatstest.File("p.csv", text), nil)
		expect.Invalid(t, err, want)
	}
}

func TestBadPlansNameThePlace(t *testing.T) {
	network := formatstest.MustRead(t, formatstest.ThreeCells).Network
	for text, want := range map[string]string{
		"cell,value\nA,1":                       `row 1: the column "channel" is missing`,
		"cell,channel\nZ,1":                     `row 2, column cell: unknown cell "Z"`,
		"cell,channel\nA,1 x":                   `row 2, column channel: "x" is not a number`,
		"cell,channel\nA,1\nB":                  "row 3: the row ends before the column channel",
		"cell,channel,locked\nA,1,wahr":         `row 2, column locked: "wahr" is not true`,
		"cell,channel,locked\nA,,true":          "row 2, column channel: the row is locked",
		"cell,channel,role\nA,1,main":           `row 2, column role: "main" is neither`,
		"cell,channel,role\nA,1,traffic":        `row 2, column role: cell "A" has no control channel`,
		"cell,channel,role\nA,1,bcch\nA,5,bcch": `row 3, column role: cell "A" already has a control channel in row 2`,
	} {
		_, _, err := input.ReadPlan(formatstest.File("p.csv", text), network)
		expect.Invalid(t, err, want)
	}
}
