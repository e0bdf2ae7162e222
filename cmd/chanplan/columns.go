package main

import (
	"github.com/alecthomas/kong"

	"github.com/chanplan/chanplan/internal/formats"
)

// columnFlags answer the question of which column holds a field.
type columnFlags struct {
	Column columnsFlag `group:"input" placeholder:"FIELD=NAME" help:"Read FIELD from the column NAME, as in cell=CellName or, for one table, neighbors.cell=Source. May be repeated."`
}

// A columnsFlag gathers every use of the flag.
type columnsFlag struct{ choices formats.Columns }

// Decode implements kong.MapperValue.
func (f *columnsFlag) Decode(ctx *kong.DecodeContext) error {
	var text string
	if err := ctx.Scan.PopValueInto("FIELD=NAME", &text); err != nil {
		return err
	}
	choice, err := formats.ParseColumnChoice(text)
	f.choices = append(f.choices, choice)
	return err
}

// open reads a table from disk, to be read with these choices.
func (f *columnFlags) open(path string) (formats.File, error) {
	file, err := formats.OpenFile(path)
	file.Columns = f.Column.choices
	return file, err
}
