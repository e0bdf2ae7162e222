package views

import (
	"fmt"
	"strings"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/formfield"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/views/ui"
)

// The values of the run form's method field.
const (
	MethodSearch      = "search"
	MethodNeverRetune = "never-retune"
)

const runFormID = "run-form"

var methodField = formfield.Field{
	Name: "method", Label: "Method", Kind: formfield.Select,
	Options: []formfield.Option{
		{Value: MethodSearch, Label: "Search for the best plan"},
		{Value: MethodNeverRetune, Label: "A plan that never needs retuning"},
	},
}

// costTriggers has htmx fetch the cost again when a field that states the case changes.
func costTriggers() string {
	names := []string{"method", "snapshot", "profile", "baseline"}
	for _, option := range options.OfCase.InForm() {
		names = append(names, option.Key)
	}
	return strings.Join(lists.Map(names, func(name string) string { return "change from:#field-" + name }), ", ")
}

// A MethodCost is what a plan that never needs retuning costs, or why there is
// none. The zero value has not been asked for.
type MethodCost struct {
	app.NeverRetuneCost
	Refusal string
}

func (c MethodCost) facts(form ui.Form) []ui.Fact {
	span := *c.Algorithm.Span
	facts := []ui.Fact{
		{Label: "For", Value: form.Values.Get("snapshot") + ", under the profile " + form.Values.Get("profile")},
		{Label: "Span", Value: words.Grouped(span) + ", by " + c.Algorithm.Name},
	}
	cost := "at most " + words.Grouped(span-c.Bound) + " in span"
	if c.Best != nil {
		best := c.Best.Summary.Span
		facts = append(facts, ui.Fact{
			Label: "Best known", Value: fmt.Sprintf("%s, in plan %d", words.Grouped(best), c.Best.ID), URL: PlanURL(c.Best.ID),
		})
		if best == c.Bound {
			cost = words.Grouped(span-best) + " in span"
		} else if best < span {
			cost = words.Grouped(span-best) + " to " + words.Grouped(span-c.Bound) + " in span"
		}
	}
	if span == c.Bound {
		cost = "none: no plan is narrower"
	}
	return append(facts, ui.Fact{Label: "Lower bound", Value: words.Grouped(c.Bound)}, ui.Fact{Label: "Cost", Value: cost})
}
