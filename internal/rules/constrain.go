package rules

import (
	"slices"

	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/solver"
)

// Constrain applies every rule to a network. No cell of the problem has demand or locks yet.
func (p Profile) Constrain(net *network.Network) (*constraint.Set, error) {
	if err := net.Validate(); err != nil {
		return nil, err
	}
	if err := p.Validate(); err != nil {
		return nil, err
	}
	if err := p.CheckLayers(net); err != nil {
		return nil, err
	}
	set := constraint.New(p.Mapping(net))
	for _, r := range list {
		if unset, ok := r.(Setting); ok {
			r = p.setting(unset)
		}
		if err := r.constrain(set, p); err != nil {
			return nil, err
		}
	}
	return set, set.Finish()
}

// Mapping needs a profile that names the layer of every cell, or none. The layers
// get their channels only from Constrain.
func (p Profile) Mapping(net *network.Network) constraint.Mapping {
	m := constraint.Mapping{Network: net, Index: net.Index(), LayerOf: make([]int, len(net.Cells))}
	add := func(name string) {
		layer := constraint.Layer{Numbering: p.bandOf(name)}
		layer.Layer = solver.Layer{Name: name, Band: m.BandCount, ChannelNumber: layer.Numbering.Number}
		if at := slices.IndexFunc(m.Layers, func(other constraint.Layer) bool { return p.SameBand(name, other.Name) }); at >= 0 {
			layer.Band = m.Layers[at].Band
		}
		m.Layers, m.BandCount = append(m.Layers, layer), max(m.BandCount, layer.Band+1)
	}
	if len(p.Layers) == 0 {
		add("")
		return m
	}
	used, place := net.LayerNames(), map[string]int{}
	for _, layer := range p.Layers {
		if slices.Contains(used, layer.Name) {
			place[layer.Name] = len(m.Layers)
			add(layer.Name)
		}
	}
	for i, cell := range net.Cells {
		m.LayerOf[i] = place[cell.Layer]
	}
	return m
}

// ByLayer gives the setting that holds in each layer of a mapping.
func ByLayer[S Setting](p Profile, m *constraint.Mapping) []S {
	return lists.Map(m.Layers, func(layer constraint.Layer) S {
		own, _ := p.ForLayer(layer.Name)
		return Get[S](own)
	})
}
