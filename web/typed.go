package web

import (
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/network"
)

func splitAt(text, marks string) (items []string) {
	for item := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(marks, r) }) {
		if item = network.CleanName(item); item != "" {
			items = append(items, item)
		}
	}
	return items
}

// typedNames splits at line ends, and at commas unless the line is itself the
// name of a cell or a site.
func typedNames(net *network.Network, text string) (names []string) {
	for _, line := range splitAt(text, "\n\t") {
		named := func(c network.Cell) bool { return c.Name == line || c.Site == line }
		if strings.ContainsAny(line, ",;") && !slices.ContainsFunc(net.Cells, named) {
			names = append(names, splitAt(line, ",;")...)
		} else {
			names = append(names, line)
		}
	}
	return names
}

// A namedValue is a line of a cell's name and a number.
type namedValue struct{ cell, value string }

// typedPairs takes each line's last word as its value, so that names may hold anything.
func typedPairs(name, text string) (pairs []namedValue, _ error) {
	seen := map[string]bool{}
	for _, line := range splitAt(text, "\n") {
		at := strings.LastIndexAny(line, ",;\t ")
		cell := strings.TrimRight(line[:max(at, 0)], ",;\t ")
		switch {
		case cell == "":
			return nil, fault.InvalidField(name, "%q is not a cell followed by a number", line)
		case seen[cell]:
			return nil, fault.InvalidField(name, "cell %s is listed twice", cell)
		}
		seen[cell], pairs = true, append(pairs, namedValue{cell, line[at+1:]})
	}
	return pairs, nil
}
