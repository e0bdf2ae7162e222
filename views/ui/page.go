// Package ui holds the parts that pages are made of: the layout, headers,
// figures, badges, form fields and the table. It knows nothing of planning.
// Its styles are in web/static/css; no part uses inline script or style.
package ui

import (
	"context"
	"net/url"
)

// A Request is what parts need to know about the request that they answer.
type Request struct {
	URL *url.URL

	// Region is the id of the only Region that will be sent, or empty when
	// the whole page will.
	Region string

	// Flash is the outcome of the form that led to this page.
	Flash Flash

	Visitor Visitor
}

// A Flash is a message that is shown once, at the top of the next page.
type Flash struct {
	Done, Warnings []string

	// Next, if it has a URL, is a button that posts to it.
	Next Link
}

type requestKey struct{}

// WithRequest makes the request known to the parts rendered with the context.
func WithRequest(ctx context.Context, r Request) context.Context {
	return context.WithValue(ctx, requestKey{}, r)
}

func requestOf(ctx context.Context) Request {
	if r, ok := ctx.Value(requestKey{}).(Request); ok {
		return r
	}
	return Request{URL: &url.URL{}}
}

// Wanted reports whether the region will be sent, so that a costly part can
// skip its work when htmx asks for another one.
func Wanted(ctx context.Context, region string) bool {
	asked := requestOf(ctx).Region
	return asked == "" || asked == region
}

// Query gives a copy of the current URL's parameters.
func Query(ctx context.Context) url.Values { return requestOf(ctx).URL.Query() }

// URLWith gives the current URL with the query parameters changed. An empty
// value removes its parameter.
func URLWith(ctx context.Context, changes url.Values) string {
	current := requestOf(ctx).URL
	query := current.Query()
	for key := range changes {
		query.Del(key)
		if value := changes.Get(key); value != "" {
			query.Set(key, value)
		}
	}
	return (&url.URL{Path: current.Path, RawQuery: query.Encode()}).String()
}

// A Link is a label that leads somewhere.
type Link struct{ Label, URL string }

// A Header opens a page.
type Header struct {
	Crumbs   []Link
	Title    string
	Badges   []Badge
	Subtitle string

	// Tabs lead to the sibling pages; the one at the current path is marked.
	Tabs []Link
}

// A Tone is a color with a meaning. It always comes with words or a glyph.
type Tone string

// The tones, as tokens.css defines them.
const (
	Neutral  Tone = "tone-neutral"
	Accent   Tone = "tone-accent"
	Good     Tone = "tone-good"
	Warn     Tone = "tone-warn"
	Bad      Tone = "tone-bad"
	Added    Tone = "tone-added"
	Retuned  Tone = "tone-retuned"
	Released Tone = "tone-released"
)

// Heat is the scale for amounts, from least to most.
var Heat = []Tone{"tone-heat-1", "tone-heat-2", "tone-heat-3", "tone-heat-4", "tone-heat-5"}

// A Badge is a word or two of state.
type Badge struct {
	Label string
	Tone  Tone
}

// A Chip is one of a run of small values, such as channels.
type Chip struct {
	Label, Title string
	Tone         Tone
}

// A Figure is a headline number.
type Figure struct {
	Label, Value, Note string

	// Tone and Glyph, if set, tie the figure to its marks on a map.
	Tone  Tone
	Glyph string
}

// A Fact is a line of a description. URL is optional.
type Fact struct{ Label, Value, URL string }
