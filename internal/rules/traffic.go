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
	"github.com/chanplan/chanplan/internal/rules/tomlfile"
	"github.com/chanplan/chanplan/internal/words"
)

// Traffic turns erlangs into demand by Erlang B.
type Traffic struct {
	// Blocking is the share of calls that may be lost, over 0 and under 1.
	Blocking float64

	// Circuits is how many calls 1, 2, 3, ... channels carry, the last step
	// repeating. Nil means one for each channel.
	Circuits []int
}

const maxCircuits = 1_000_000

// ErlangB is the share of calls that find every circuit busy.
func ErlangB(erlangs float64, circuits int) float64 {
	if erlangs == 0 {
		return 0
	}
	blocking := 1.0
	for n := 1; n <= circuits && blocking > 0; n++ {
		blocking = withOneMore(blocking, erlangs, n)
	}
	return blocking
}

// withOneMore gives the blocking of n circuits from that of one fewer. It stays
// between 0 and 1, where the formula's powers and factorials would overflow.
func withOneMore(blocking, erlangs float64, n int) float64 {
	lost := erlangs * blocking
	return lost / (float64(n) + lost)
}

// CircuitsOf says how many calls so many channels carry.
func (t *Traffic) CircuitsOf(channels int) int {
	listed := len(t.Circuits)
	switch {
	case listed == 0 || channels == 0:
		return channels
	case channels <= listed:
		return t.Circuits[channels-1]
	}
	last := t.Circuits[listed-1]
	return last + (channels-listed)*(last-t.CircuitsOf(listed-1))
}

// ChannelsFor gives the fewest channels that carry a load of 0 to network.MaxErlangs
// within the blocking. No load needs none.
func (t *Traffic) ChannelsFor(erlangs float64) (channels int) {
	circuits := 0
	for blocking := ErlangB(erlangs, 0); blocking > t.Blocking; {
		circuits++
		blocking = withOneMore(blocking, erlangs, circuits)
	}
	for t.CircuitsOf(channels) < circuits {
		channels++
	}
	return channels
}

// TakesErlangs says whether erlangs can become channels, in any layer.
func (p Profile) TakesErlangs() bool {
	return Get[*Traffic](p) != nil || slices.ContainsFunc(p.Layers, func(l Layer) bool { return l.Own.TakesErlangs() })
}

var trafficSpec = spec{byLayer: true, keys: []tomlfile.Key{
	{
		Path: "traffic", Shape: tomlfile.Single, Takes: "written as [traffic], with blocking and circuits below it",
		Help: "Turns erlangs into channels: blocking, such as 0.02, and the circuits that 1, 2, 3, … channels carry.",
	},
	{Path: "traffic.blocking", Takes: "a number, such as 0.02"},
	{Path: "traffic.circuits", Takes: "a list of whole numbers, such as [7, 14, 22, 30]"},
}}

func (*Traffic) spec() *spec   { return &trafficSpec }
func (t *Traffic) isSet() bool { return t != nil }

func (t *Traffic) validate(Profile) error {
	if t == nil {
		return nil
	}
	if math.IsNaN(t.Blocking) || t.Blocking <= 0 || t.Blocking >= 1 {
		return invalidKey("traffic.blocking", "is %v, and must be over 0 and under 1, as 0.02 is for 2%%", t.Blocking)
	}
	previous := 0
	for _, circuits := range t.Circuits {
		if circuits <= previous || circuits > maxCircuits {
			return invalidKey("traffic.circuits", "must rise, from 1 to at most %d, but holds %d", maxCircuits, circuits)
		}
		previous = circuits
	}
	return nil
}

func (*Traffic) readTOML(t tomlfile.Table) Setting {
	switch blocking, circuits := t.Float("traffic.blocking"), t.Ints("traffic.circuits"); {
	case !t.Has("traffic"):
	case blocking == nil:
		t.Problemf("traffic", "[traffic] needs blocking, as in blocking = 0.02")
	case circuits != nil && len(circuits) == 0:
		t.Refuse("traffic.circuits")
	default:
		return &Traffic{*blocking, circuits}
	}
	return (*Traffic)(nil)
}

func (t *Traffic) writeTOML(w *tomlfile.Writer) {
	table := w.Table("traffic")
	if table.Literal("blocking", words.Decimal(t.Blocking)); len(t.Circuits) > 0 {
		table.Ints("circuits", t.Circuits)
	}
}

var trafficFields = []formfield.Field{{
	Name: "traffic.blocking", Label: "Blocking target in percent", Kind: formfield.Number,
	Hint: "For snapshots in erlangs. Each cell gets enough channels to lose at most this share of calls, by Erlang B.",
}, {
	Name: "traffic.circuits", Label: "Calls carried by 1, 2, 3, … channels",
	Hint: "As in 7, 14, 22, 30. The last step repeats. Empty: one call a channel.",
}}

func (*Traffic) fields(form) [][]formfield.Field { return [][]formfield.Field{trafficFields} }

func (t *Traffic) fillForm(f form) {
	if f.clear(trafficFields); t != nil {
		f.Set("traffic.blocking", words.Decimal(shiftPoint(t.Blocking, 2)))
		f.Set("traffic.circuits", words.JoinNumbers(t.Circuits, ", "))
	}
}

// shiftPoint multiplies by a power of ten in decimal, so that 7% is 0.07 and back.
func shiftPoint(v float64, places int) float64 {
	shifted, _ := strconv.ParseFloat(words.Decimal(v)+"e"+strconv.Itoa(places), 64) // the text is always a number
	return shifted
}

func (*Traffic) readForm(f form) (Setting, error) {
	if f.text("traffic.blocking") == "" {
		return (*Traffic)(nil), f.requireEmpty(trafficFields, "set a blocking target")
	}
	percent, err := formfield.ParseNumber("traffic.blocking", f.text("traffic.blocking"))
	if err != nil {
		return nil, err
	}
	if percent <= 0 || percent >= 100 {
		return nil, fault.InvalidField("traffic.blocking", "the blocking target must be over 0 and under 100 percent")
	}
	t := &Traffic{Blocking: shiftPoint(percent, -2)}
	for _, text := range f.items("traffic.circuits") {
		circuits, err := formfield.ParseCount("traffic.circuits", text)
		if err != nil {
			return nil, err
		}
		t.Circuits = append(t.Circuits, circuits)
	}
	return t, nil
}

func (t *Traffic) describe(d *description) {
	if t == nil {
		return
	}
	d.fact("Blocking", "at most "+strconv.FormatFloat(100*t.Blocking, 'g', 10, 64)+"% of a cell's calls")
	d.fact("Calls carried", cmp.Or(words.JoinNumbers(t.Circuits, ", "), "one a channel"))
	if d.property("blocking", words.Decimal(t.Blocking)); len(t.Circuits) > 0 {
		d.property("circuits", fmt.Sprint(t.Circuits))
	}
}

// constrain has nothing to add: the rule acts on a snapshot, through ChannelsFor.
func (*Traffic) constrain(*constraint.Set, Profile) error { return nil }
