package formats

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/chanplan/chanplan/internal/rules"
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

	"band":                     `one of "gsm850", "pgsm900", "egsm900", "dcs1800" and "pcs1900"`,
	"intermodulation":          `"cell" or "site"`,
	"raster":                   "written as [raster], with first_channel, first_mhz, step_khz and duplex_mhz below it",
	"raster.first_channel":     "a whole number",
	"raster.first_mhz":         "a number",
	"raster.step_khz":          "a number",
	"raster.duplex_mhz":        "a number",
	"control":                  "written as [control], with channels, traffic_channels and handover below it",
	"control.channels":         `a channel list in quotes, such as "1-15"`,
	"control.traffic_channels": `a channel list in quotes, such as "17-62"`,
	"control.handover":         "a list of four whole numbers, such as [2, 1, 2, 1]",
	"traffic":                  "written as [traffic], with blocking and circuits below it",
	"traffic.blocking":         "a number, such as 0.02",
	"traffic.circuits":         "a list of whole numbers, such as [7, 14, 22, 30]",
	"layers":                   `written as [layers."NAME"], with band and channels below it`,
}

// A keyList is a TOML document's keys and tables, in order.
type keyList []tomlKey

type tomlKey struct {
	path string // dotted, from the top, with a layer's name in quotes
	line int

	inLayer bool
	layer   string
	setting string // the rest of the path, below the layer
}

func newTOMLKey(parts []string, line int) tomlKey {
	if len(parts) < 2 || parts[0] != "layers" {
		return tomlKey{path: strings.Join(parts, "."), line: line}
	}
	path := strings.Join(append([]string{rules.LayerKey(parts[1])}, parts[2:]...), ".")
	return tomlKey{path: path, line: line, inLayer: true, layer: parts[1], setting: strings.Join(parts[2:], ".")}
}

// takes says what the key's value must be.
func (key tomlKey) takes() string {
	if key.inLayer {
		return profileKeys[cmp.Or(key.setting, "layers")]
	}
	return profileKeys[key.path]
}

// listKeys stops at a syntax error, which decoding then reports.
func listKeys(text []byte) keyList {
	var keys keyList
	var parser unstable.Parser
	parser.Reset(text)
	var add func(node *unstable.Node, path []string) []string
	add = func(node *unstable.Node, path []string) []string {
		switch node.Kind {
		case unstable.Table, unstable.ArrayTable, unstable.KeyValue:
			line := 0
			path = slices.Clip(path)
			for parts := node.Key(); parts.Next(); {
				path = append(path, string(parts.Node().Data))
				line = parser.Shape(parts.Node().Raw).Start.Line
			}
			keys = append(keys, newTOMLKey(path, line))
			if node.Kind == unstable.KeyValue {
				add(node.Value(), path)
			}
		case unstable.Array, unstable.InlineTable:
			for children := node.Children(); children.Next(); {
				add(children.Node(), path)
			}
		default:
		}
		return path
	}
	var table []string
	for parser.NextExpression() {
		if node := parser.Expression(); node.Kind == unstable.KeyValue {
			add(node, table)
		} else {
			table = add(node, nil)
		}
	}
	return keys
}

// check reports the keys that a profile does not have.
func (keys keyList) check(r *Report) {
	refused := map[string]bool{}
	for _, key := range keys {
		if key.inLayer {
			key.checkInLayer(r)
			continue
		}
		top, inner, nested := strings.Cut(key.path, ".")
		if profileKeys[key.path] != "" || refused[top] {
			continue
		}
		refused[top] = profileKeys[top] == ""
		switch place := AtLine(key.line); {
		case nested && profileKeys[inner] != "":
			r.Problemf(place, "%s belongs at the top of the file, above any %s", inner, tableHeading(top))
		case len(keysUnder(top)) > 0:
			r.Problemf(place, "unknown key %s in %s; did you mean %q?", Quote(inner), tableHeading(top), Nearest(inner, keysUnder(top)))
		default:
			match := Nearest(key.path, slices.Sorted(maps.Keys(profileKeys)))
			r.Problemf(place, "unknown key %s; did you mean %q?", Quote(key.path), match)
		}
	}
}

func tableHeading(table string) string {
	if table == "distance" {
		return "[[distance]]"
	}
	return "[" + table + "]"
}

func keysUnder(table string) (inner []string) {
	for _, path := range slices.Sorted(maps.Keys(profileKeys)) {
		if key, ok := strings.CutPrefix(path, table+"."); ok {
			inner = append(inner, key)
		}
	}
	return inner
}

// has says whether the document has a key, or a table even if that is empty.
func (keys keyList) has(path string) bool {
	return slices.ContainsFunc(keys, func(key tomlKey) bool { return key.path == path || strings.HasPrefix(key.path, path+".") })
}

// refuse says what a key takes.
func (keys keyList) refuse(r *Report, path string) {
	r.Problemf(keys.place(path, 0), "%s must be %s", path, profileKeys[path])
}

// place gives the line of a key's nth use, counting from 0, or "".
func (keys keyList) place(path string, nth int) string {
	for _, key := range keys {
		if key.path == path {
			if nth == 0 {
				return AtLine(key.line)
			}
			nth--
		}
	}
	return ""
}

// placeOfField is place for the key that an error names. A table with no line of its own is where its first key is.
func (keys keyList) placeOfField(path string) string {
	if at := slices.IndexFunc(keys, func(key tomlKey) bool { return strings.HasPrefix(key.path+".", path+".") }); at >= 0 {
		return AtLine(keys[at].line)
	}
	return ""
}

// before gives the last key that starts in or above a line.
func (keys keyList) before(line int) (last tomlKey) {
	for _, key := range keys {
		if key.line <= line {
			last = key
		}
	}
	return last
}
