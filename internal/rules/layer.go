package rules

import (
	"cmp"
	"slices"

	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/optional"
	"github.com/chanplan/chanplan/internal/spectrum"
)

// A Layer is the settings of the cells that share a band. Each one that is set
// replaces the profile's own for those cells.
type Layer struct {
	Name     string
	Band     spectrum.Band
	Raster   *spectrum.Raster
	Channels spectrum.ChannelList
	Control  *Control
	Traffic  *Traffic
}

// ForLayer gives the profile as it holds for a layer's cells, with no layers of
// its own. It fails if the profile has layers and this is none of them.
func (p Profile) ForLayer(name string) (Profile, bool) {
	at := p.layerIndex(name)
	if at < 0 {
		return p, len(p.Layers) == 0
	}
	layer := p.Layers[at]
	if layer.Band != "" || layer.Raster != nil {
		p.Band, p.Raster = layer.Band, layer.Raster
	}
	if layer.Channels != nil {
		p.Channels = layer.Channels
	}
	p.Control, p.Traffic, p.Layers = cmp.Or(layer.Control, p.Control), cmp.Or(layer.Traffic, p.Traffic), nil
	return p, true
}

func (p Profile) layerIndex(name string) int {
	return slices.IndexFunc(p.Layers, func(l Layer) bool { return l.Name == name })
}

func (l Layer) equal(other Layer) bool {
	return l.Name == other.Name && l.Band == other.Band && optional.Equal(l.Raster, other.Raster) &&
		slices.Equal(l.Channels, other.Channels) && l.Control.equal(other.Control) && l.Traffic.equal(other.Traffic)
}

// BandOf is the numbering that a layer shares with all the layers of its band.
func (p Profile) BandOf(layer string) spectrum.Numbering {
	if len(p.Layers) == 0 {
		return p.Numbering()
	}
	rules, _ := p.ForLayer(layer)
	return spectrum.Numbering{Band: rules.Band.Parent(), Raster: rules.Raster}
}

// SameBand says whether the cells of two layers can clash.
func (p Profile) SameBand(layer, other string) bool {
	if layer == other || len(p.Layers) == 0 {
		return true
	}
	ours, theirs := p.BandOf(layer), p.BandOf(other)
	return ours.Band == theirs.Band && optional.Equal(ours.Raster, theirs.Raster)
}

// WithChannels gives the profile with a list in place of its channels. Each
// layer takes those that its band has, and keeps its own if that is none. A list
// that suits no layer gives a profile that Validate refuses.
func (p Profile) WithChannels(list spectrum.ChannelList) Profile {
	switch {
	case len(list) == 0:
		return p
	case len(p.Layers) == 0:
		p.Channels = list
		return p
	}
	layers, taken := slices.Clone(p.Layers), false
	for i, layer := range layers {
		rules, _ := p.ForLayer(layer.Name)
		if own := slices.DeleteFunc(slices.Clone(list), func(channel int) bool { return !rules.Numbering().Has(channel) }); len(own) > 0 {
			layers[i].Channels, taken = own, true
		}
	}
	if !taken {
		layers[0].Channels = list
	}
	p.Layers = layers
	return p
}

// CellLayers maps the name of each cell to its layer, in the last network that has it.
// It is nil unless the profile has layers.
func (p Profile) CellLayers(networks ...*network.Network) map[string]string {
	if len(p.Layers) == 0 {
		return nil
	}
	layers := map[string]string{}
	for _, network := range networks {
		for _, cell := range network.Cells {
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
	return p.BandOf(layer)
}
