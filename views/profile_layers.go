package views

import (
	"cmp"
	"fmt"
	"net/url"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/formfield"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/spectrum"
	"github.com/chanplan/chanplan/views/ui"
)

// LayerPrefix begins the names of the fields of a profile form's layer, counted from 0.
func LayerPrefix(layer int) string { return fmt.Sprintf("layer.%d.", layer) }

// LayerValues gives what a form holds for each of its layers, blank ones
// included, under the names that the profile's own fields have.
func LayerValues(form url.Values) (layers []url.Values) {
	for i := 0; form.Has(LayerPrefix(i) + "name"); i++ {
		own := url.Values{}
		for _, field := range layerFieldNames {
			own.Set(field, form.Get(LayerPrefix(i)+field))
		}
		layers = append(layers, own)
	}
	return layers
}

// IsBlank says whether nothing was typed or chosen.
func IsBlank(values url.Values) bool {
	for name := range values {
		if strings.TrimSpace(values.Get(name)) != "" {
			return false
		}
	}
	return true
}

var (
	layerFields = []formfield.Field{
		{Name: "name", Label: "Name", Hint: "As the cells have it in their layer column."},
		{Name: "band", Label: "Band", Kind: formfield.Select, Options: layerBandOptions()},
		{Name: "channels", Label: "Channels", Hint: "Empty: as above, or else the whole band."},
	}
	removeLayerField = formfield.Field{Name: "remove", Label: "On saving", Kind: formfield.Select, Options: []formfield.Option{
		{Label: "Keep this layer"}, {Value: "on", Label: "Remove this layer"},
	}}
	layerFieldNames = fieldNames(slices.Concat(layerFields, []formfield.Field{removeLayerField}, slices.Concat(layerRadioFields()...)))
)

func layerBandOptions() []formfield.Option {
	options := []formfield.Option{{Label: "As above"}}
	for _, band := range spectrum.Bands() {
		options = append(options, formfield.Option{Value: string(band), Label: bandNames[band]})
	}
	return append(options, formfield.Option{Value: CustomRaster, Label: "A custom raster"})
}

// layerRadioFields are the profile's own, without the hints that those have given already.
func layerRadioFields() (rows [][]formfield.Field) {
	for _, row := range radioFields[1:] {
		row = slices.Clone(row)
		for i := range row {
			if row[i].Hint = ""; row[i].Name == "control" {
				row[i].Options = []formfield.Option{{Label: "As above"}, {Value: "on", Label: "Its own rules"}}
			}
		}
		rows = append(rows, row)
	}
	return rows
}

func fieldNames(fields []formfield.Field) (names []string) {
	for _, field := range fields {
		names = append(names, field.Name)
	}
	return names
}

// layerSections has one for each layer in the form, and a blank one.
func layerSections(form EditForm) (sections []ui.FormSection) {
	typed := LayerValues(form.Values)
	for len(typed) > 0 && IsBlank(typed[len(typed)-1]) {
		typed = typed[:len(typed)-1]
	}
	for i, own := range append(typed, nil) {
		prefixed := func(row []formfield.Field) []formfield.Field {
			row = slices.Clone(row)
			for k := range row {
				row[k].Name = LayerPrefix(i) + row[k].Name
			}
			return row
		}
		section := ui.FormSection{Title: "Add a layer", FoldedTitle: "Its own raster, control channels and traffic"}
		if section.Rows = [][]formfield.Field{prefixed(layerFields)}; own != nil {
			section.Title = "Layer " + cmp.Or(own.Get("name"), "without a name")
			section.Rows[0] = append(section.Rows[0], prefixed([]formfield.Field{removeLayerField})...)
		}
		for _, row := range layerRadioFields() {
			section.Folded = append(section.Folded, prefixed(row))
		}
		sections = append(sections, section)
	}
	return sections
}

// layerFacts words what holds for a layer's cells, whether the layer sets it or the profile does.
func (p ProfilePage) layerFacts(layer rules.Layer) []ui.Fact {
	rules, _ := p.Content.ForLayer(layer.Name)
	rules.Intermodulation = ""
	var sharing []string
	for _, other := range p.Content.Layers {
		if other.Name != layer.Name && p.Content.SameBand(layer.Name, other.Name) {
			sharing = append(sharing, other.Name)
		}
	}
	clashes := ui.Fact{Label: "Can clash with", Value: cmp.Or(strings.Join(sharing, ", "), "no other layer")}
	return slices.Concat([]ui.Fact{channelsFact(rules)}, radioFacts(rules), []ui.Fact{clashes})
}
