package db

import (
	"cmp"
	"context"
)

type authorKey struct{}

// WithAuthor names the author of every version, run and plan that is stored
// under the context, so that no way of storing one can forget to.
func WithAuthor(ctx context.Context, name string) context.Context {
	return context.WithValue(ctx, authorKey{}, name)
}

// author is the remark's own, or else the context's.
func (r Remark) author(ctx context.Context) string {
	name, _ := ctx.Value(authorKey{}).(string)
	return cmp.Or(r.Author, name)
}
