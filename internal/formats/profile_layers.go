package formats

import (
	"fmt"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/rules"
)

// layerKeys are those of one [layers."NAME"].
type layerKeys struct {
	radioKeys

	Channels *string `toml:"channels"`
}

// layerSettings are the keys and tables of a profile that a layer may replace.
var layerSettings = []string{"band", "channels", "control", "raster", "traffic"}

// layers keeps the order of the file.
func (f profileFile) layers(r *Report, keys keyList) (layers []rules.Layer) {
	for _, name := range keys.layerNames() {
		given, own := f.Layers[name], keys.ofLayer(name)
		var set rules.Profile
		given.fill(&set, r, own)
		layers = append(layers, rules.Layer{
			Name: name, Band: set.Band, Raster: set.Raster, Channels: own.channelList(r, "channels", given.Channels),
			Control: set.Control, Traffic: set.Traffic,
		})
	}
	if layers == nil && keys.has("layers") {
		keys.refuse(r, "layers")
	}
	return layers
}

func (keys keyList) layerNames() (names []string) {
	seen := map[string]bool{}
	for _, key := range keys {
		if key.inLayer && !seen[key.layer] {
			seen[key.layer], names = true, append(names, key.layer)
		}
	}
	return names
}

// ofLayer gives a layer's keys as if they stood at the top of a file.
func (keys keyList) ofLayer(name string) (own keyList) {
	for _, key := range keys {
		if key.inLayer && key.layer == name {
			own = append(own, tomlKey{path: key.setting, line: key.line})
		}
	}
	return own
}

// checkInLayer reports a key that a layer does not have.
func (key tomlKey) checkInLayer(r *Report) {
	place, layer := AtLine(key.line), rules.LayerKey(key.layer)
	top, inner, nested := strings.Cut(key.setting, ".")
	isSetting := slices.Contains(layerSettings, top)
	switch {
	case key.setting == "" || isSetting && profileKeys[key.setting] != "":
	case !isSetting && profileKeys[top] != "":
		r.Problemf(place, "%s holds for every layer, and belongs at the top of the file, above any [%s]", top, layer)
	case !isSetting && nested:
		r.Problemf(place, "unknown key %s in [%s]; did you mean %q? A name with a dot goes in quotes", Quote(top), layer, Nearest(top, layerSettings))
	case !isSetting || len(keysUnder(top)) == 0:
		r.Problemf(place, "unknown key %s in [%s]; did you mean %q?", Quote(key.setting), layer, Nearest(key.setting, layerSettings))
	case slices.Contains(layerSettings, inner):
		r.Problemf(place, "%s belongs right under [%s], above any [%[2]s.%s]", inner, layer, top)
	default:
		r.Problemf(place, "unknown key %s in [%s.%s]; did you mean %q?", Quote(inner), layer, top, Nearest(inner, keysUnder(top)))
	}
}

func writeLayers(text *strings.Builder, layers []rules.Layer) {
	for _, layer := range layers {
		key := rules.LayerKey(layer.Name)
		fmt.Fprintf(text, "\n[%s]\n", key)
		writeQuoted(text, "band", string(layer.Band))
		writeQuoted(text, "channels", layer.Channels.String())
		writeRadioTables(text, key+".", layer.Raster, layer.Control, layer.Traffic)
	}
}
