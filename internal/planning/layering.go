package planning

import (
	"slices"

	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/spectrum"
	"github.com/chanplan/chanplan/solver"
)

// A layering sorts a network's cells into layers, and those into bands. Under a
// profile without layers, all cells are in one.
type layering struct {
	layers    []compiledLayer // those that have cells, in the profile's order
	layerOf   []int           // for each cell, an index into layers
	bandCount int
}

// A compiledLayer has its channels as the solver's, which are steps in frequency.
type compiledLayer struct {
	solver.Layer
	rules     rules.Profile
	numbering spectrum.Numbering
}

// newLayering needs a profile that names the layer of every cell, or none.
func newLayering(network *network.Network, profile rules.Profile) layering {
	l := layering{layerOf: make([]int, len(network.Cells))}
	if len(profile.Layers) == 0 {
		l.add(profile, "")
		return l
	}
	used, place := network.LayerNames(), map[string]int{}
	for _, layer := range profile.Layers {
		if slices.Contains(used, layer.Name) {
			place[layer.Name] = len(l.layers)
			l.add(profile, layer.Name)
		}
	}
	for i, cell := range network.Cells {
		l.layerOf[i] = place[cell.Layer]
	}
	return l
}

func (l *layering) add(profile rules.Profile, name string) {
	layer := compiledLayer{numbering: profile.BandOf(name)}
	layer.rules, _ = profile.ForLayer(name)
	layer.Layer = solver.Layer{Name: name, Band: l.bandCount, ChannelNumber: layer.numbering.Number}
	layer.Channels = layer.steps(layer.rules.UsableChannels())
	if control := layer.rules.Control; control != nil {
		layer.ControlChannels, layer.TrafficChannels = layer.steps(control.Channels), layer.steps(control.TrafficChannels)
	}
	if at := slices.IndexFunc(l.layers, func(other compiledLayer) bool { return profile.SameBand(name, other.Name) }); at >= 0 {
		layer.Band = l.layers[at].Band
	}
	l.layers, l.bandCount = append(l.layers, layer), max(l.bandCount, layer.Band+1)
}

func (l *layering) layer(cell int) *compiledLayer { return &l.layers[l.layerOf[cell]] }

func (l *layering) sameBand(cell, other int) bool {
	return l.bandCount == 1 || l.layer(cell).Band == l.layer(other).Band
}

// solverChannel turns the number of a cell's channel into its step, and channelNumber turns it back.
func (l *layering) solverChannel(cell, number int) int { return l.layer(cell).numbering.Step(number) }

func (l *layering) channelNumber(cell, step int) int { return l.layer(cell).numbering.Number(step) }

// oneUnlimitedBand says whether the span counts beside a baseline.
func (l *layering) oneUnlimitedBand() bool {
	return l.bandCount == 1 && slices.ContainsFunc(l.layers, func(layer compiledLayer) bool { return layer.Channels == nil })
}

// steps converts a list, keeping nil as nil.
func (l *compiledLayer) steps(numbers spectrum.ChannelList) []int {
	if numbers == nil {
		return nil
	}
	steps := make([]int, len(numbers))
	for i, number := range numbers {
		steps[i] = l.numbering.Step(number)
	}
	return lists.Set(steps)
}

func (l *compiledLayer) allows(step int) bool { return listedOrOpen(l.Channels, step) }

// allowsAs says whether the pool of RuleControl or RuleTraffic has a channel.
func (l *compiledLayer) allowsAs(role rules.Name, step int) bool {
	if role == rules.RuleControl {
		return listedOrOpen(l.ControlChannels, step)
	}
	return listedOrOpen(l.TrafficChannels, step)
}

func listedOrOpen(steps []int, step int) bool {
	_, listed := slices.BinarySearch(steps, step)
	return listed || steps == nil
}

// compileLayers gives the problem its cells and their channels. If any layer has
// control channels then every cell has one, since a plan has roles or has none.
func (c *Compiled) compileLayers() {
	c.Problem = &solver.Problem{Cells: make([]solver.Cell, len(c.Network.Cells))}
	for i, cell := range c.Network.Cells {
		c.Problem.Cells[i] = solver.Cell{Name: cell.Name, Layer: c.layerOf[i], Blocked: c.layer(i).steps(cell.Blocked)}
	}
	if slices.ContainsFunc(c.layers, func(layer compiledLayer) bool { return layer.rules.Control != nil }) {
		c.Problem.Control = &solver.Control{}
	}
	if len(c.Profile.Layers) > 0 {
		for _, layer := range c.layers {
			c.Problem.Layers = append(c.Problem.Layers, layer.Layer)
		}
		return
	}
	only := c.layers[0]
	c.Problem.Channels, c.Problem.ChannelNumber = only.Channels, only.ChannelNumber
	if control := c.Problem.Control; control != nil {
		control.Channels, control.TrafficChannels = only.ControlChannels, only.TrafficChannels
	}
}
