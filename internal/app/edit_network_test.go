package app

import (
	"testing"

	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/expect"
)

func TestCopyKeepsTheImportSettings(t *testing.T) {
	ctx, a := t.Context(), openApp(t)
	expect.Must(a.Import(ctx, townImport(cellsText, "", "")))
	settings := db.ImportSettings{Columns: []string{"cells.cell=BTS_Name"}, Where: []string{"Status=On Air"}}
	expect.Equal(t, a.store.Update(ctx, func(tx *db.Tx) error { return tx.SetImportSettings(ctx, 1, settings) }), nil)
	expect.Equal(t, expect.Must(a.ImportSettings(ctx, expect.Must(a.CopyNetwork(ctx, 1, "copy")).ID)), settings)
}
