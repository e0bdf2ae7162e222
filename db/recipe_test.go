package db

import (
	"testing"

	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/internal/options/optionstest"
)

func TestEveryOptionSurvivesTheStore(t *testing.T) {
	store, want := openStore(t), optionstest.Sample(t)
	var run Run
	update(t, store, func(tx *Tx) {
		recipe := addRecipe(t, tx)
		recipe.Options = want
		run = expect.Must(tx.AddRun(t.Context(), recipe))
	})
	expect.Equal(t, expect.Must(store.Run(t.Context(), run.ID)).Options, want)
}
