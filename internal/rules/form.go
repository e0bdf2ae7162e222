package rules

import (
	"cmp"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formfield"
	"github.com/chanplan/chanplan/internal/spectrum"
)

// A form is what the profile form holds, for the whole profile or for one layer.
type form struct {
	url.Values
	inLayer bool
}

func (f form) text(name string) string { return strings.TrimSpace(f.Get(name)) }

// items splits a list at commas, semicolons and spaces.
func (f form) items(name string) []string {
	return strings.FieldsFunc(f.Get(name), func(r rune) bool { return r == ',' || r == ';' || unicode.IsSpace(r) })
}

// count takes an empty field as 0.
func (f form) count(name string) (int, error) {
	return formfield.ParseCount(name, cmp.Or(f.text(name), "0"))
}

func (f form) channels(name string) (spectrum.ChannelList, error) {
	return formfield.ParseChannels(name, f.text(name))
}

func (f form) setCount(name string, n int) { f.Set(name, strconv.Itoa(n)) }

func (f form) clear(rows ...[]formfield.Field) {
	for _, field := range slices.Concat(rows...) {
		f.Set(field.Name, "")
	}
}

// requireEmpty refuses what was typed for a rule that is off, which would otherwise be lost unseen.
func (f form) requireEmpty(fields []formfield.Field, switchOn string) error {
	for _, field := range fields {
		if f.text(field.Name) != "" {
			return fault.InvalidField(field.Name, "%s, or empty this field", switchOn)
		}
	}
	return nil
}

// FormRows lays out the profile's own fields for what the form holds. Fields that
// would stand alone in their rows go two by two.
func FormRows(values url.Values) (rows [][]formfield.Field) {
	open := -1
	for s := range unsetSettings() {
		for _, row := range s.fields(form{Values: values}) {
			switch {
			case len(row) > 1:
				rows = append(rows, row)
			case open < 0:
				open, rows = len(rows), append(rows, slices.Clip(row))
			default:
				rows[open], open = append(rows[open], row...), -1
			}
		}
	}
	return rows
}

// FormValues fills the form.
func (p Profile) FormValues() url.Values {
	values := formValues(p.allSettings())
	for i, layer := range p.Layers {
		own := formValues(layer.Own.layerSettings())
		own.Set(layerNameField.Name, layer.Name)
		for name := range own {
			values.Set(layerPrefix(i)+name, own.Get(name))
		}
	}
	return values
}

func formValues(settings []Setting) url.Values {
	f := form{Values: url.Values{}}
	for _, s := range settings {
		s.fillForm(f)
	}
	return f.Values
}

// ReadForm gives a valid profile, or an error that is tied to a field. What the
// fields do not cover stays as this profile has it.
func (p Profile) ReadForm(values url.Values) (Profile, error) {
	typed, err := form{Values: values}.read(p.allSettings())
	if err := cmp.Or(err, typed.Validate()); err != nil {
		return Profile{}, err
	}
	return typed.withTypedLayers(values, p.Layers)
}

func (f form) read(stored []Setting) (p Profile, _ error) {
	for _, s := range stored {
		typed, err := s.readForm(f)
		if err != nil {
			return p, err
		}
		p = p.With(typed)
	}
	return p, nil
}
