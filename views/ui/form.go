package ui

import (
	"cmp"
	"net/url"
	"slices"

	"github.com/a-h/templ"

	"github.com/chanplan/chanplan/internal/formfield"
)

// A Form is what was typed into a form, or its defaults, and what was wrong
// with it.
type Form struct {
	Values url.Values

	// Error is shown beside the field named ErrorField.
	Error, ErrorField string
}

// A Question shows all of its answers at once. With JavaScript, picking one
// presses the form's first button, unless several may be picked.
type Question struct {
	Name, Label, Hint string
	Answers           []Answer
	Several           bool
}

// An Answer is one choice of a Question, with what follows from it.
type Answer struct{ Value, Label, Detail string }

func (q Question) inputType() string {
	if q.Several {
		return "checkbox"
	}
	return "radio"
}

// A FormSpec lays out a form that is posted.
type FormSpec struct {
	Action, Submit, Cancel string

	// ID, if set, lets controls outside the form refer to it.
	ID string

	// Rows holds the fields; those of one row stand side by side.
	Rows [][]formfield.Field

	// Sections follow the rows.
	Sections []FormSection

	// Fallback names the field that shows an error tied to none of them.
	// Without it, such an error stands above the fields.
	Fallback string
}

// A FormSection is a group of fields, under a title if it has one.
type FormSection struct {
	Title string
	Rows  [][]formfield.Field

	// Folded is hidden under FoldedTitle while its fields are all empty.
	FoldedTitle string
	Folded      [][]formfield.Field
}

func (s FormSection) unfolded(form Form) bool {
	return slices.ContainsFunc(slices.Concat(s.Folded...), func(f formfield.Field) bool {
		return form.Values.Get(f.Name) != "" || form.failed(f)
	})
}

// placeError ties the form's error to a field that is laid out, or to none.
func (s FormSpec) placeError(form Form) Form {
	rows := s.Rows
	for _, section := range s.Sections {
		rows = slices.Concat(rows, section.Rows, section.Folded)
	}
	for _, row := range rows {
		for _, field := range row {
			if field.Name == form.ErrorField {
				return form
			}
		}
	}
	form.ErrorField = s.Fallback
	return form
}

func fieldID(f formfield.Field) string { return "field-" + f.Name }

func inputType(f formfield.Field) string { return cmp.Or(string(f.Kind), "text") }

func (form Form) failed(f formfield.Field) bool { return form.Error != "" && form.ErrorField == f.Name }

// attributes are those that every kind of control shares.
func (form Form) attributes(f formfield.Field) templ.Attributes {
	attributes := templ.Attributes{"id": fieldID(f), "name": f.Name, "required": f.Required}
	if f.Hint != "" {
		attributes["aria-describedby"] = fieldID(f) + "-hint"
	}
	if f.Placeholder != "" {
		attributes["placeholder"] = f.Placeholder
	}
	if form.failed(f) {
		attributes["aria-invalid"] = "true"
		attributes["aria-describedby"] = fieldID(f) + "-error"
		attributes["autofocus"] = true
	}
	return attributes
}
