package views

import (
	"fmt"
	"math"
	"strconv"
	"time"

	"github.com/a-h/templ"
	"github.com/dustin/go-humanize"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/formfield"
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
		{Label: "Channels", Value: r.Options.Channels.String()},
		{Label: "Note", Value: r.Note},
		{Label: "By", Value: r.Author},
	}
	if demand := r.Options.UniformDemand; demand != nil {
		facts = append(facts, ui.Fact{Label: "Demand", Value: ui.Count(*demand, "channel") + " in every cell"})
	}
	return facts
}

// optionFacts says how a solve was steered.
func optionFacts(o app.Options) []ui.Fact {
	facts := []ui.Fact{{Label: "Algorithm", Value: o.Algorithm}}
	if o.Time > 0 {
		facts = append(facts, ui.Fact{Label: "Time limit", Value: o.Time.String()})
	}
	if o.Steps > 0 {
		facts = append(facts, ui.Fact{Label: "Steps", Value: strconv.FormatInt(o.Steps, 10)})
	}
	if o.MaxRetunes != nil {
		facts = append(facts, ui.Fact{Label: "Most retunes", Value: ui.Int(*o.MaxRetunes)})
	}
	if o.StopAt != nil {
		facts = append(facts, ui.Fact{Label: "Stop at", Value: decimal(*o.StopAt)})
	}
	return append(facts, ui.Fact{Label: "Seed", Value: strconv.FormatUint(o.Seed, 10)})
}

// heatScale splits the whole amounts from 1 to most into even classes, which
// follow a first class for none, and gives the class of an amount.
func heatScale(most int, unit string) (classes []cellmap.Class, classOf func(amount int) int) {
	step := max(1, (most+len(ui.Heat)-1)/len(ui.Heat))
	steps := (most + step - 1) / step
	classes = []cellmap.Class{{Label: "None", Tone: ui.Neutral}}
	for low := 1; low <= most; low += step {
		label := ui.Count(low, unit)
		if high := min(low+step-1, most); high > low {
			label = ui.Int(low) + "–" + ui.Count(high, unit)
		}
		// Few classes still span the whole scale, so that they differ clearly.
		tone := ui.Heat[(len(classes)-1)*(len(ui.Heat)-1)/max(steps-1, 1)]
		classes = append(classes, cellmap.Class{Label: label, Tone: tone})
	}
	return classes, func(amount int) int { return (amount + step - 1) / step }
}

func seconds(s float64) string { return fmt.Sprintf("%.1f s", s) }

// decimal writes a measurement with at most three decimals.
func decimal(v float64) string { return humanize.Commaf(math.Round(v*1000) / 1000) }

// besideMap is the page size that makes a table about as tall as a map.
const besideMap = 17
