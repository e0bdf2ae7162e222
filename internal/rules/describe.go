package rules

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/chanplan/chanplan/internal/compare"
)

// A Fact is one line of a profile's page.
type Fact struct{ Label, Value string }

// A description gathers what settings say of themselves.
type description struct {
	profile Profile
	inLayer bool // whether profile is only what a layer itself sets

	facts []Fact // for the profile's page

	// properties are compared between versions. One with no value is absent, but keeps its place.
	properties []Fact
}

func (d *description) fact(label, value string) { d.facts = append(d.facts, Fact{label, value}) }

func (d *description) property(name, value string) {
	d.properties = append(d.properties, Fact{name, value})
}

// separation states both, for the cells that a page labels and that a property's name ends with.
func (d *description) separation(label, cells string, separation int) {
	d.fact(label, SeparationText(separation))
	d.property("separation "+cells, strconv.Itoa(separation))
}

// SeparationText says what a separation means.
func SeparationText(separation int) string {
	switch separation {
	case 0:
		return "no rule"
	case 1:
		return "never the same channel"
	}
	return fmt.Sprintf("at least %d channels apart", separation)
}

// of describes settings, the separations first.
func (d description) of(settings []Setting) description {
	for _, separates := range []bool{true, false} {
		for _, s := range settings {
			if s.spec().separates == separates {
				s.describe(&d)
			}
		}
	}
	return d
}

// Facts words the rules that are no layer's own.
func (p Profile) Facts() []Fact { return description{profile: p}.of(p.allSettings()).facts }

// LayerFacts words what holds for a layer's cells, whether the layer sets it or the profile does.
func (p Profile) LayerFacts(name string) []Fact {
	own, _ := p.ForLayer(name)
	var sharing []string
	for _, other := range p.Layers {
		if other.Name != name && p.SameBand(name, other.Name) {
			sharing = append(sharing, other.Name)
		}
	}
	clashes := Fact{"Can clash with", cmp.Or(strings.Join(sharing, ", "), "no other layer")}
	return append(description{profile: own}.of(own.layerSettings()).facts, clashes)
}

func (p Profile) properties() []Fact {
	properties := description{profile: p}.of(p.allSettings()).properties
	for _, layer := range p.Layers {
		name := fmt.Sprintf("layer %q", layer.Name)
		properties = append(properties, Fact{name, "named"})
		own := description{profile: layer.Own, inLayer: true}.of(layer.Own.layerSettings())
		for _, property := range own.properties {
			properties = append(properties, Fact{property.Label + " of " + name, property.Value})
		}
	}
	return properties
}

// Diff lists the rules that differ.
func Diff(before, after Profile) []compare.Difference {
	var names []string
	values := map[string][2]string{}
	for side, profile := range []Profile{before, after} {
		for _, property := range profile.properties() {
			pair, seen := values[property.Label]
			if !seen {
				names = append(names, property.Label)
			}
			pair[side] = property.Value
			values[property.Label] = pair
		}
	}
	var d compare.List
	for _, name := range names {
		d.Note(name, "", "", values[name][0], values[name][1])
	}
	return d
}
