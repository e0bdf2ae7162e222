// Package compare holds the differences between two versions of a network, a snapshot or a profile.
package compare

// A Subject is a kind of thing that has versions. Its value is its noun in texts and addresses.
type Subject string

// The subjects.
const (
	Network  Subject = "network"
	Snapshot Subject = "snapshot"
	Profile  Subject = "profile"
)

// A Difference is one thing that differs between two versions of a network, a
// snapshot or a profile.
type Difference struct {
	Kind     Kind
	Property string // for people, such as "cell", "azimuth", "neighbors" or "demand"

	// Cell and Other are the cells that it is about, if any.
	Cell, Other string

	// Cells, if not 0, is how many cells it stands for. Old and New are then some of their values.
	Cells int

	// Old and New are the values in words; empty where there is none.
	Old, New string

	// WholeCell is set where the cell itself is added or removed.
	WholeCell bool

	// Growth is by how much a demand rises, and negative where it falls.
	Growth float64
}

// Kind says which of the two versions have the thing.
type Kind string

// The kinds of difference.
const (
	OnlyInNew Kind = "added"
	OnlyInOld Kind = "removed"
	InBoth    Kind = "changed"
)

// A List gathers differences.
type List []Difference

// Note records two values if they differ.
func (d *List) Note(property, cell, other, before, after string) {
	d.Add(Difference{Property: property, Cell: cell, Other: other, Old: before, New: after})
}

// Add is Note for a difference with further fields. It sets the kind.
func (d *List) Add(difference Difference) {
	switch {
	case difference.Old == difference.New:
		return
	case difference.Old == "":
		difference.Kind = OnlyInNew
	case difference.New == "":
		difference.Kind = OnlyInOld
	default:
		difference.Kind = InBoth
	}
	*d = append(*d, difference)
}
