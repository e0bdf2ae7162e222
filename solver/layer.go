package solver

import (
	"errors"
	"fmt"
	"slices"

	"github.com/chanplan/chanplan/internal/words"
)

// A Layer says which channels some of a problem's cells may use.
type Layer struct {
	// Name is used only in messages.
	Name string

	// Band is the same for layers whose channels are the same frequencies.
	// No rule may join cells of different bands.
	Band int

	// Channels and ChannelNumber are as in Problem.
	Channels      []int
	ChannelNumber func(channel int) int

	// ControlChannels and TrafficChannels are as in Control, and apply only under it.
	ControlChannels, TrafficChannels []int
}

// layers gives a problem without layers the one that its own fields describe.
func (p *Problem) layers() []Layer {
	if len(p.Layers) > 0 {
		return p.Layers
	}
	only := Layer{Channels: p.Channels, ChannelNumber: p.ChannelNumber}
	if p.Control != nil {
		only.ControlChannels, only.TrafficChannels = p.Control.Channels, p.Control.TrafficChannels
	}
	return []Layer{only}
}

func (p *Problem) layerOf(cell int) Layer { return p.layers()[p.Cells[cell].Layer] }

func (l Layer) pools() [2][]int { return [2][]int{l.ControlChannels, l.TrafficChannels} }

func (p *Problem) bandOf(cell int) int {
	if len(p.Layers) == 0 {
		return 0
	}
	return p.Layers[p.Cells[cell].Layer].Band
}

// layersInUse leaves out those that no cell has.
func (p *Problem) layersInUse() (layers []Layer) {
	if len(p.Layers) == 0 {
		return p.layers()
	}
	used := make([]bool, len(p.Layers))
	for _, cell := range p.Cells {
		used[cell.Layer] = true
	}
	for i, layer := range p.Layers {
		if used[i] {
			layers = append(layers, layer)
		}
	}
	return layers
}

// bands lists those that have cells, in order.
func (p *Problem) bands() (bands []int) {
	for _, layer := range p.layersInUse() {
		bands = append(bands, layer.Band)
	}
	return distinct(bands)
}

// bandChannels is what any cell of a problem in one band may use, or nil if that is unlimited.
func (p *Problem) bandChannels() []int {
	channels := []int{}
	for _, layer := range p.layersInUse() {
		if layer.Channels == nil {
			return nil
		}
		channels = append(channels, layer.Channels...)
	}
	return distinct(channels)
}

// layerNames names the layers that have cells.
func (p *Problem) layerNames() string {
	return listFirstFew(p.layersInUse(), func(layer Layer) string {
		if layer.Name == "" {
			return fmt.Sprint("band ", layer.Band)
		}
		return layer.Name
	})
}

func (p *Problem) validateLayers() error {
	if len(p.Layers) > 0 && (p.Channels != nil || p.Control != nil && (p.Control.Channels != nil || p.Control.TrafficChannels != nil)) {
		return errors.New("a problem with layers lists its channels in each of them, and nowhere else")
	}
	for i, layer := range p.Layers {
		channels := slices.Concat(layer.Channels, layer.ControlChannels, layer.TrafficChannels)
		if err := channelsInRange(fmt.Sprint("layer ", i), channels); err != nil {
			return err
		}
	}
	for i, cell := range p.Cells {
		if count := max(1, len(p.Layers)); cell.Layer < 0 || cell.Layer >= count {
			return fmt.Errorf("cell %s: layer %d is not among the %s", p.cellName(i), cell.Layer, words.Count(count, "layer"))
		}
	}
	return nil
}
