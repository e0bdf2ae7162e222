package main

import (
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/alecthomas/kong"

	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/internal/spectrum"
)

const maxThreads = 256

// overrideFlags try another band or demand without editing a file.
type overrideFlags struct {
	Channels      channelsFlag `group:"input" placeholder:"LIST" help:"Channels that may be used, such as \"1-12, 20\", in place of the profile's."`
	UniformDemand *int         `group:"input" placeholder:"N" help:"Give every cell a demand of N channels."`
}

// AfterApply is kong's hook for an embedded group; an error is wrong usage.
func (f *overrideFlags) AfterApply() error {
	if n := f.UniformDemand; n != nil && (*n < 0 || *n > network.MaxDemand) {
		return fmt.Errorf("--uniform-demand must be from 0 to %d", network.MaxDemand)
	}
	return nil
}

// A channelsFlag is a channel list; its list is nil if the flag is not given.
type channelsFlag struct{ list spectrum.ChannelList }

// Decode implements kong.MapperValue.
func (f *channelsFlag) Decode(ctx *kong.DecodeContext) (err error) {
	var text string
	if err := ctx.Scan.PopValueInto("channel list", &text); err != nil {
		return err
	}
	if f.list, err = spectrum.ParseChannelList(text); err == nil && f.list == nil {
		return errors.New("the list is empty")
	}
	return err
}

// limitFlags say how long to work.
type limitFlags struct {
	Time  *time.Duration `group:"search" placeholder:"10s" help:"Time for all the solving, such as 500ms or 2m (default 10s). It ends sooner once nothing is left to prove."`
	Steps *int64         `group:"search" placeholder:"N" help:"A work budget in place of a time: the same input, flags and steps give the same result."`
}

// AfterApply is kong's hook for an embedded group; an error is wrong usage.
func (f *limitFlags) AfterApply() error {
	switch {
	case f.Time != nil && *f.Time <= 0:
		return errors.New("--time must be more than 0")
	case f.Steps != nil && *f.Steps <= 0:
		return errors.New("--steps must be more than 0")
	}
	return nil
}

func (f *limitFlags) options() (options planning.SolveOptions) {
	if f.Time != nil {
		options.Time = *f.Time
	}
	if f.Steps != nil {
		options.Steps = *f.Steps
	}
	return options
}

// effortFlags say how long and how to search.
type effortFlags struct {
	Limit   limitFlags `embed:""`
	Seed    uint64     `group:"search" placeholder:"N" help:"Seed of the random choices (default 0)."`
	Threads int        `group:"search" placeholder:"N" help:"Searches to run side by side (default one a core)."`
}

// AfterApply is kong's hook for an embedded group; an error is wrong usage.
func (f *effortFlags) AfterApply() error {
	if f.Threads < 0 || f.Threads > maxThreads {
		return fmt.Errorf("--threads must be from 1 to %d", maxThreads)
	}
	return nil
}

func (f *effortFlags) options() planning.SolveOptions {
	options := f.Limit.options()
	options.Seed, options.Threads = f.Seed, f.Threads
	return options
}

// searchFlags also say what a solve may spend, and when it has done enough.
type searchFlags struct {
	Effort     effortFlags `embed:""`
	Algorithm  string      `group:"search" placeholder:"NAME" help:"Run that construction alone, with no search. \"chanplan algorithms\" says which apply."`
	StopAt     *float64    `group:"search" placeholder:"N" help:"Stop once demand is met and the first objective (retunes, interference or span) is N or less."`
	MaxRetunes *int        `group:"search" placeholder:"N" help:"Make retunes a budget: at most N, spent on meeting demand and then on interference or, in an unlimited band, the span."`
}

// AfterApply is kong's hook for an embedded group; an error is wrong usage.
func (f *searchFlags) AfterApply() error {
	switch {
	case f.StopAt != nil && (*f.StopAt < 0 || math.IsNaN(*f.StopAt) || math.IsInf(*f.StopAt, 0)):
		return errors.New("--stop-at must be a number, 0 or more")
	case f.MaxRetunes != nil && *f.MaxRetunes < 0:
		return errors.New("--max-retunes must be 0 or more")
	}
	return nil
}

func (f *searchFlags) options() planning.SolveOptions {
	options := f.Effort.options()
	options.StopAt, options.MaxRetunes, options.Algorithm = f.StopAt, f.MaxRetunes, f.Algorithm
	return options
}
