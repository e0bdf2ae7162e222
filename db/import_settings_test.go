package db

import (
	"testing"

	"github.com/chanplan/chanplan/internal/expect"
)

func TestImportSettingsAreReplacedAndKeepTheirOrder(t *testing.T) {
	ctx, store := t.Context(), openStore(t)
	var id int64
	update(t, store, func(tx *Tx) { id = addRecipe(t, tx).Network.ID })
	expect.Equal(t, expect.Must(store.ImportSettings(ctx, id)), ImportSettings{})
	for _, settings := range []ImportSettings{
		{Columns: []string{"cells.tch=TRX*", "cells.cell=BTS_Name", "cells.tch=TRX*"}, Where: []string{"Status=On Air", "Owner!=l'Île"}},
		{Where: []string{"BSC=7"}},
		{},
	} {
		update(t, store, func(tx *Tx) { expect.Equal(t, tx.SetImportSettings(ctx, id, settings), nil) })
		expect.Equal(t, expect.Must(store.ImportSettings(ctx, id)), settings)
	}
}
