package learn

import (
	"slices"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/spectrum"
	"github.com/chanplan/chanplan/internal/words"
)

// Assigned names the cells that were given a layer, by what showed it.
type Assigned struct {
	ByChannel, BySite []string

	// Idle cells have no channel and need none, so that any layer does for now.
	Idle []string
}

// AssignLayers gives a layer to the cells that have none, where the network has
// several: those of the profile, of the other cells, or of the bands in which the
// control channels lie. The plan and the profile may be nil. A cell that needs
// channels and shows no layer is an error, since any guess could put it in the wrong band.
func AssignLayers(net *network.Network, plan *plan.Plan, profile *rules.Profile, needs func(cell string) bool) (Assigned, error) {
	var assigned Assigned
	if !slices.ContainsFunc(net.Cells, func(cell network.Cell) bool { return cell.Layer == "" }) {
		return assigned, nil
	}
	channels := channelsByCell(net, plan)
	layers := knownLayers(net, plan, profile, channels)
	if len(layers) == 0 {
		return assigned, nil
	}
	var open []int
	for i := range net.Cells {
		cell := &net.Cells[i]
		if cell.Layer != "" {
			continue
		}
		if cell.Layer = layerHolding(layers, channels[i]); cell.Layer != "" {
			assigned.ByChannel = append(assigned.ByChannel, cell.Name)
		} else if len(layers) == 1 {
			cell.Layer = layers[0].Name
		} else {
			open = append(open, i)
		}
	}
	bySite := map[string][]string{}
	for _, cell := range net.Cells {
		if cell.Site != "" && cell.Layer != "" && !slices.Contains(bySite[cell.Site], cell.Layer) {
			bySite[cell.Site] = append(bySite[cell.Site], cell.Layer)
		}
	}
	var unknown []string
	for _, i := range open {
		switch cell := &net.Cells[i]; {
		case len(bySite[cell.Site]) == 1 && len(channels[i]) == 0:
			cell.Layer, assigned.BySite = bySite[cell.Site][0], append(assigned.BySite, cell.Name)
		case needs(cell.Name) || len(channels[i]) > 0:
			unknown = append(unknown, cell.Name)
		default:
			cell.Layer, assigned.Idle = layers[0].Name, append(assigned.Idle, cell.Name)
		}
	}
	if len(unknown) > 0 {
		return assigned, fault.Invalid("the network has several layers, and nothing shows that of %s, such as %q; "+
			"fill in a column layer, or leave them out with a row filter (--where)", words.Count(len(unknown), "cell"), unknown[0])
	}
	return assigned, nil
}

var layerNames = map[spectrum.Band]string{spectrum.EGSM900: "GSM 900", spectrum.GSM850: "GSM 850", spectrum.DCS1800: "GSM 1800"}

// knownLayers gives nil where the network is to stay without layers.
func knownLayers(network *network.Network, plan *plan.Plan, profile *rules.Profile, channels [][]int) (layers []rules.Layer) {
	if profile != nil {
		for _, layer := range profile.Layers {
			own, _ := profile.ForLayer(layer.Name)
			layers = append(layers, rules.Layer{Name: layer.Name, Own: own})
		}
		return layers
	}
	if names := network.LayerNames(); len(names) > 1 || names[0] != "" {
		if layers = slices.DeleteFunc(Layers(network, plan), func(l rules.Layer) bool { return l.Name == "" }); len(layers) > 1 {
			return layers
		}
		if !slices.ContainsFunc(channels, func(held []int) bool { return len(held) > 0 && layerHolding(layers, held) == "" }) {
			return layers
		}
		return append(layers, slices.DeleteFunc(layersByBand(plan, channels), func(l rules.Layer) bool {
			return bandIn(l) == bandIn(layers[0]).Parent() || l.Name == layers[0].Name
		})...)
	}
	return layersByBand(plan, channels)
}

// layersByBand makes a layer of each GSM band that has control channels, if several do.
func layersByBand(plan *plan.Plan, channels [][]int) (layers []rules.Layer) {
	counts, cells, highest := map[spectrum.Band]int{}, 0, 0
	for _, held := range channels {
		if len(held) > 0 {
			counts[spectrum.BandOf(held[0])]++
			if cells++; spectrum.BandOf(held[0]) == spectrum.DCS1800 {
				highest = max(highest, held[0])
			}
		}
	}
	// A plan that was made with no band runs from 0 through the numbers of several.
	if 50*counts[""] > cells || plan != nil && !plan.HasRoles && counts[spectrum.GSM850] > 0 && counts[spectrum.EGSM900] > 0 {
		return nil
	}
	for _, band := range []spectrum.Band{spectrum.GSM850, spectrum.EGSM900, spectrum.DCS1800} {
		if counts[band] > 0 {
			layers = append(layers, rules.NewLayer(layerNames[band], rules.Numbering{Band: band}))
		}
	}
	if len(layers) < 2 {
		return nil
	}
	pcs := spectrum.Numbering{Band: spectrum.PCS1900}
	if bandIn(layers[0]) == spectrum.GSM850 && bandIn(layers[1]) == spectrum.DCS1800 && pcs.Has(highest) {
		layers[1] = rules.NewLayer("GSM 1900", rules.Numbering{Band: spectrum.PCS1900})
	}
	return layers
}

func bandIn(layer rules.Layer) spectrum.Band { return layer.Own.Numbering().Band }

// layerHolding finds the one layer that may use a cell's first channel, else the one whose band has it.
func layerHolding(layers []rules.Layer, channels []int) string {
	if len(channels) == 0 {
		return ""
	}
	for _, holds := range []func(rules.Layer) bool{
		func(l rules.Layer) bool { return slices.Contains(l.Own.Channels(), channels[0]) },
		func(l rules.Layer) bool {
			return bandIn(l) != "" && spectrum.Numbering{Band: bandIn(l).Parent()}.Has(channels[0])
		},
	} {
		if at := slices.IndexFunc(layers, holds); at >= 0 && !slices.ContainsFunc(layers[at+1:], holds) {
			return layers[at].Name
		}
	}
	return ""
}
