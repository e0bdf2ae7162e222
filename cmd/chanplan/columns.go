package main

import (
	"github.com/alecthomas/kong"

	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/rowreader"
	"github.com/chanplan/chanplan/internal/network"
)

// columnFlags answer the question of which column holds a field, and which rows count.
type columnFlags struct {
	Column columnsFlag `group:"input" placeholder:"FIELD=NAME" help:"${help_column}"`
	Where  whereFlag   `group:"input" placeholder:"COLUMN=VALUE" help:"${help_where}"`
}

// A whereFlag gathers every use of the flag.
type whereFlag struct{ filters []network.Filter }

// Decode implements kong.MapperValue.
func (f *whereFlag) Decode(ctx *kong.DecodeContext) error {
	var text string
	if err := ctx.Scan.PopValueInto("COLUMN=VALUE", &text); err != nil {
		return err
	}
	filter, err := network.ParseFilter(text)
	f.filters = append(f.filters, filter)
	return err
}

// A columnsFlag gathers every use of the flag.
type columnsFlag struct{ choices formats.Columns }

// Decode implements kong.MapperValue.
func (f *columnsFlag) Decode(ctx *kong.DecodeContext) error {
	var text string
	if err := ctx.Scan.PopValueInto("FIELD=NAME", &text); err != nil {
		return err
	}
	choice, err := rowreader.ParseColumnChoice(text)
	f.choices = append(f.choices, choice)
	return err
}

// open reads a table from disk, to be read with these choices.
func (f *columnFlags) open(path string) (formats.File, error) {
	file, err := formats.OpenFile(path)
	file.Columns = f.Column.choices
	return file, err
}
