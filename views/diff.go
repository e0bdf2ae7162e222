package views

import (
	"context"
	"fmt"
	"slices"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/views/cellmap"
	"github.com/chanplan/chanplan/views/ui"
)

// A Comparison is two plans and what changes between them.
type Comparison struct {
	From, To app.Plan
	Diff     *plan.Diff
}

// DiffPage shows a comparison.
type DiffPage struct {
	Comparison
	Network *network.Network // the version that To was made for
	Plans   []app.Plan       // those that can be picked instead
	Rollout *plan.Rollout

	Before, After DiffSide
}

// A DiffSide is one of the two plans, as its channels are shown.
type DiffSide struct {
	Tuning   Tuning
	Controls map[string]int // by cell; empty without roles
}

// The kinds of change, from the least notable to the most.
const (
	unchanged = iota
	released
	added
	retuned
	short
)

var changeClasses = []cellmap.Class{
	unchanged: {Label: "Unchanged", Tone: ui.Neutral},
	released:  {Label: "Released", Tone: ui.Released, Glyph: "−"},
	added:     {Label: "Added", Tone: ui.Added, Glyph: "+"},
	retuned:   {Label: "Retuned", Tone: ui.Retuned, Glyph: "↻"},
	short:     {Label: "Unmet demand", Tone: ui.Bad, Glyph: "!"},
}

// changeOf gives the most notable thing that happens to a cell.
func changeOf(c plan.CellDiff) int {
	switch {
	case unmetIn(c) > 0:
		return short
	case c.Retuned > 0:
		return retuned
	case c.Added > 0:
		return added
	case c.Released > 0:
		return released
	}
	return unchanged
}

func unmetIn(c plan.CellDiff) int { return c.NewDemand - len(c.New) }

// title names the snapshots, or the plans where that would not tell them apart.
func (c Comparison) title() string {
	if c.From.Snapshot.Name == c.To.Snapshot.Name {
		return planLink(c.From.ID).Label + " → " + planLink(c.To.ID).Label
	}
	return c.From.Snapshot.Name + " → " + c.To.Snapshot.Name
}

// sentence starts with what goes off air if that is much, and ends with it if it is little.
func (c Comparison) sentence() string {
	switch release := c.Diff.Release(); {
	case release.Large():
		return release.String() + ". " + c.retunesSentence()
	case release.Channels > 0:
		return c.retunesSentence() + " Also, " + release.String() + "."
	}
	return c.retunesSentence()
}

func (c Comparison) retunesSentence() string {
	from, to := planLink(c.From.ID).Label, "plan "+formatID(c.To.ID)
	if len(c.Diff.Cells) == 0 {
		return from + " and " + to + " give every cell the same channels."
	}
	retunes := words.GroupedCount(c.Diff.Retuned, "retune")
	if headline := c.To.Summary.ObjectivesHeadline(); c.To.BaselineID == c.From.ID && headline != "" {
		if c.To.Summary.Interference != nil { // that headline is a clause of its own
			return fmt.Sprintf("%s to %s changes %s: %s.", from, to, words.GroupedCount(len(c.Diff.Cells), "cell"), headline)
		}
		retunes = headline
	}
	return fmt.Sprintf("%s to %s changes %s, with %s.", from, to, words.GroupedCount(len(c.Diff.Cells), "cell"), retunes)
}

