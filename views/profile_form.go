package views

import (
	"cmp"
	"fmt"

	"github.com/chanplan/chanplan/internal/formfield"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/views/ui"
)

// ProfileFormPage writes a profile, rule by rule or as TOML.
type ProfileFormPage struct {
	ProfileID int64 // 0 for a new one
	Name      string
	AsTOML    bool
}

func (p ProfileFormPage) title() string {
	if p.ProfileID == 0 {
		return "New profile"
	}
	return "Edit " + p.Name
}

func (p ProfileFormPage) url() string {
	if p.ProfileID == 0 {
		return "/profiles/new"
	}
	return fmt.Sprintf("/profiles/%d/edit", p.ProfileID)
}

func (p ProfileFormPage) spec(form EditForm) ui.FormSpec {
	spec := ui.FormSpec{Action: p.url(), Submit: "Save as a new version", Cancel: fmt.Sprint("/profiles/", p.ProfileID)}
	if p.ProfileID == 0 {
		spec.Submit, spec.Cancel = "Store profile", "/profiles"
		spec.Rows = [][]formfield.Field{{{Name: "name", Label: "Name", Required: true}}}
	}
	if p.AsTOML {
		spec.Rows = append(spec.Rows,
			[]formfield.Field{{Name: "toml", Label: "Rules", Kind: formfield.TextArea}},
			[]formfield.Field{{Name: "file", Label: "Or a profile.toml", Kind: formfield.File, Hint: "A file takes the place of the rules above."}})
	} else {
		spec.Rows = append(spec.Rows, rules.FormRows(form.Values)...)
		spec.Sections = lists.Map(rules.LayerForms(form.Values), layerSection)
	}
	spec.Sections = append(spec.Sections, ui.FormSection{Rows: [][]formfield.Field{{noteField}}})
	return spec
}

func layerSection(layer rules.LayerForm) ui.FormSection {
	title := "Layer " + cmp.Or(layer.Name, "without a name")
	if layer.IsNew {
		title = "Add a layer"
	}
	return ui.FormSection{
		Title: title, Rows: [][]formfield.Field{layer.Row}, FoldedTitle: "Its own raster, control channels and traffic", Folded: layer.More,
	}
}

var separationFacts = []ui.Fact{
	{Label: "0", Value: "No rule: the same channel may be used."},
	{Label: "1", Value: "Never the same channel (co-channel)."},
	{Label: "2", Value: "Nor the adjacent one: beside 10, the nearest are 8 and 12."},
	{Label: "3", Value: "Two free channels between, and so on."},
}
