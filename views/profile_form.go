package views

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/chanplan/chanplan/internal/formfield"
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

// DistanceFields names the two fields of a profile form's distance rule, counted from 0.
func DistanceFields(rule int) (within, separation string) {
	return fmt.Sprint("within.", rule), fmt.Sprint("apart.", rule)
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
		spec.Rows = slices.Concat(spec.Rows, ruleFields, distanceFields(form), radioFields)
		spec.Sections = layerSections(form)
	}
	spec.Sections = append(spec.Sections, ui.FormSection{Rows: [][]formfield.Field{{noteField}}})
	return spec
}

var ruleFields = [][]formfield.Field{
	{
		{Name: "own", Label: "Within a cell", Kind: formfield.Number, Required: true, Hint: "How far apart one cell's channels must be. Its combiner usually decides this."},
		{Name: "neighbors", Label: "Between neighbors", Kind: formfield.Number, Hint: "For cells whose coverage overlaps. No more than within a cell."},
		{Name: "farther", Label: "Farther out", Hint: "For neighbors of neighbors, then three hops away, and so on, as in 2, 1. Empty: no rule."},
	},
	{
		{Name: "same_site", Label: "On one site", Kind: formfield.Number, Hint: "Between different cells of one mast, whose antennas stand close together."},
		{Name: "channels", Label: "Channels", Hint: "What your licence allows, as in 1-12, 20, 30-40. Empty: the whole band, or without one, 0 upward."},
	},
}

// distanceFields has a row for each rule in the form, and a blank one.
func distanceFields(form EditForm) (rows [][]formfield.Field) {
	count := 1
	for i := 0; ; i++ {
		within, apart := DistanceFields(i)
		if !form.Values.Has(within) {
			break
		}
		if form.Values.Get(within)+form.Values.Get(apart) != "" {
			count = i + 2
		}
	}
	for i := range count {
		within, apart := DistanceFields(i)
		rows = append(rows, []formfield.Field{{Name: within, Label: "Cells closer than", Kind: formfield.Number}, {Name: apart, Label: "Keep this separation", Kind: formfield.Number}})
	}
	rows[count-1][0].Hint = "Optional. In metres, or lattice units between hexagons."
	rows[count-1][1].Hint = "Holds whether or not the cells are neighbors."
	return rows
}

var separationFacts = []ui.Fact{
	{Label: "0", Value: "No rule: the same channel may be used."},
	{Label: "1", Value: "Never the same channel (co-channel)."},
	{Label: "2", Value: "Nor the adjacent one: beside 10, the nearest are 8 and 12."},
	{Label: "3", Value: "Two free channels between, and so on."},
}

func presetRules(p rules.Preset) string {
	return fmt.Sprintf("By hops %s; on one site %d.", NumberList(p.Profile.Separation), p.Profile.SameSite)
}

// NumberList writes numbers as a form takes them.
func NumberList(numbers []int) string {
	items := make([]string, len(numbers))
	for i, n := range numbers {
		items[i] = strconv.Itoa(n)
	}
	return strings.Join(items, ", ")
}
