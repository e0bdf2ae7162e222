package network

import (
	"strings"
	"testing"

	"github.com/chanplan/chanplan/internal/expect"
)

func TestAScopeChoosesCells(t *testing.T) {
	tagged := func(name, site, layer, town string) Cell {
		return Cell{Name: name, Site: site, Layer: layer, Tags: NewTags([]string{"Town"}, []string{town})}
	}
	n := &Network{Cells: []Cell{
		tagged("a1", "A", "low", "Bonn"), tagged("A1", "A", "high", "bonn"), tagged("B1", "B", "low", "Halle, Saale"),
		tagged("A", "B", "high", "Halle"), tagged("C,1", "", "low", ""),
	}}
	for text, want := range map[string]string{
		"town=BONN":                     "a1 A1",
		"Town = Bonn, Halle,":           "a1 A1 A",
		"Town=Halle, Saale":             "B1",
		"Town=":                         "C,1",
		"Town!=Bonn":                    "B1 A C,1",
		"Town=Ha*":                      "B1 A",
		"Town=Bonn\r\n\nTown=Halle":     "a1 A1 A",
		"Town=Bonn\nlayer=HIGH":         "A1",
		"site=A\ncell=B1\nlayer=low":    "a1 B1",
		"site=B\ncell!=A":               "B1",
		"name=A1":                       "A1",
		"b1":                            "B1",
		"A":                             "A",
		"B, a1":                         "a1 B1 A",
		"cell=C,1":                      "C,1",
		"Town=Bon":                      `no cell has the Town "Bon"; did you mean "Bonn"?`,
		"Town=Bonn,Essen":               `no cell has the Town "Essen"`,
		"Tonw=Bonn":                     `a scope cannot go by "Tonw" (its columns are cell, site, layer, Town); did you mean "Town"?`,
		"bonn":                          `no cell or site is named "bonn"; did you mean "Town=Bonn"?`,
		"Town=Bonn\nB1":                 "a1 A1 B1",
		"Town=Bonn\nsite=B\nlayer=low":  "a1 B1",
		`layer="high"`:                  "A1 A",
		"Cell\n# BSC=North\nB1\ta1;'A'": "a1 B1 A",
		"cell":                          "the scope has no cells",
		"B1\ncell":                      `no cell or site is named "cell"`,
		"site=":                         `no site is named ""`,
		"@list.txt":                     `no cell or site is named "@list.txt"`,
		"Town=Halle\nlayer=low":         "the scope has no cells",
	} {
		scope := expect.Must(ParseScope(text))
		expect.Equal(t, expect.Must(ParseScope(scope.String())), scope)
		cells, err := n.Choose(scope)
		var names []string
		for _, cell := range cells {
			names = append(names, n.Cells[cell].Name)
		}
		if got := strings.Join(names, " "); err == nil && got != want || err != nil && !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q gives %q, %v; want %s", text, got, err, want)
		}
	}
}
