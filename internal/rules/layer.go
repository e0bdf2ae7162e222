package rules

import (
	"cmp"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/spectrum"
	"github.com/chanplan/chanplan/internal/words"
)

// A Layer is the settings of the cells that share a band.
type Layer struct {
	Name string

	// Own has the settings that replace the profile's for those cells.
	Own Profile
}

// NewLayer gives a layer with these settings of its own.
func NewLayer(name string, own ...Setting) Layer { return Layer{name, NewProfile(own...)} }

func layersHelp() Fact {
	var plain, tables []string
	for _, s := range byName(Profile{}.layerSettings()) {
		for _, key := range s.spec().keys {
			if key.IsTable() {
				tables = append(tables, key.Path)
			} else if key.IsAtTop() {
				plain = append(plain, key.Path)
			}
		}
	}
	own := words.Or(append(plain, tables...))
	return Fact{`[layers."NAME"]`, "For the cells of one layer: its own " + own + ". Different bands never clash."}
}

// layerSettings are those that a layer may replace, set or not.
func (p Profile) layerSettings() []Setting {
	return slices.DeleteFunc(p.allSettings(), func(s Setting) bool { return !s.spec().byLayer })
}

// byName is the order in which a layer is written and edited.
func byName(settings []Setting) []Setting {
	return slices.SortedFunc(slices.Values(settings), func(a, b Setting) int { return strings.Compare(nameOf(a), nameOf(b)) })
}

// ForLayer gives the profile as it holds for a layer's cells, with no layers of
// its own. It fails if the profile has layers and this is none of them.
func (p Profile) ForLayer(name string) (Profile, bool) {
	at := p.layerIndex(name)
	if at < 0 {
		return p, len(p.Layers) == 0
	}
	return p.WithLayers().With(p.Layers[at].Own.settings...), true
}

func (p Profile) layerIndex(name string) int {
	return slices.IndexFunc(p.Layers, func(l Layer) bool { return l.Name == name })
}

// bandOf is the numbering that a layer shares with all the layers of its band.
func (p Profile) bandOf(layer string) spectrum.Numbering {
	numbering := p.Numbering()
	if at := p.layerIndex(layer); at >= 0 {
		numbering = cmp.Or(p.Layers[at].Own.Numbering(), numbering)
		numbering.Band = numbering.Band.Parent()
	}
	return numbering
}

// SameBand says whether the cells of two layers can clash.
func (p Profile) SameBand(layer, other string) bool { return p.bandOf(layer).SameBand(p.bandOf(other)) }

// CellLayers maps the name of each cell to its layer, in the last network that has it.
// It is nil unless the profile has layers.
func (p Profile) CellLayers(networks ...*network.Network) map[string]string {
	if len(p.Layers) == 0 {
		return nil
	}
	layers := map[string]string{}
	for _, net := range networks {
		for _, cell := range net.Cells {
			layers[cell.Name] = cell.Layer
		}
	}
	return layers
}

// NumberingOf gives the channels of a layer's cells their frequencies. A layer
// that the profile does not name has none.
func (p Profile) NumberingOf(layer string) spectrum.Numbering {
	if len(p.Layers) > 0 && p.layerIndex(layer) < 0 {
		return spectrum.Numbering{}
	}
	return p.bandOf(layer)
}