func (c Comparison) figures() []ui.Figure {
	change := func(kind, count int, note string) ui.Figure {
		class := changeClasses[kind]
		return ui.Figure{Label: class.Label, Value: words.Grouped(count), Note: note, Tone: class.Tone, Glyph: class.Glyph}
	}
	from, to := c.From.Summary, c.To.Summary
	before, after := c.From.Channels+from.Unmet, c.To.Channels+to.Unmet
	demand := ui.Figure{Label: "Demand", Value: words.Signed(after - before), Note: transition(before, after)}
	figures := []ui.Figure{
		{Label: "Kept", Value: words.Grouped(c.Diff.Kept), Note: "stay as they are", Tone: ui.Neutral, Glyph: "="},
		change(retuned, c.Diff.Retuned, "have to change"),
		change(added, c.Diff.Added, "come on air"),
		demand,
		{Label: "Span", Value: words.Grouped(to.Span), Note: "was " + words.Grouped(from.Span)},
	}
	if release := c.Diff.Release(); release.Large() {
		figures = withReleased(figures, 0, release)
	} else {
		figures = slices.Insert(figures, 3, change(released, release.Channels, "go off air"))
	}
	// Outside a scope, a plan does not record the demand.
	if c.From.Options.Scope != nil || c.To.Options.Scope != nil {
		figures = slices.DeleteFunc(figures, func(f ui.Figure) bool { return f == demand })
	}
	if to.Interference != nil {
		figure := ui.Figure{Label: "Interference", Value: plan.InterferenceText(*to.Interference), Note: "not measured before"}
		if from.Interference != nil {
			figure.Note = "was " + plan.InterferenceText(*from.Interference)
		}
		figures = append(figures, figure)
	}
	if count := c.controlChanges(); count > 0 {
		figures = append(figures, ui.Figure{
			Label: "Control changed", Value: words.Grouped(count), Note: "the costlier retunes", Tone: ui.Warn, Glyph: "C",
		})
	}
	if from.Unmet > 0 || to.Unmet > 0 {
		figures = append(figures, change(short, to.Unmet, "was "+words.Grouped(from.Unmet)))
	}
	if to.Inherited > 0 {
		figures = append(figures, inheritedFigure(to.Inherited))
	}
	return figures
}

func (c Comparison) controlChanges() (count int) {
	for _, cell := range c.Diff.Cells {
		if cell.ControlChanged {
			count++
		}
	}
	return count
}

func transition(before, after int) string {
	return words.Grouped(before) + " → " + words.Grouped(after)
}

func (p DiffPage) header() ui.Header {
	return ui.Header{
		Crumbs:   networkCrumbs(p.To.Network.ID, p.To.Network.Name),
		Title:    p.title(),
		Subtitle: p.sentence(),
	}
}

func (p DiffPage) cautions() []string {
	cautions := releaseWarnings(p.Diff.Release())
	if p.From.Network.ID != p.To.Network.ID {
		cautions = append(cautions, "These plans belong to different networks. Cells are matched by name.")
	}
	if p.From.Summary.Interference != nil && p.To.Summary.Interference != nil && p.From.Network.VersionID != p.To.Network.VersionID {
		cautions = append(cautions, "Each plan's interference is counted on its own version of the network.")
	}
	if added := p.To.Violations - p.To.Summary.Inherited; added > 0 {
		cautions = append(cautions,
			planLink(p.To.ID).Label+" has "+words.GroupedCount(added, "violation")+". Open it before you act on this diff.")
	}
	return cautions
}

func (p DiffPage) changesByCell() map[string]*plan.CellDiff {
	changes := make(map[string]*plan.CellDiff, len(p.Diff.Cells))
	for i := range p.Diff.Cells {
		changes[p.Diff.Cells[i].Cell] = &p.Diff.Cells[i]
	}
	return changes
}

func (p DiffPage) cellMap() cellmap.Map {
	changes := p.changesByCell()
	return cellmap.Map{
		ID: "map", Title: "Where cells change", Network: p.Network, Classes: changeClasses,
		Class: func(cell int) int {
			if c := changes[p.Network.Cells[cell].Name]; c != nil {
				return changeOf(*c)
			}
			return unchanged
		},
		Detail: func(ctx context.Context, cell int) cellmap.Detail {
			c := changes[p.Network.Cells[cell].Name]
			if c == nil {
				return cellmap.Detail{}
			}
			row := cellSearchURL(ctx, "changes", &p.Network.Cells[cell])
			return cellmap.Detail{Label: channelText(c.Old) + " → " + channelText(c.New), URL: row}
		},
	}
}
