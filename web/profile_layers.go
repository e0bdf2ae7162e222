package web

import (
	"cmp"
	"net/url"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formfield"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/views"
)

func layerValues(layers []rules.Layer) url.Values {
	values := url.Values{}
	for i, layer := range layers {
		own := radioValues(rules.Profile{Band: layer.Band, Raster: layer.Raster, Control: layer.Control, Traffic: layer.Traffic})
		own.Set("name", layer.Name)
		own.Set("channels", layer.Channels.String())
		for name := range own {
			values.Set(views.LayerPrefix(i)+name, own.Get(name))
		}
	}
	return values
}

// readLayers gives a valid profile the layers of the form. One that has no
// fields for them leaves them as they are.
func readLayers(form url.Values, p rules.Profile, stored []rules.Layer) (rules.Profile, error) {
	typed := views.LayerValues(form)
	if typed == nil {
		p.Layers = stored
		return p, p.Validate()
	}
	for i, own := range typed {
		if views.IsBlank(own) || own.Get("remove") != "" {
			continue
		}
		layer, err := readLayer(own, stored)
		if err != nil {
			return p, fault.Field(views.LayerPrefix(i)+fault.FieldOf(err), err)
		}
		// Validating the layers as they come ties an error to its own field.
		p.Layers = append(p.Layers, layer)
		if err := p.Validate(); err != nil {
			field, inLayer := strings.CutPrefix(fault.FieldOf(err), rules.LayerKey(layer.Name)+".")
			if !inLayer {
				field = "name"
			}
			return p, fault.Field(views.LayerPrefix(i)+field, err)
		}
	}
	return p, nil
}

func readLayer(own url.Values, stored []rules.Layer) (rules.Layer, error) {
	name := own.Get("name")
	if !slices.ContainsFunc(stored, func(layer rules.Layer) bool { return layer.Name == name }) {
		name = network.CleanName(name)
	}
	if name == "" {
		return rules.Layer{}, fault.InvalidField("name", "name the layer, or empty its other fields")
	}
	var set rules.Profile
	channels, err := formfield.ParseChannels("channels", own.Get("channels"))
	err = cmp.Or(err, radioForm(own).read(&set))
	return rules.Layer{Name: name, Band: set.Band, Raster: set.Raster, Channels: channels, Control: set.Control, Traffic: set.Traffic}, err
}
