package views

import (
	"fmt"
	"time"

	"github.com/a-h/templ"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/formfield"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/views/cellmap"
	"github.com/chanplan/chanplan/views/ui"
)

var noteField = formfield.Field{Name: "note", Label: "Note", Hint: "Optional. What changed, or why."}

func timeColumn[R any](title string, at func(R) time.Time) ui.Column[R] {
	return ui.Column[R]{
		Title:   title,
		Cell:    func(r R) templ.Component { return ui.Time(at(r)) },
		Compare: func(a, b R) int { return at(a).Compare(at(b)) },
	}
}

func versionBadge(number, newest int) ui.Badge {
	if number < newest {
		return ui.Badge{Label: fmt.Sprintf("Version %d of %d", number, newest), Tone: ui.Warn}
	}
	return ui.Badge{Label: fmt.Sprintf("Version %d", number), Tone: ui.Neutral}
}

// recipeFacts says what a plan or a run was made from.
func recipeFacts(r app.Recipe, baseline ui.Link) []ui.Fact {
	snapshot, profile := snapshotLink(r.Snapshot), profileLink(r.Profile)
	facts := []ui.Fact{
		{Label: "Network", Value: refLabel(r.Network), URL: cellsURL(r.Network.ID, r.Network.Number)},
		{Label: "Snapshot", Value: snapshot.Label, URL: snapshot.URL},
		{Label: "Profile", Value: profile.Label, URL: profile.URL},
		{Label: "Baseline", Value: baseline.Label, URL: baseline.URL},
		optionFact(options.Named("channels"), r.Options),
		{Label: "Note", Value: r.Note},
		{Label: "By", Value: r.Author},
	}
	return append(facts, optionFacts(options.OfCase.Except("channels"), r.Options)...)
}

// searchFacts says how a solve was steered.
func searchFacts(values options.Solve) []ui.Fact {
	return optionFacts(options.OfSearch.Leading("algorithm", "time", "steps", "max_retunes", "stop_at"), values)
}

func optionFacts(list options.List, values options.Solve) []ui.Fact {
	shown := list.Where(func(o options.Option) bool { return o.Label != "" })
	return lists.Map(shown, func(o options.Option) ui.Fact { return optionFact(o, values) })
}

// optionFact has no value, and so is not shown, if the option is unset.
func optionFact(option options.Option, values options.Solve) ui.Fact {
	return ui.Fact{Label: option.Label, Value: option.Text(values)}
}

// heatScale splits the whole amounts from 1 to most into even classes, which
// follow a first class for none, and gives the class of an amount.
func heatScale(most int, unit string) (classes []cellmap.Class, classOf func(amount int) int) {
	step := max(1, (most+len(ui.Heat)-1)/len(ui.Heat))
	steps := (most + step - 1) / step
	classes = []cellmap.Class{{Label: "None", Tone: ui.Neutral}}
	for low := 1; low <= most; low += step {
		label := words.GroupedCount(low, unit)
		if high := min(low+step-1, most); high > low {
			label = words.Grouped(low) + "–" + words.GroupedCount(high, unit)
		}
		// Few classes still span the whole scale, so that they differ clearly.
		tone := ui.Heat[(len(classes)-1)*(len(ui.Heat)-1)/max(steps-1, 1)]
		classes = append(classes, cellmap.Class{Label: label, Tone: tone})
	}
	return classes, func(amount int) int { return (amount + step - 1) / step }
}

func seconds(s float64) string { return fmt.Sprintf("%.1f s", s) }

// besideMap is the page size that makes a table about as tall as a map.
const besideMap = 17
