package rules

import (
	"fmt"
	"slices"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/limits"
)

// A Profile is the settings of the rules, and the band.
type Profile struct {
	settings []Setting // those that are set, in the order of the list

	// Layers, if there are any, must name the layer of every cell.
	Layers []Layer
}

// NewProfile gives a profile with these settings, and all others unset.
func NewProfile(settings ...Setting) Profile { return Profile{}.With(settings...) }

// With gives a copy with these settings in place of its own. An unset one removes it.
func (p Profile) With(changes ...Setting) Profile {
	old := p
	p.settings = nil
	for unset := range unsetSettings() {
		s := old.setting(unset)
		for _, change := range changes {
			if change.spec() == unset.spec() {
				s = change
			}
		}
		if s.isSet() {
			p.settings = append(p.settings, s)
		}
	}
	return p
}

// WithLayers gives a copy with these layers in place of its own.
func (p Profile) WithLayers(layers ...Layer) Profile { return Profile{p.settings, layers} }

// Get gives a profile's setting by its type, as in Get[Channels](p). One that is unset is the zero value.
func Get[S Setting](p Profile) (unset S) {
	for _, s := range p.settings {
		if found, ok := s.(S); ok {
			return found
		}
	}
	return unset
}

// setting is Get for a rule of the list.
func (p Profile) setting(unset Setting) Setting {
	if at := slices.IndexFunc(p.settings, func(s Setting) bool { return s.spec() == unset.spec() }); at >= 0 {
		return p.settings[at]
	}
	return unset
}

// allSettings has the unset ones too.
func (p Profile) allSettings() (all []Setting) {
	for unset := range unsetSettings() {
		all = append(all, p.setting(unset))
	}
	return all
}

// Equal says whether two profiles state the same rules in the same way.
func (p Profile) Equal(other Profile) bool { return p.TOML() == other.TOML() }

// Validate finds the first mistake, and ties it to its key in profile.toml.
func (p Profile) Validate() error {
	if err := p.validateEach(p.allSettings()); err != nil {
		return err
	}
	return p.validateLayers()
}

func (p Profile) validateEach(settings []Setting) error {
	for _, s := range settings {
		if err := s.validate(p); err != nil {
			return err
		}
	}
	return nil
}

func invalidKey(key, format string, args ...any) error {
	return fault.InvalidField(key, "%s %s", key, fmt.Sprintf(format, args...))
}

// validateSeparations checks a key's separations. The verb goes between the key and a wrong one.
func validateSeparations(key, verb string, separations ...int) error {
	for _, separation := range separations {
		if !limits.Separation.Allows(separation) {
			return invalidKey(key, "%s %d, which is not between 0 and %d", verb, separation, limits.MaxSeparation)
		}
	}
	return nil
}
