// Package compare holds the differences between two versions of a network, a snapshot or a profile.
package compare

// A Difference is one thing that differs between two versions of a network, a
// snapshot or a profile.
type Difference struct {
	Kind     Kind
	Property string // such as "cell", "azimuth", "neighbors" or "demand"

	// Cell and Other are the cells that it is about, if any.
	Cell, Other string

	// Cells, if not 0, is how many cells it stands for. Old and New are then some of their values.
	Cells int

	// Old and New are the values in words; empty where there is none.
	Old, New string
}

// Kind says which of the two versions have the thing.
type Kind string

// The kinds of difference.
const (
	OnlyInNew Kind = "added"
	OnlyInOld Kind = "removed"
	InBoth    Kind = "changed"
)

type List []Difference

// Note records two values if they differ.
func (d *List) Note(property, cell, other, before, after string) {
	kind := InBoth
	switch {
	case before == after:
		return
	case before == "":
		kind = OnlyInNew
	case after == "":
		kind = OnlyInOld
	}
	*d = append(*d, Difference{Kind: kind, Property: property, Cell: cell, Other: other, Old: before, New: after})
}
