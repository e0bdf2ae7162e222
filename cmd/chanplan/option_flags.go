package main

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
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
	texts []string // what one flag was given, each time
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
	if option.Placeholder == "" {
		value.Mapper = switchMapper{}
	}
	return &flag
}

// Decode implements kong.MapperValue. Kong decodes each flag into a value of
// its own, and each then overwrites the shared field, so reading has to wait.
func (f *optionFlags) Decode(ctx *kong.DecodeContext) error {
	f.texts = append(f.texts, "")
	return ctx.Scan.PopValueInto("a", &f.texts[len(f.texts)-1])
}

// switchMapper decodes a flag that needs no value.
type switchMapper struct{}

// IsBool implements kong.BoolMapper.
func (switchMapper) IsBool() bool { return true }

// Decode implements kong.Mapper.
func (switchMapper) Decode(ctx *kong.DecodeContext, target reflect.Value) error {
	flags := optionFlags{texts: []string{"true"}}
	if ctx.Scan.Peek().Type == kong.FlagValueToken {
		flags.texts[0] = ctx.Scan.Pop().String()
	}
	target.Set(reflect.ValueOf(flags))
	return nil
}

// AfterApply is kong's hook for each flag that was given; an error is wrong usage.
func (f *optionFlags) AfterApply(ctx *kong.Context, given *kong.Path) error {
	option := options.Named(strings.ReplaceAll(given.Flag.Name, "-", "_"))
	texts := ctx.FlagValue(given.Flag).(optionFlags).texts
	if !option.Repeats {
		texts = texts[len(texts)-1:]
	}
	return option.ReadFlag(&f.Solve, strings.Join(texts, "\n"))
}

// checkUsage refuses options that lack what they build on.
func checkUsage(chosen options.Solve, hasBaseline bool) error {
	if option, found := options.NeedingBaseline.FirstSet(chosen); found && !hasBaseline {
		return usageError{fmt.Errorf("--%s needs --baseline", option.Flag())}
	}
	if chosen.Rings > 0 && chosen.Scope == nil {
		return usageError{errors.New("--rings needs --scope")}
	}
	return nil
}
