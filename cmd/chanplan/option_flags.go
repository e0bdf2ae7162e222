package main

import (
	"cmp"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/chanplan/chanplan/internal/options"
)

// optionFlags is a field that stands for the flags of several solve options.
// Its tag "options" lists their groups or keys, and a tag "help" replaces
// theirs. The values are set after the command's own AfterApply, so check them
// in Run.
type optionFlags struct {
	options.Solve
	text string // what one flag was given
}

// expandOptionFlags puts a flag for each option in the place of such a field.
func expandOptionFlags(k *kong.Kong) error {
	for _, command := range k.Model.Leaves(false) {
		var flags []*kong.Flag
		for _, field := range command.Flags {
			if !field.Tag.Has("options") {
				flags = append(flags, field)
				continue
			}
			wanted := strings.Fields(field.Tag.Get("options"))
			for _, option := range options.All {
				if slices.Contains(wanted, string(option.Group)) || slices.Contains(wanted, option.Key) {
					flags = append(flags, optionFlag(*field, option))
				}
			}
		}
		command.Flags = flags
	}
	return nil
}

// optionFlag copies a field's flag, which keeps its group and its target.
func optionFlag(flag kong.Flag, option options.Option) *kong.Flag {
	value := *flag.Value
	value.Flag, value.Name, value.Help = &flag, option.Flag(), cmp.Or(value.Help, option.Help)
	flag.Value, flag.PlaceHolder = &value, option.Placeholder
	return &flag
}

// Decode implements kong.MapperValue. Kong decodes each flag into a value of
// its own, and each then overwrites the shared field, so reading has to wait.
func (f *optionFlags) Decode(ctx *kong.DecodeContext) error {
	return ctx.Scan.PopValueInto("a", &f.text)
}

// AfterApply is kong's hook for each flag that was given; an error is wrong usage.
func (f *optionFlags) AfterApply(ctx *kong.Context, given *kong.Path) error {
	option := options.Named(strings.ReplaceAll(given.Flag.Name, "-", "_"))
	return option.ReadFlag(&f.Solve, ctx.FlagValue(given.Flag).(optionFlags).text)
}
