package db

import (
	"context"
	"database/sql"
	"strings"
)

// batchValues is about how many values one INSERT binds. Smaller batches pay
// for more calls, and larger ones for the driver's search for each parameter.
const batchValues = 128

// A bulk inserts many rows into one table through a prepared statement of
// several rows, which sqlc cannot generate for SQLite. The first error sticks,
// and close reports it.
type bulk struct {
	ctx     context.Context
	tx      *sql.Tx
	table   string
	columns []string
	values  []any
	batch   *sql.Stmt
	err     error
}

func (t *Tx) bulk(ctx context.Context, table string, columns ...string) *bulk {
	return &bulk{ctx: ctx, tx: t.tx, table: table, columns: columns}
}

func (b *bulk) add(row ...any) {
	if b.err != nil {
		return
	}
	if b.values = append(b.values, row...); len(b.values) < batchValues {
		return
	}
	if b.batch == nil {
		if b.batch, b.err = b.tx.PrepareContext(b.ctx, b.statement()); b.err != nil {
			return
		}
	}
	// The driver starts a goroutine for each call that can be cancelled.
	// Cancelling still ends the transaction, and with it the next call.
	_, b.err = b.batch.ExecContext(context.WithoutCancel(b.ctx), b.values...)
	b.values = b.values[:0]
}

// close writes the last rows. The transaction releases the statement.
func (b *bulk) close() error {
	if b.err == nil && len(b.values) > 0 {
		_, b.err = b.tx.ExecContext(b.ctx, b.statement(), b.values...)
	}
	return b.err
}

// statement says OR FAIL, which spares SQLite a journal for undoing the single
// statement: after an error the whole transaction is undone anyway.
func (b *bulk) statement() string {
	row := ",(?" + strings.Repeat(",?", len(b.columns)-1) + ")"
	rows := strings.Repeat(row, len(b.values)/len(b.columns))[1:]
	return "INSERT OR FAIL INTO " + b.table + " (" + strings.Join(b.columns, ",") + ") VALUES " + rows
}
