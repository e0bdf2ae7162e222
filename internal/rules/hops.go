package rules

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formfield"
	"github.com/chanplan/chanplan/internal/limits"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/rules/tomlfile"
	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/solver"
)

// Hops separates cells by how many steps through the neighbor list lie between them.
type Hops struct {
	// Separation is within a cell, between neighbors, two hops apart, and so on. It never increases.
	Separation []int

	// AsReuse is set when the planner gave it as reuse distances.
	AsReuse bool
}

// ByHops gives the rule for some separations.
func ByHops(separation ...int) Hops { return Hops{Separation: separation} }

// HopsCause is behind the separation of cells so many hops apart. 0 is a cell's own spacing.
func HopsCause(hops int) constraint.Cause {
	switch hops {
	case 0:
		return constraint.Cause{Rule: "spacing", Label: "Within a cell", Cells: "channels of one cell", Brief: "within a cell"}
	case 1:
		return constraint.Cause{Rule: "neighbor", Label: "Between neighbors", Cells: "neighbors", Brief: "neighbors"}
	}
	apart := fmt.Sprint(hops, " hops apart")
	return constraint.Cause{Rule: "hops", Label: apart, Cells: "cells " + apart, Brief: apart}
}

var hopsSpec = spec{separates: true, keys: []tomlfile.Key{{
	Path: "separation", Takes: "a list of whole numbers, such as [3, 1]",
	Help: "How far apart channels must be within a cell, between neighbors, two hops apart, and so on. It never increases.",
}, {
	Path: "reuse", Takes: "a list of whole numbers of hops, such as [2, 1, 0]",
	Help: "In place of separation: cells must be more than this many hops apart to use equal channels, channels 1 apart, 2 apart, and so on.",
}}}

func (Hops) spec() *spec   { return &hopsSpec }
func (r Hops) isSet() bool { return len(r.Separation) > 0 }

func (r Hops) validate(Profile) error {
	if !r.isSet() {
		return invalidKey("separation", "is required, as in [3, 1]: within a cell, between neighbors, and so on")
	}
	if r.Separation[0] < 1 {
		return invalidKey("separation", "starts with %d, but a cell's own channels are at least 1 apart", r.Separation[0])
	}
	for hops, separation := range r.Separation {
		if err := validateSeparations("separation", "holds", separation); err != nil {
			return err
		}
		if hops > 0 && separation > r.Separation[hops-1] {
			return invalidKey("separation", "must never increase, but %d follows %d", separation, r.Separation[hops-1])
		}
	}
	return nil
}

func (Hops) readTOML(t tomlfile.Table) Setting {
	r, reuse := ByHops(t.Ints("separation")...), t.Ints("reuse")
	switch r.AsReuse = reuse != nil; {
	case r.Separation != nil && r.AsReuse:
		t.Problemf("reuse", "separation and reuse are two ways to write one rule; keep only one of them")
	case r.AsReuse:
		var err error
		if r.Separation, err = separationFromReuse(reuse); err != nil {
			t.Problemf("reuse", "%v", err)
		}
	case r.Separation == nil:
		t.Problemf("separation", "the key separation is missing; put a line such as separation = [3, 1] at the top")
	}
	return r
}

// writeTOML gives the rule as the planner wrote it, with its other form in a comment.
func (r Hops) writeTOML(w *tomlfile.Writer) {
	keys, values := []string{"separation", "reuse"}, [][]int{r.Separation, r.reuse()}
	if r.AsReuse {
		slices.Reverse(keys)
		slices.Reverse(values)
	}
	w.Plain().Ints(keys[0], values[0])
	w.Plain().Comment("the same as")
	w.Plain().Ints(keys[1], values[1])
}

func (Hops) fields(form) [][]formfield.Field {
	return [][]formfield.Field{{{
		Name: "own", Label: HopsCause(0).Label, Kind: formfield.Number, Required: true,
		Hint: "How far apart one cell's channels must be. Its combiner usually decides this.",
	}, {
		Name: "neighbors", Label: HopsCause(1).Label, Kind: formfield.Number,
		Hint: "For cells whose coverage overlaps. No more than within a cell.",
	}, {
		Name: "farther", Label: "Farther out",
		Hint: "For neighbors of neighbors, then three hops away, and so on, as in 2, 1. Empty: no rule.",
	}}}
}

func (r Hops) fillForm(f form) {
	own, near := min(1, len(r.Separation)), min(2, len(r.Separation))
	f.Set("own", words.JoinNumbers(r.Separation[:own], ", "))
	f.Set("neighbors", words.JoinNumbers(r.Separation[own:near], ", "))
	f.Set("farther", words.JoinNumbers(r.Separation[near:], ", "))
}

