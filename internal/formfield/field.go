// Package formfield declares the fields of forms and reads what is typed into
// them. It knows no HTML, so that a rule or an option can declare its own.
package formfield

// A Field describes one control of a form.
type Field struct {
	Name, Label, Hint string
	Kind              Kind
	Required          bool
	Placeholder       string
	Options           []Option // of a Select
}

// Kind is the type of a field's control.
type Kind string

// The kinds of field. The zero value is a line of text.
const (
	Number   Kind = "number"
	Date     Kind = "date"
	File     Kind = "file"
	Files    Kind = "files"
	Select   Kind = "select"
	TextArea Kind = "textarea"
)

// An Option is one choice of a Select.
type Option struct{ Value, Label string }
