package rules

import (
	"fmt"
	"slices"

	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/formfield"
	"github.com/chanplan/chanplan/internal/rules/tomlfile"
	"github.com/chanplan/chanplan/internal/spectrum"
	"github.com/chanplan/chanplan/solver"
)

// Channels is what may be used. Nil means the whole band.
type Channels spectrum.ChannelList

// Channels gives the list that the profile itself has, or nil.
func (p Profile) Channels() spectrum.ChannelList { return spectrum.ChannelList(Get[Channels](p)) }

// UsableChannels is Channels or else the whole band, and nil where that is unlimited.
func (p Profile) UsableChannels() spectrum.ChannelList {
	if listed := p.Channels(); listed != nil {
		return listed
	}
	return p.Numbering().Channels()
}

// Limited says whether the profile limits the band.
func (p Profile) Limited() bool { return p.Channels() != nil || p.HasFrequencies() }

// WithChannels gives the profile with a list in place of its channels. Each
// layer takes those that its band has, and keeps its own if that is none. A list
// that suits no layer gives a profile that Validate refuses.
func (p Profile) WithChannels(list spectrum.ChannelList) Profile {
	switch {
	case len(list) == 0:
		return p
	case len(p.Layers) == 0:
		return p.With(Channels(list))
	}
	layers, taken := slices.Clone(p.Layers), false
	for i, layer := range layers {
		own, _ := p.ForLayer(layer.Name)
		numbering := own.Numbering()
		if share := slices.DeleteFunc(slices.Clone(list), func(channel int) bool { return !numbering.Has(channel) }); len(share) > 0 {
			layers[i].Own, taken = layer.Own.With(Channels(share)), true
		}
	}
	if !taken {
		layers[0].Own = layers[0].Own.With(Channels(list))
	}
	return p.WithLayers(layers...)
}

var channelsSpec = spec{byLayer: true, keys: []tomlfile.Key{{
	Path: "channels", Shape: tomlfile.Quoted, Takes: `a channel list in quotes, such as "1-12, 20"`,
	Help: `What may be used, such as "1-12, 20, 30-40". Left out: the whole band, or 0 upward without one.`,
}}}

func (Channels) spec() *spec   { return &channelsSpec }
func (r Channels) isSet() bool { return r != nil }

func (r Channels) text() string { return spectrum.ChannelList(r).String() }

func (r Channels) validate(p Profile) error {
	return p.validateChannels("channels", spectrum.ChannelList(r))
}

func (Channels) readTOML(t tomlfile.Table) Setting { return Channels(t.Channels("channels")) }

func (r Channels) writeTOML(w *tomlfile.Writer) { w.Plain().Text("channels", r.text()) }

func (Channels) fields(f form) [][]formfield.Field {
	hint := "What your licence allows, as in 1-12, 20, 30-40. Empty: the whole band, or without one, 0 upward."
	if f.inLayer {
		hint = "Empty: as above, or else the whole band."
	}
	return [][]formfield.Field{{{Name: "channels", Label: "Channels", Hint: hint}}}
}

func (r Channels) fillForm(f form) { f.Set("channels", r.text()) }

func (Channels) readForm(f form) (Setting, error) {
	list, err := f.channels("channels")
	return Channels(list), err
}

// ChannelsFact says what may be used, as one of Facts.
func (p Profile) ChannelsFact() Fact {
	fact := Fact{"Channels", "unlimited"}
	switch {
	case len(p.Layers) > 0:
		fact.Value = "by layer"
	case p.Channels() != nil:
		fact.Value = p.Channels().String()
	case p.Limited():
		fact.Value = "the whole band"
	}
	return fact
}

func (r Channels) describe(d *description) {
	fact := d.profile.ChannelsFact()
	if d.fact(fact.Label, fact.Value); r.isSet() || d.inLayer {
		d.property("channels", r.text())
	} else {
		d.property("channels", fact.Value)
	}
}

func (Channels) constrain(set *constraint.Set, p Profile) error {
	for i := range set.Layers {
		own, _ := p.ForLayer(set.Layers[i].Name)
		set.Layers[i].Channels = set.Layers[i].Steps(own.UsableChannels())
	}
	set.SetBandCause(constraint.Cause{Rule: "band", Label: "Outside the band", Clause: "is not in the band"})
	set.Word(solver.RuleBand, func(b constraint.Breach) string {
		if layer := set.Layer(b.Found.Cell).Name; layer != "" {
			return fmt.Sprintf("cell %s has channel %d, which is not among those of its layer, %s", b.Cell, b.Channel, layer)
		}
		return fmt.Sprintf("cell %s has channel %d, which is outside the band", b.Cell, b.Channel)
	})
	return nil
}
