package formats

import (
	"strings"
	"testing"

	"github.com/chanplan/chanplan/internal/formats/table"
)

func countWarnings(in *Input, text string) int {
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
		in := mustRead(t, file("cells.csv", cells), file(name, text))
		wantEqual(t, countWarnings(in, name+": rows that repeat the header are skipped, the first being row 3"), 1)
		wantEqual(t, countWarnings(in, "repeat the header"), 1)
	}
}

func TestMatrixZerosAreWarnedOfWhereTheyHold(t *testing.T) {
	for matrix, want := range map[string]int{
		",A,B,C\nA,3,0,0\nB,0,3,2\nC,0,2,3": 1,
		",A,B,C\nA,3,1,1\nB,0,3,2\nC,0,0,3": 0, // the other triangle is larger
		",A,B,C\nA,0,,\nB,,0,2\nC,,2,0":     0,
		"cell,other,separation\nA,B,0":      0,
	} {
		in := mustRead(t, file("cells.csv", "cell\nA\nB\nC"), file("separations.csv", matrix))
		wantEqual(t, countWarnings(in, "a 0 lifts the profile's rules"), want)
		wantEqual(t, countWarnings(in, `"A and B", "A and C";`), want)
	}
}

func TestStrayCharactersInScenKeysAreNamed(t *testing.T) {
	const clean = "GENERAL_INFORMATION { SPECTRUM (1, 9); CO_SITE_SEPARATION 2; }\n" +
		"CELLS { 1 { S; 1; 1; LBC 4; } 2 { T; 1; 1; } }\nCELL_RELATIONS { 1 2 { DA 0.5; } }\n"
	mustRead(t, file("a.scen", clean))
	for key, line := range map[string]int{"CO_SITE_SEPARATION": 1, "CELLS": 2, "LBC": 2, "CELL_RELATIONS": 3, "DA": 3} {
		for _, damaged := range []string{"\x01" + key, key + "\x7f", key[:1] + "§" + key[1:], "\xa7" + key} {
			_, err := ReadInput(Sources{Input: []File{file("a.scen", strings.Replace(clean, key, damaged, 1))}})
			wantInvalid(t, err, atLine(line))
			wantInvalid(t, err, "is "+key+" with stray characters")
		}
	}
	_, err := ReadInput(Sources{Input: []File{file("a.scen", strings.Replace(clean, "CELLS", "xCELLS", 1))}})
	wantInvalid(t, err, `CELLS is missing; the file's sections are: "GENERAL_INFORMATION", "xCELLS", "CELL_RELATIONS"`)
}

func TestTextInAProfileSheetNeedsNoQuotes(t *testing.T) {
	const clean = "separation = [3, 1]\nband = 'egsm900'\nintermodulation = 'site'\nchannels = '1-20'\n" +
		"[control]\nchannels = '1-5'\ntraffic_channels = '7-20'"
	want, err := ReadProfile(file("profile.toml", clean))
	check(t, err)
	for _, mark := range []string{"", "'", `"`} {
		var sheet table.Worksheet
		for line := range strings.SplitSeq(strings.ReplaceAll(clean, "'", mark), "\n") {
			sheet.Rows = append(sheet.Rows, strings.Split(line, " = "))
		}
		got, err := ReadProfile(file("profile.toml", string(profileText(sheet))))
		check(t, err)
		wantEqual(t, got, want)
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
		_, warnings, err := ReadPlan(file("p.csv", text), nil)
		check(t, err)
		wantEqual(t, strings.TrimPrefix(strings.Join(warnings, "\n"), "p.csv: the column "), want)
	}
}
