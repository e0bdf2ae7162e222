package views

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/input"
	"github.com/chanplan/chanplan/internal/learn"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/views/ui"
)

// RulesField says where the profile comes from if no file has one, with one of these answers.
const (
	RulesField = "rules"
	LearnRules = "learn"
	KeepRules  = "keep" // the stored profile, or else the default
)

// contents is nil where the files are not read to their end, or bring no network.
func (p UploadPage) contents() *input.Contents {
	if len(p.shown().Problems) > 0 {
		return nil
	}
	return p.input().Contents()
}

func (p UploadPage) contentFigures(c *input.Contents) []ui.Figure {
	cells := ui.Figure{Label: "Cells", Value: words.Grouped(c.Cells)}
	if p.updates() {
		cells.Note = "with those that stay"
	}
	positions := ui.Figure{Label: "Positions", Value: words.Grouped(c.Positions)}
	if c.Positions < c.Cells {
		positions.Note = words.GroupedCount(c.Cells-c.Positions, "cell") + " without"
	}
	neighbors := ui.Figure{Label: "Neighbors", Value: words.Grouped(c.Neighbors), Note: "as listed"}
	if c.Neighbors == 0 {
		neighbors.Note = "none given"
	} else if c.NeighborsDerived {
		neighbors.Note = "from positions"
	}
	demand := ui.Figure{Label: "Demand", Value: ui.None, Note: "none given"}
	if p.input().HasDemand {
		demand.Value, demand.Note = words.Rounded(c.Demand), string(c.DemandUnit)
	}
	onAir := ui.Figure{Label: "On air", Value: ui.None, Note: "none given"}
	if p.input().Baseline != nil {
		onAir.Value, onAir.Note = words.Grouped(c.Channels), "channels"
	}
	return []ui.Figure{cells, {Label: "Sites", Value: words.Grouped(c.Sites)}, positions, neighbors, demand, onAir}
}

// A layerRow is a layer, with what the profile lets it use.
type layerRow struct {
	input.LayerContents
	band, usable string
}

// layerRows has a row for a network without layers, too.
func (p UploadPage) layerRows(c *input.Contents) (rows []layerRow) {
	layers := c.Layers
	if len(layers) == 0 {
		layers = []input.LayerContents{{Cells: c.Cells, Channels: c.Channels}}
	}
	for _, layer := range layers {
		row := layerRow{layer, ui.None, "not in the profile"}
		if own, ok := p.shown().Import.Profile.ForLayer(layer.Name); ok {
			row.band, row.usable = cmp.Or(own.Numbering().Band.Title(), ui.None), own.ChannelsFact().Value
		}
		row.Name = cmp.Or(row.Name, "All cells")
		rows = append(rows, row)
	}
	return rows
}

// mayLearn is true where the files have channels on air, and no profile.
func (p UploadPage) mayLearn() bool {
	in := p.input()
	isProfile := func(use input.FileUse) bool { return use.Part == formats.Profile }
	return in.Baseline != nil && in.Network != nil && !slices.ContainsFunc(in.Files, isProfile) && (in.Learned != nil || !in.HasProfile)
}

func (p UploadPage) rulesQuestion() ui.Question {
	learned := ui.Answer{
		Value: LearnRules, Label: "Learn them from the channels on air", Detail: "The largest separations that at most 1% break.",
	}
	kept := ui.Answer{Value: KeepRules, Label: "Take the default rules", Detail: rules.DefaultInWords}
	question := ui.Question{Name: RulesField, Label: "The files have no rules", Answers: []ui.Answer{learned, kept}}
	if p.KeptProfile {
		learned.Detail += " They replace all of the stored ones."
		question.Answers = []ui.Answer{{Value: KeepRules, Label: "Keep the stored profile", Detail: "Its rules are below."}, learned}
	}
	return question
}

// ruleFacts words the profile that would apply. The channels stand with the layers.
func (p UploadPage) ruleFacts() []ui.Fact {
	profile := p.shown().Import.Profile
	facts, channels := profile.Facts(), profile.ChannelsFact()
	return ruleFacts(slices.DeleteFunc(facts, func(f rules.Fact) bool { return p.Kind != ProfileUpload && f == channels }))
}

func findingBreaks(f learn.Finding) string {
	switch {
	case f.Concerned == 0:
		return "assumed: no such " + f.Noun()
	case f.Separation == 0:
		return ui.None
	}
	return words.Grouped(f.Breaking) + " of " + words.GroupedCount(f.Concerned, f.Noun())
}

func findingNext(f learn.Finding) string {
	if f.Concerned == 0 {
		return ui.None
	}
	return fmt.Sprintf("%d apart would be broken by %s", f.Separation+1, words.Grouped(f.BreakingNext))
}
