// Package rules holds the rules of a plan, one a file, and the profiles that set them.
//
// A rule's file has all that is known about it: its settings, its keys in
// profile.toml, their validation, its form fields, its description, its
// constraints, what those block, and their sentences. Everything else is made from the list.
package rules

import (
	"iter"

	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/formfield"
	"github.com/chanplan/chanplan/internal/rules/tomlfile"
)

// list names every rule, in the order of profile.toml and of the form. A setting stands here unset.
var list = []rule{
	Hops{},
	SameSite(0),
	Channels(nil),
	Distances(nil),
	Numbering{},
	Intermodulation(""),
	(*Control)(nil),
	(*Traffic)(nil),

	// These follow from the network, the snapshot and the baseline.
	pairs{},
	blocked{},
	interference{},
	demand{},
	locks{},
}

type rule interface {
	// constrain adds the rule's constraints. A setting is called even when it is
	// unset, since a layer may set it.
	constrain(set *constraint.Set, p Profile) error
}

// A Setting is a rule as a profile sets it. Settings never change.
type Setting interface {
	rule
	spec() *spec
	isSet() bool

	// validate ties a mistake to its key.
	validate(p Profile) error

	readTOML(t tomlfile.Table) Setting
	writeTOML(w *tomlfile.Writer)

	// fields gives rows of fields. Those named after a key show its errors.
	fields(f form) [][]formfield.Field
	// fillForm sets every field, so that it can replace what was typed.
	fillForm(f form)
	// readForm is called on the stored setting, and keeps what the fields do not cover.
	readForm(f form) (Setting, error)

	describe(d *description)
}

// A spec is what holds for a setting whatever its value.
type spec struct {
	// keys are those of profile.toml. The first names the setting.
	keys []tomlfile.Key

	// byLayer lets a layer replace the setting for its cells. Its constrain must then read it through ByLayer.
	byLayer bool

	// separates marks the separations between cells. Pages list them first, and every preset replaces them.
	separates bool
}

func nameOf(s Setting) string { return s.spec().keys[0].Path }

// unsetSettings yields those rules of the list that a profile sets.
func unsetSettings() iter.Seq[Setting] {
	return func(yield func(Setting) bool) {
		for _, r := range list {
			if s, ok := r.(Setting); ok && !yield(s) {
				return
			}
		}
	}
}
