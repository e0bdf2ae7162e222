package input_test

import (
	"strings"
	"testing"

	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/formatstest"
	"github.com/chanplan/chanplan/internal/formats/input"
	"github.com/chanplan/chanplan/internal/formats/table"
)

func countWarnings(in *input.Input, text string) int {
	return strings.Count(strings.Join(in.Warnings, "\n"), text)
}

func TestSkippedHeaderRowsAreWarnedOfOnce(t *testing.T) {
	const cells = "cell,demand\nFrom,1\nTo,1\n"
	for name, text := range map[string]string{
		"neighbors.csv":    "from,to\nTo,From\nFrom,To\nFrom,To",
		"demand.csv":       "cell,demand\nFrom,1\nCELL,Demand\nTo,2",
		"separations.csv":  "cell,other,separation\nFrom,To,1\ncell,other,separation",
		"interference.csv": "cell,other,co\nFrom,To,1\ncell,other,co",
	} {
		in := formatstest.MustRead(t, formatstest.File("cells.csv", cells), formatstest.File(name, text))
		expect.Equal(t, countWarnings(in, name+": rows that repeat the header are skipped, the first being row 3"), 1)
		expect.Equal(t, countWarnings(in, "repeat the header"), 1)
	}
}

func TestMatrixZerosAreWarnedOfWhereTheyHold(t *testing.T) {
	for matrix, want := range map[string]int{
		",A,B,C\nA,3,0,0\nB,0,3,2\nC,0,2,3": 1,
		",A,B,C\nA,3,1,1\nB,0,3,2\nC,0,0,3": 0, // the other triangle is larger
		",A,B,C\nA,0,,\nB,,0,2\nC,,2,0":     0,
		"cell,other,separation\nA,B,0":      0,
	} {
		in := formatstest.MustRead(t, formatstest.File("cells.csv", "cell\nA\nB\nC"), formatstest.File("separations.csv", matrix))
		expect.Equal(t, countWarnings(in, "a 0 lifts the profile's rules"), want)
		expect.Equal(t, countWarnings(in, `"A and B", "A and C";`), want)
	}
}

func TestTextInAProfileSheetNeedsNoQuotes(t *testing.T) {
	const clean = "separation = [3, 1]\nband = 'egsm900'\nintermodulation = 'site'\nchannels = '1-20'\n" +
		"[control]\nchannels = '1-5'\ntraffic_channels = '7-20'"
	want, err := formats.ReadProfile(formatstest.File("profile.toml", clean))
	formatstest.Check(t, err)
	for _, mark := range []string{"", "'", `"`} {
		var sheet table.Worksheet
		for line := range strings.SplitSeq(strings.ReplaceAll(clean, "'", mark), "\n") {
			sheet.Rows = append(sheet.Rows, strings.Split(line, " = "))
		}
		got, err := formats.ReadProfile(formatstest.File("profile.toml", string(formats.ProfileText(sheet))))
		formatstest.Check(t, err)
		expect.Equal(t, got, want)
	}
}

func TestUnreadRolesAndLocksAreWarnedOf(t *testing.T) {
	for text, want := range map[string]string{
		"cell,ARFCN,Type\nA,7,TCH\nA,1,BCCH\nB,3,BCCH": `"Type" is ignored; if it holds the roles, give --column "role=Type"`,
		"cell,channel,Fixed\nA,7,yes":                  `"Fixed" is ignored; if it holds the locks, give --column "locked=Fixed"`,
		"cell,BCCH,Is locked\nA,7,yes":                 `"Is locked" is ignored; if it holds the locks, give --column "locked=Is locked"`,
		"cell,channel,Type\nControl,7,macro":           "",
		"cell,channel,role,locked\nA,7,BCCH,yes":       "",
	} {
		_, warnings, err := input.ReadPlan(formatstest.File("p.csv", text), nil)
		formatstest.Check(t, err)
		expect.Equal(t, strings.TrimPrefix(strings.Join(warnings, "\n"), "p.csv: the column "), want)
	}
}
