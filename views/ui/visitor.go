package ui

import (
	"context"
	"strings"
)

// A Visitor is whom a page is drawn for. The zero value is anybody at a
// workbench without accounts.
type Visitor struct {
	Name, Role string

	// Barred is set for those who may change nothing, and tells the paths that
	// they may not open.
	Barred func(path string) bool
}

// MayWrite says whether to show controls that change something.
func MayWrite(ctx context.Context) bool { return requestOf(ctx).Visitor.Barred == nil }

func mayOpen(ctx context.Context, url string) bool {
	url, _, _ = strings.Cut(url, "#")
	path, _, _ := strings.Cut(url, "?")
	return MayWrite(ctx) || !requestOf(ctx).Visitor.Barred(path)
}
