package rules

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formfield"
	"github.com/chanplan/chanplan/internal/limits"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/rules/tomlfile"
	"github.com/chanplan/chanplan/internal/words"
)

// Distances separate cells that are close, whether or not they are neighbors.
type Distances []Distance

// A Distance separates cells that are strictly closer than Within, in metres or,
// between hexagons, in lattice units.
type Distance struct {
	Within     float64
	Separation int
}

func (d Distance) cause() constraint.Cause {
	return constraint.Cause{
		Rule: "distance", Label: "Closer than " + words.Rounded(d.Within),
		Cells: fmt.Sprintf("cells closer than %g", d.Within), Brief: fmt.Sprintf("distance (within %g)", d.Within),
	}
}

var distanceSpec = spec{separates: true, keys: []tomlfile.Key{
	{
		Path: "distance", Shape: tomlfile.Repeated, Takes: "written as [[distance]], with within and separation below it",
		Help: "A separation for cells closer than within, in metres or lattice units.",
	},
	{Path: "distance.within", Takes: "a number"},
	{Path: "distance.separation", Takes: "a whole number"},
}}

func (Distances) spec() *spec   { return &distanceSpec }
func (r Distances) isSet() bool { return len(r) > 0 }

func (r Distances) validate(Profile) error {
	for i := range r {
		if err := r[:i+1].validateLast(); err != nil {
			return err
		}
	}
	return nil
}

// validateLast lets a reader tie an error to its own line or field.
func (r Distances) validateLast() error {
	switch d := r[len(r)-1]; {
	case math.IsNaN(d.Within) || math.IsInf(d.Within, 0) || d.Within <= 0:
		return invalidKey("distance", "rule %d: within must be a number over 0, not %v", len(r), d.Within)
	case !limits.Separation.Allows(d.Separation):
		return invalidKey("distance", "rule %d: separation %d is not between 0 and %d", len(r), d.Separation, limits.MaxSeparation)
	}
	return nil
}

func (Distances) readTOML(top tomlfile.Table) Setting {
	var r Distances
	for _, t := range top.Each("distance") {
		within, separation := t.Float("distance.within"), t.Int("distance.separation")
		if within == nil || separation == nil {
			t.Problemf("distance", "a distance rule needs both within and separation")
			continue
		}
		r = append(r, Distance{*within, *separation})
		if err := r.validateLast(); err != nil {
			t.Problemf("distance", "%v", err)
			break
		}
	}
	return r
}

func (r Distances) writeTOML(w *tomlfile.Writer) {
	for _, d := range r {
		table := w.Repeat("distance")
		table.Literal("within", strconv.FormatFloat(d.Within, 'g', -1, 64))
		table.Int("separation", d.Separation)
	}
}

// distanceFields names the two fields of a row, counted from 0.
func distanceFields(row int) (within, apart string) {
	return fmt.Sprint("within.", row), fmt.Sprint("apart.", row)
}

// typedDistances lists the rows of the form that are not blank.
func typedDistances(f form) (rows []int) {
	for row := 0; ; row++ {
		within, apart := distanceFields(row)
		if !f.Has(within) {
			return rows
		}
		if f.text(within)+f.text(apart) != "" {
			rows = append(rows, row)
		}
	}
}

// fields has a row for each rule in the form, and a blank one.
func (Distances) fields(f form) (rows [][]formfield.Field) {
	blank := 1 + slices.Max(append(typedDistances(f), -1))
	for row := range blank + 1 {
		within, apart := distanceFields(row)
		rows = append(rows, []formfield.Field{
			{Name: within, Label: "Cells closer than", Kind: formfield.Number},
			{Name: apart, Label: "Keep this separation", Kind: formfield.Number},
		})
	}
	rows[blank][0].Hint = "Optional. In metres, or lattice units between hexagons."
	rows[blank][1].Hint = "Holds whether or not the cells are neighbors."
	return rows
}

func (r Distances) fillForm(f form) {
	for row, d := range r {
		within, apart := distanceFields(row)
		f.Set(within, words.Decimal(d.Within))
		f.setCount(apart, d.Separation)
	}
}

func (Distances) readForm(f form) (Setting, error) {
	var r Distances
	for _, row := range typedDistances(f) {
		within, apart := distanceFields(row)
		distance, distanceErr := formfield.ParseNumber(within, f.text(within))
		separation, separationErr := formfield.ParseCount(apart, f.text(apart))
		r = append(r, Distance{distance, separation})
		if err := cmp.Or(distanceErr, separationErr, fault.Field(within, r.validateLast())); err != nil {
			return nil, err
		}
	}
	return r, nil
}

func (r Distances) describe(d *description) {
	largest := map[float64]int{}
	for _, rule := range r {
		largest[rule.Within] = max(largest[rule.Within], rule.Separation)
		d.fact(rule.cause().Label, SeparationText(rule.Separation))
		d.property("separation closer than "+words.Decimal(rule.Within), strconv.Itoa(largest[rule.Within]))
	}
}

func (r Distances) constrain(set *constraint.Set, _ Profile) error {
	if !r.isSet() {
		return nil
	}
	if !set.Network.HasPositions() {
		return invalidKey("distance", "rules need positions, and the network's cells have none")
	}
	set.Warn("distance rules cannot apply to %s without a position: %s", set.Network.Unplaced())
	r = slices.DeleteFunc(slices.Clone(r), func(d Distance) bool { return d.Separation == 0 })
	if len(r) == 0 {
		return nil
	}
	slices.SortStableFunc(r, func(a, b Distance) int { return cmp.Compare(b.Separation, a.Separation) })
	causes := lists.Map(r, func(d Distance) constraint.CauseID { return set.AddCause(d.cause()) })
	grid := network.NewProximityGrid(set.Network, slices.Max(lists.Map(r, func(d Distance) float64 { return d.Within })))
	set.Separate(constraint.Usual, func(row *constraint.Row) {
		grid.VisitLater(row.Cell, func(other int, distance float64) {
			for i, d := range r {
				if distance < d.Within {
					row.Require(other, d.Separation, causes[i])
					return
				}
			}
		})
	})
	return nil
}
