package formats

import (
	"maps"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"
)

// profileKeys says what each key of a profile takes.
var profileKeys = map[string]string{
	"separation":          "a list of whole numbers, such as [3, 1]",
	"reuse":               "a list of whole numbers of hops, such as [2, 1, 0]",
	"same_site":           "a whole number",
	"channels":            `a channel list in quotes, such as "1-12, 20"`,
	"distance":            "written as [[distance]], with within and separation below it",
	"distance.within":     "a number",
	"distance.separation": "a whole number",
}

// unsupportedKeys are rules that a planner may ask for and a plan would not
// honor. They are refused by name, not taken for slips.
var unsupportedKeys = []string{"band", "control", "intermodulation", "raster", "traffic"}

// A keyList is a TOML document's keys and tables, in order.
type keyList []tomlKey

type tomlKey struct {
	path string // dotted, from the top
	line int
}

// listKeys stops at a syntax error, which decoding then reports.
func listKeys(text []byte) keyList {
	var keys keyList
	var parser unstable.Parser
	parser.Reset(text)
	var add func(node *unstable.Node, prefix string) string
	add = func(node *unstable.Node, prefix string) string {
		switch node.Kind {
		case unstable.Table, unstable.ArrayTable, unstable.KeyValue:
			line := 0
			for parts := node.Key(); parts.Next(); {
				prefix += string(parts.Node().Data) + "."
				line = parser.Shape(parts.Node().Raw).Start.Line
			}
			keys = append(keys, tomlKey{strings.TrimSuffix(prefix, "."), line})
			if node.Kind == unstable.KeyValue {
				add(node.Value(), prefix)
			}
		case unstable.Array, unstable.InlineTable:
			for children := node.Children(); children.Next(); {
				add(children.Node(), prefix)
			}
		default:
		}
		return prefix
	}
	table := ""
	for parser.NextExpression() {
		if node := parser.Expression(); node.Kind == unstable.KeyValue {
			add(node, table)
		} else {
			table = add(node, "")
		}
	}
	return keys
}

// check reports the keys that a profile does not have.
func (keys keyList) check(r *report) {
	refused := map[string]bool{}
	for _, key := range keys {
		top, inner, nested := strings.Cut(key.path, ".")
		if profileKeys[key.path] != "" || refused[top] {
			continue
		}
		refused[top] = profileKeys[top] == ""
		switch place := atLine(key.line); {
		case slices.Contains(unsupportedKeys, top):
			r.problemf(place, "%s is not supported; a profile has separation or reuse, same_site, channels and [[distance]]", top)
		case nested && profileKeys[inner] != "":
			r.problemf(place, "%s belongs at the top of the file, above any [[%s]]", inner, top)
		case nested && top == "distance":
			match := nearest(inner, []string{"within", "separation"})
			r.problemf(place, "unknown key %s in [[distance]]; did you mean %q?", quote(inner), match)
		default:
			match := nearest(key.path, slices.Sorted(maps.Keys(profileKeys)))
			r.problemf(place, "unknown key %s; did you mean %q?", quote(key.path), match)
		}
	}
}

// place gives the line of a key's nth use, counting from 0, or "".
func (keys keyList) place(path string, nth int) string {
	for _, key := range keys {
		if key.path == path {
			if nth == 0 {
				return atLine(key.line)
			}
			nth--
		}
	}
	return ""
}

// before gives the last key that starts in or above a line.
func (keys keyList) before(line int) string {
	path := ""
	for _, key := range keys {
		if key.line <= line {
			path = key.path
		}
	}
	return path
}
