package db

import (
	"context"

	"github.com/chanplan/chanplan/db/internal/sqlgen"
)

// RenameNetwork gives a network a name that no other has.
func (t *Tx) RenameNetwork(ctx context.Context, id int64, name string) error {
	return t.q.RenameNetwork(ctx, sqlgen.RenameNetworkParams{ID: id, Name: name})
}

// ArchiveNetwork marks a network as archived, or as in use again.
func (t *Tx) ArchiveNetwork(ctx context.Context, id int64, archived bool) error {
	return t.q.ArchiveNetwork(ctx, sqlgen.ArchiveNetworkParams{ID: id, Archived: flag(archived)})
}
