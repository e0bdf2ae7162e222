package rules

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/chanplan/chanplan/internal/compare"
	"github.com/chanplan/chanplan/internal/spectrum"
	"github.com/chanplan/chanplan/internal/words"
)

// Diff lists the rules that differ.
func Diff(before, after Profile) []compare.Difference {
	var properties []string
	values := map[string][2]string{}
	for side, profile := range []Profile{before, after} {
		profile.describe(func(property, value string) {
			pair, seen := values[property]
			if !seen {
				properties = append(properties, property)
			}
			pair[side] = value
			values[property] = pair
		})
	}
	var d compare.List
	for _, property := range properties {
		d.Note(property, "", "", values[property][0], values[property][1])
	}
	return d
}

// describe states each rule once, as a property and its value.
func (p Profile) describe(state func(property, value string)) {
	for hops, separation := range p.Separation {
		property := fmt.Sprintf("separation %d hops apart", hops)
		if hops < 2 {
			property = []string{"separation within a cell", "separation between neighbors"}[hops]
		}
		state(property, strconv.Itoa(separation))
	}
	state("separation on one site", strconv.Itoa(p.SameSite))
	largest := map[float64]int{}
	for _, rule := range p.Distances {
		largest[rule.Within] = max(largest[rule.Within], rule.Separation)
		state("separation closer than "+words.Decimal(rule.Within), strconv.Itoa(largest[rule.Within]))
	}
	channels, written := "unlimited", "separations"
	switch {
	case p.Channels != nil:
		channels = p.Channels.String()
	case len(p.Layers) > 0:
		channels = "by layer"
	case p.Limited():
		channels = "the whole band"
	}
	if p.WrittenAsReuse {
		written = "reuse distances"
	}
	state("channels", channels)
	state("written as", written)
	p.describeRadioRules(state)
	for _, layer := range p.Layers {
		layer.describe(state)
	}
}

// describe states what the layer itself sets.
func (l Layer) describe(state func(property, value string)) {
	name := fmt.Sprintf("layer %q", l.Name)
	state(name, "named")
	state("channels of "+name, l.Channels.String())
	own := Profile{Band: l.Band, Raster: l.Raster, Control: l.Control, Traffic: l.Traffic}
	own.describeRadioRules(func(property, value string) { state(property+" of "+name, value) })
}

func (p Profile) describeRadioRules(state func(property, value string)) {
	state("band", string(p.Band))
	if r := p.Raster; r != nil {
		state("raster", fmt.Sprintf("channel %d at %s MHz, steps of %s kHz, duplex %s MHz",
			r.FirstChannel, r.First.In(spectrum.Megahertz), r.Step.In(spectrum.Kilohertz), r.Duplex.In(spectrum.Megahertz)))
	}
	state("intermodulation", string(p.Intermodulation))
	if c := p.Control; c != nil {
		state("control channels", cmp.Or(c.Channels.String(), "any"))
		state("traffic channels", cmp.Or(c.TrafficChannels.String(), "any"))
		state("handover", fmt.Sprint(c.Handover))
	}
	if t := p.Traffic; t != nil {
		state("blocking", words.Decimal(t.Blocking))
		if len(t.Circuits) > 0 {
			state("circuits", fmt.Sprint(t.Circuits))
		}
	}
}
