package rules

import (
	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/formfield"
	"github.com/chanplan/chanplan/internal/optional"
	"github.com/chanplan/chanplan/internal/rules/tomlfile"
)

// SameSite is the separation between different cells of one site.
type SameSite int

// SameSiteCause is behind the separations that SameSite requires.
var SameSiteCause = constraint.Cause{Rule: "same_site", Label: "On one site", Cells: "cells of one site", Brief: "same_site"}

var sameSiteSpec = spec{separates: true, keys: []tomlfile.Key{
	{Path: "same_site", Takes: "a whole number", Help: "The separation between different cells of one site."},
}}

func (SameSite) spec() *spec   { return &sameSiteSpec }
func (r SameSite) isSet() bool { return r != 0 }

func (r SameSite) validate(Profile) error { return validateSeparations("same_site", "is", int(r)) }

func (SameSite) readTOML(t tomlfile.Table) Setting {
	return SameSite(optional.Value(t.Int("same_site")))
}

func (r SameSite) writeTOML(w *tomlfile.Writer) { w.Plain().Int("same_site", int(r)) }

func (SameSite) fields(form) [][]formfield.Field {
	return [][]formfield.Field{{{
		Name: "same_site", Label: SameSiteCause.Label, Kind: formfield.Number,
		Hint: "Between different cells of one mast, whose antennas stand close together.",
	}}}
}

func (r SameSite) fillForm(f form) { f.setCount("same_site", int(r)) }

func (SameSite) readForm(f form) (Setting, error) {
	separation, err := f.count("same_site")
	return SameSite(separation), err
}

func (r SameSite) describe(d *description) { d.separation(SameSiteCause.Label, "on one site", int(r)) }

func (r SameSite) constrain(set *constraint.Set, _ Profile) error {
	if !r.isSet() {
		return nil
	}
	cells, cause, sites := set.Network.Cells, set.AddCause(SameSiteCause), map[string][]int{}
	for i, cell := range cells {
		if cell.Site != "" {
			sites[cell.Site] = append(sites[cell.Site], i)
		}
	}
	// Cells of a site are mostly neighbors too, and the site is the plainer cause.
	set.Separate(constraint.Preferred, func(row *constraint.Row) {
		for _, other := range sites[cells[row.Cell].Site] {
			if other != row.Cell {
				row.Require(other, int(r), cause)
			}
		}
	})
	return nil
}
