package views

import (
	"slices"

	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/views/ui"
)

// withReleased puts the released channels at a place among the figures, or first if they are many.
func withReleased(figures []ui.Figure, place int, r plan.Release) []ui.Figure {
	figure := ui.Figure{Label: "Released", Value: words.Grouped(r.Channels), Note: "none go off air"}
	if r.Channels > 0 {
		figure.Note, figure.Tone, figure.Glyph = "off air, of "+words.Grouped(r.Of), ui.Released, "−"
	}
	if r.Large() {
		place, figure.Tone, figure.Glyph = 0, ui.Bad, "!"
	}
	return slices.Insert(figures, place, figure)
}

// releaseWarnings is for pages that have no summary's warnings to show.
func releaseWarnings(r plan.Release) []string {
	if !r.Large() {
		return nil
	}
	return []string{r.Warning()}
}