func (r Hops) readForm(f form) (Setting, error) {
	type typed struct{ field, text string }
	hops := []typed{{"own", f.text("own")}}
	if f.text("neighbors")+f.text("farther") != "" {
		hops = append(hops, typed{"neighbors", cmp.Or(f.text("neighbors"), "0")})
	}
	for _, text := range f.items("farther") {
		hops = append(hops, typed{"farther", text})
	}
	// Validating the separations as they come ties an error to its own field.
	r.Separation = nil
	for _, hop := range hops {
		separation, err := formfield.ParseCount(hop.field, hop.text)
		r.Separation = append(r.Separation, separation)
		if err := cmp.Or(err, r.validate(Profile{})); err != nil {
			return nil, fault.Field(hop.field, err)
		}
	}
	// Reuse distances have no way to say that farther cells need 0, and have a limit of their own.
	if fromReuse, err := separationFromReuse(r.reuse()); r.AsReuse && err == nil {
		return Hops{fromReuse, true}, nil
	}
	return ByHops(r.Separation...), nil
}

func (r Hops) describe(d *description) {
	for hops, separation := range r.Separation {
		label := HopsCause(hops).Label
		d.separation(label, strings.ToLower(label), separation)
	}
	if r.AsReuse {
		d.property("written as", "reuse distances")
	} else {
		d.property("written as", "separations")
	}
}

func (r Hops) constrain(set *constraint.Set, _ Profile) error {
	set.SetSpacing(r.Separation[0], HopsCause(0))
	set.Word(solver.RuleSpacing, func(b constraint.Breach) string {
		return fmt.Sprintf("cell %s has channels %d and %d, but its own channels must be %d apart", b.Cell, b.Channel, b.OtherChannel, b.Required)
	})
	var causes []constraint.CauseID // from one hop upward
	for hops := 1; hops < len(r.Separation) && r.Separation[hops] > 0; hops++ {
		causes = append(causes, set.AddCause(HopsCause(hops)))
	}
	// Hops pass through cells that need no channel, and through cells of other bands.
	rings := set.Network.Rings()
	set.Separate(constraint.Usual, func(row *constraint.Row) {
		for hops, ring := range rings.Around(row.Cell, len(causes)) {
			for _, other := range ring {
				row.Require(int(other), r.Separation[hops], causes[hops-1])
			}
		}
	})
	set.Problem.Layout = r.layout(set.Network)
	return nil
}

// layout tells the solver the structure behind the separations.
func (r Hops) layout(net *network.Network) *solver.Layout {
	layout := &solver.Layout{ByHops: slices.Clone(r.Separation), Neighbors: make([][2]int, 0, len(net.Neighbors))}
	for _, row := range net.Neighbors {
		if row.Cell != row.Neighbor {
			layout.Neighbors = append(layout.Neighbors, [2]int{row.Cell, row.Neighbor})
		}
	}
	// A lattice is recognized only from the true positions of all its cells.
	if plane, _ := net.Plane(); len(plane) == len(net.Cells) {
		layout.Positions = lists.Map(plane, func(p network.Position) [2]float64 { return [2]float64{p.X, p.Y} })
	}
	return layout
}

// maxReuse keeps a mistyped distance from becoming a huge list of separations.
const maxReuse = 1000

// reuse gives valid separations as reuse distances: channels
// exactly l apart may serve only cells more than reuse()[l] hops apart.
func (r Hops) reuse() []int {
	reuse := make([]int, r.Separation[0])
	hops := len(r.Separation) - 1
	for apart := range reuse {
		for r.Separation[hops] <= apart {
			hops--
		}
		reuse[apart] = hops
	}
	return reuse
}

// separationFromReuse is the inverse of reuse: cells so many hops apart
// are separated by the number of reuse distances that reach them.
func separationFromReuse(reuse []int) ([]int, error) {
	if len(reuse) == 0 {
		return nil, invalidKey("reuse", "is empty; it needs at least the distance for equal channels, as in [2, 1, 0]")
	}
	if len(reuse) > limits.MaxSeparation {
		return nil, invalidKey("reuse", "holds more than %d distances", limits.MaxSeparation)
	}
	for apart, hops := range reuse {
		if hops < 0 || hops > maxReuse {
			return nil, invalidKey("reuse", "holds %d, which is not between 0 and %d hops", hops, maxReuse)
		}
		if apart > 0 && hops > reuse[apart-1] {
			return nil, invalidKey("reuse", "must never increase, but %d follows %d", hops, reuse[apart-1])
		}
	}
	separation := make([]int, reuse[0]+1)
	reaching := len(reuse)
	for hops := range separation {
		for reuse[reaching-1] < hops {
			reaching--
		}
		separation[hops] = reaching
	}
	return separation, nil
}

// ReuseFacts states the rule by hops as reuse distances, with channels that share a distance on one line.
func (p Profile) ReuseFacts() (facts []Fact) {
	reuse, first := Get[Hops](p).reuse(), 0
	for apart, hops := range reuse {
		if apart+1 < len(reuse) && reuse[apart+1] == hops {
			continue
		}
		fact := Fact{fmt.Sprintf("Channels %d to %d apart", first, apart), "in cells more than " + words.GroupedCount(hops, "hop") + " apart"}
		switch apart {
		case 0:
			fact.Label = "The same channel"
		case first:
			fact.Label = fmt.Sprintf("Channels %d apart", apart)
		}
		if hops == 0 {
			fact.Value = "in different cells"
		}
		facts, first = append(facts, fact), apart+1
	}
	return facts
}
