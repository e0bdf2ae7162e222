package planning

import (
	"fmt"
	"slices"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/rules/tomlfile"
	"github.com/chanplan/chanplan/internal/spectrum"
	"github.com/chanplan/chanplan/internal/words"
)

// This file guards cells that have layers against a profile that has none, and
// so plans them all in one band.

// gsmRanges are the GSM bands that channel numbers can tell apart.
var gsmRanges = []struct {
	band spectrum.Band
	name string
}{{spectrum.EGSM900, "GSM 900"}, {spectrum.GSM850, "GSM 850"}, {spectrum.DCS1800, "DCS 1800 or PCS 1900"}}

const noRange, upperRange = -1, 2

// gsmRangeOf gives the index of the range that holds nine in ten of some channels, or noRange.
func gsmRangeOf(channels []int) int {
	for i, r := range gsmRanges {
		inside := 0
		for _, channel := range channels {
			if (spectrum.Numbering{Band: r.band}).Has(channel) {
				inside++
			}
		}
		if inside > 0 && 10*inside >= 9*len(channels) {
			return i
		}
	}
	return noRange
}

// checkUnnamedLayers warns of several layers, and refuses one that is on air in another band.
func (c *Compiled) checkUnnamedLayers() error {
	names := slices.DeleteFunc(c.Network.LayerNames(), func(name string) bool { return name == "" })
	if len(c.Profile.Layers) > 0 || len(names) == 0 {
		return nil
	}
	if len(names) > 1 {
		c.Warnings = append(c.Warnings, fmt.Sprintf(
			"the cells are in %s (%s) and the profile names none, so all are planned in one band; "+
				"if their bands differ, give each a table such as [%s]",
			words.Count(len(names), "layer"), words.Few(names), tomlfile.LayerKey(names[0])))
	}
	if c.Baseline == nil || c.Profile.Numbering().Raster != nil {
		return nil
	}
	onAir := map[string][]int{}
	for _, row := range c.Baseline.Cells {
		if cell, known := c.Index[row.Cell]; known {
			layer := c.Network.Cells[cell].Layer
			onAir[layer] = append(onAir[layer], row.ChannelSet()...)
		}
	}
	// Without a band, the first layer stands in for a list of channels that shows none.
	allowed, where := gsmRangeOf(c.Profile.UsableChannels()), "the profile's channels are in"
	for _, name := range names {
		own := gsmRangeOf(onAir[name])
		switch {
		case own == noRange:
		case allowed == noRange:
			allowed, where = own, fmt.Sprintf("layer %q is in", name)
		// Bare numbers that merely run on past 124 show no second band.
		case own != allowed && (c.Profile.Numbering().Band != "" || max(own, allowed) == upperRange):
			return fault.Field("profile", fault.Invalid("the baseline has layer %q in %s, but %s %s, and a profile without layers plans "+
				"all cells in one band; give each layer its band in a table such as [%s], or plan one at a time with a row filter (--where)",
				name, gsmRanges[own].name, where, gsmRanges[allowed].name, tomlfile.LayerKey(name)))
		}
	}
	return nil
}
