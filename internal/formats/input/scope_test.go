package input

import (
	"strings"
	"testing"

	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/rules"
)

func TestAScopeFileLosesNoName(t *testing.T) {
	in := Of(&network.Network{Cells: []network.Cell{
		{Name: "007", Site: "Hill"}, {Name: "North 1", Site: "Hill"}, {Name: "CELL2", Site: "Dale"}, {Name: "Dale", Site: "Dale"},
	}}, rules.Profile{})
	for text, want := range map[string]string{
		"007\nNorth 1\n": "cell=007|cell=North 1",
		"\ufeff# new, this week\r\n\r\n 007 \r\nHill": "cell=007|site=Hill",
		"007, CELL2\nHill":                            "cell=007|cell=CELL2|site=Hill",
		"007;CELL2":                                   "cell=007|cell=CELL2",
		"New sites\n\nnote;site\nswap;HILL\nnew;Dale": "site=Hill|site=Dale",
		"sep=;\nsite\nHill":                           "site=Hill",
		"#,cell\n1,007":                               "cell=007",
		"site,note\nHill,a\nNowhere,b":                `row 3: no cell or site is named "Nowhere"`,
		"cell\nDale":                                  "cell=Dale",
		"Site\nDale":                                  "site=Dale",
		"Cell Name\n\"North 1\"":                      "cell=North 1",
		"note;cell\nnew;007\nswap;CELL2":              "cell=007|cell=CELL2",
		"site,cell\nHill,007":                         "cell=007",
		"007,new\nCELL2,swap":                         "a table with other columns needs a header",
		"7\nCELL2":                                    `row 1: no cell or site is named "7"; did you mean "007"?`,
		"CELL9\nCELL2":                                `row 1: no cell or site is named "CELL9"`,
		"Wanted\nCELL2":                               `may begin with the heading`,
		"007\nCELL2\nNowhere":                         `row 3: no cell or site is named "Nowhere"`,
		"Nowhere,007":                                 `Nowhere`,
		"007,Nowhere,CELL2":                           `Nowhere`,
		"cell,note\n007,a\nNowhere,b":                 `row 3`,
		"cell\n":                                      "it names no cells",
		"":                                            "it names no cells",
	} {
		scope, _, err := in.ReadScope(formats.File{Name: "list.txt", Data: []byte(text)})
		if got := strings.Join(scope.Lines(), "|"); err == nil && got != want || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %q, %v; want %s", text, got, err, want)
		}
	}
}
