// Package learn works out from the channels on air which layers a network has,
// and which rules its plan follows.
package learn

import (
	"math"
	"slices"

	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/spectrum"
)

// channelsByCell gives each of the network's cells its channels. The plan may be nil.
func channelsByCell(network *network.Network, plan *plan.Plan) [][]int {
	channels, index := make([][]int, len(network.Cells)), network.Index()
	if plan == nil {
		return channels
	}
	for _, row := range plan.Cells {
		if cell, ok := index[row.Cell]; ok {
			for _, held := range row.Channels {
				channels[cell] = append(channels[cell], held.Channel)
			}
		}
	}
	return channels
}

// Layers gives each of the network's layers the band and the range of channels that it uses.
func Layers(network *network.Network, plan *plan.Plan) []rules.Layer {
	used := map[string][]int{}
	for cell, channels := range channelsByCell(network, plan) {
		layer := network.Cells[cell].Layer
		used[layer] = append(used[layer], channels...)
	}
	names := network.LayerNames()
	bands := lists.Map(names, func(name string) spectrum.Band { return bandOf(name, used[name]) })
	american := slices.Contains(bands, spectrum.GSM850)
	layers := make([]rules.Layer, len(names))
	for i, name := range names {
		numbering := spectrum.Numbering{Band: bands[i]}
		if american && bands[i] == spectrum.DCS1800 && spectrum.BandNamed(name) == "" && fits(spectrum.PCS1900, used[name]) {
			numbering.Band = spectrum.PCS1900
		}
		layers[i] = rules.NewLayer(name, rules.Numbering(numbering), rules.Channels(rangeOf(numbering, used[name])))
	}
	return layers
}

// fits says whether a band has all the channels that the widest band around it has.
func fits(band spectrum.Band, channels []int) bool {
	narrow := spectrum.Numbering{Band: band}
	wide := spectrum.BandOf(narrow.Channels()[0])
	return !slices.ContainsFunc(channels, func(channel int) bool { return spectrum.BandOf(channel) == wide && !narrow.Has(channel) })
}

// bandOf takes the band that has most of a layer's channels, and its name where the numbers leave a doubt.
func bandOf(name string, channels []int) spectrum.Band {
	named, counts := spectrum.BandNamed(name), map[spectrum.Band]int{}
	for _, channel := range channels {
		counts[spectrum.BandOf(channel)]++
	}
	var band spectrum.Band
	for _, candidate := range spectrum.Bands() {
		// Channels that no GSM band has are numbered in some other way.
		if 2*counts[candidate] > len(channels) && (named != "" || 50*counts[""] <= len(channels)) {
			band = candidate
		}
	}
	switch {
	case band == "":
		if len(channels) == 0 || named != "" && counts[spectrum.BandOf(spectrum.Numbering{Band: named}.Channels()[0])] > 0 {
			return named
		}
	case band == spectrum.DCS1800 && named == spectrum.PCS1900 && fits(named, channels):
		return named
	case band == spectrum.EGSM900 && named != band && fits(spectrum.PGSM900, channels):
		return spectrum.PGSM900
	}
	return band
}

// rangeOf spans the channels in use that the band has. It leaves out a gap that
// is too wide to be chance, since that is most likely another operator's.
func rangeOf(numbering spectrum.Numbering, channels []int) (list spectrum.ChannelList) {
	var steps []int
	for _, channel := range channels {
		if numbering.Has(channel) {
			steps = append(steps, numbering.Step(channel))
		}
	}
	uses := len(steps)
	if steps = lists.Set(steps); len(steps) == 0 {
		return nil
	}
	gaps := make([]int, len(steps)-1)
	for i := range gaps {
		gaps[i] = steps[i+1] - steps[i]
	}
	start, width := 0, float64(steps[len(steps)-1]-steps[0]+1)
	if len(gaps) > 2 {
		usual := slices.Sorted(slices.Values(gaps))[len(gaps)/2]
		for i, gap := range gaps {
			if chance := math.Pow(1-float64(gap-1)/width, float64(uses)); gap > max(8, 4*usual) && chance < 1e-6 {
				list, start = append(list, numbering.Between(steps[start], steps[i])...), i+1
			}
		}
	}
	list = append(list, numbering.Between(steps[start], steps[len(steps)-1])...)
	slices.Sort(list)
	return list
}
