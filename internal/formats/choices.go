package formats

import "fmt"

// A Part is a kind of file.
type Part string

// The parts of an input, and a plan.
const (
	Cells        Part = "cells"
	Neighbors    Part = "neighbors"
	Separations  Part = "separations"
	Interference Part = "interference"
	Demand       Part = "demand"
	Profile      Part = "profile"
	Plan         Part = "plan"

	// Scope is a list of the cells that may change.
	Scope Part = "scope"

	// Unused marks a file that is not to be read.
	Unused Part = "unused"
)

// A Field is what a column can mean, such as "cell" or "lat".
type Field string

// A ColumnChoice says which column of a table holds a field.
type ColumnChoice struct {
	Part  Part // empty for every table that has the heading
	Field Field

	// Heading is the column's heading, or "#3" for the third column. Empty
	// means that no column holds the field. A name may be joined from two, as in
	// "Site+Sector", and channels may be in all that start alike, as in "TRX*".
	Heading string

	Remembered bool
}

// Columns are the planner's choices, which overrule what headings suggest.
type Columns []ColumnChoice

// String gives the form that ParseColumnChoice reads.
func (c ColumnChoice) String() string {
	if c.Part == "" {
		return fmt.Sprintf("%s=%s", c.Field, c.Heading)
	}
	return fmt.Sprintf("%s.%s=%s", c.Part, c.Field, c.Heading)
}
