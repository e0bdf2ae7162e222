// Package options declares each option of a solve once. The flags, the run
// form, the API's keys, validation, defaults and the pages all read [All].
package options

import (
	"math"
	"runtime"
	"strconv"
	"time"

	"github.com/chanplan/chanplan/internal/formfield"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/spectrum"
	"github.com/chanplan/chanplan/internal/words"
)

// Solve holds the options' values. The zero value sets none.
type Solve struct {
	Time          time.Duration
	Steps         int64
	Channels      spectrum.ChannelList
	UniformDemand *int
	Seed          uint64
	Threads       int
	Algorithm     string
	StopAt        *float64
	MaxRetunes    *int

	Scope          network.Scope
	Rings          int
	KeepViolations bool
}

const (
	// DefaultTime limits a solve that is given neither a time nor steps.
	DefaultTime = 10 * time.Second

	// MaxThreads is the most searches that run side by side.
	MaxThreads = 256
)

// All lists the options, in the order of --help and of the run form.
var All = List{
	{
		Key: "time", Group: Limit, Noun: "the time limit", Label: "Time limit", Placeholder: "10s",
		Help: "Time for all the solving, such as 500ms or 2m (default 10s). It ends sooner once nothing is left to prove.",
		Form: formfield.Field{Label: "Time limit in seconds", Kind: formfield.Number, Required: true, Hint: "A proven plan ends the run sooner."},

		value: bind(func(o *Solve) *time.Duration { return &o.Time }, duration()),
		fillDefault: func(o *Solve) {
			if o.Time == 0 && o.Steps == 0 {
				o.Time = DefaultTime
			}
		},
	},
	{
		Key: "steps", Group: Limit, Noun: "the steps", Label: "Steps", Placeholder: "N",
		Help: "A work budget in place of a time: the same input, flags and steps give the same result.",

		value: bind(func(o *Solve) *int64 { return &o.Steps }, whole[int64](1, math.MaxInt64, "a whole number above 0")),
	},
	{
		Key: "channels", Group: Case, Noun: "the channels", Label: "Channels", Placeholder: "LIST",
		Help: `Channels that may be used, such as "1-12, 20", in place of the profile's.`,
		Form: formfield.Field{Label: "Channels", Placeholder: "as in the profile", Hint: "Such as 1-12, 20. Each layer takes those of its band."},

		value: bind(func(o *Solve) *spectrum.ChannelList { return &o.Channels }, channelList()),
	},
	{
		Key: "uniform_demand", Group: Case, Noun: "the demand", Label: "Demand", Placeholder: "N",
		Help: "Give every cell a demand of N channels.",

		value: bind(func(o *Solve) **int { return &o.UniformDemand }, orAbsent(
			whole(0, network.MaxDemand, "from 0 to "+strconv.Itoa(network.MaxDemand)).
				shownAs(func(n int) string { return words.GroupedCount(n, "channel") + " in every cell" }))),
	},
	{
		Key: "seed", Group: Effort, Noun: "the seed", Label: "Seed", Placeholder: "N",
		Help: "Seed of the random choices (default 0).",
		Form: formfield.Field{Label: "Seed", Kind: formfield.Number, Placeholder: "0", Hint: "Another seed gives another search."},

		value: bind(func(o *Solve) *uint64 { return &o.Seed }, unsigned()),
	},
	{
		Key: "threads", Group: Effort, Noun: "the threads", Placeholder: "N",
		Help: "Searches to run side by side (default one a core).",

		value: bind(func(o *Solve) *int { return &o.Threads },
			whole(0, MaxThreads, "from 1 to "+strconv.Itoa(MaxThreads)+", or 0 for one a core")),
		fillDefault: func(o *Solve) {
			if o.Threads == 0 {
				o.Threads = min(runtime.GOMAXPROCS(0), MaxThreads)
			}
		},
	},
	{
		Key: "algorithm", Group: Search, Noun: "the algorithm", Label: "Algorithm", Placeholder: "NAME",
		Help: `Run that construction alone, with no search. "chanplan algorithms" says which apply.`,

		value: bind(func(o *Solve) *string { return &o.Algorithm }, algorithmName()),
	},
	{
		Key: "stop_at", Group: Search, Noun: "the value to stop at", Label: "Stop at", Placeholder: "N",
		Help: "Stop once demand is met and the first objective (retunes, interference or span) is N or less.",

		value: bind(func(o *Solve) **float64 { return &o.StopAt }, orAbsent(decimal())),
	},
	{
		Key: "max_retunes", Group: Search, NeedsBaseline: true, Noun: "a budget of retunes", Label: "Most retunes", Placeholder: "N",
		Help: "Make retunes a budget: at most N, spent on meeting demand and then on interference or, in an unlimited band, the span.",
		Form: formfield.Field{
			Label: "Most retunes", Kind: formfield.Number, Placeholder: "as few as it takes",
			Hint: "A budget. Demand that needs more stays unmet.",
		},

		value: bind(func(o *Solve) **int { return &o.MaxRetunes },
			orAbsent(whole(0, math.MaxInt, "a whole number, 0 or more").shownAs(words.Grouped))),
	},
	{
		Key: "scope", Group: Live, NeedsBaseline: true, Repeats: true, Noun: "a scope", Label: "Scope", Placeholder: "COLUMN=VALUE",
		Help: "Only the cells with that tag, site, layer or name may change: one value or several split by commas, " +
			"or @FILE for a list of cells. May be repeated.",
		Form: formfield.Field{
			Label: "Scope", Kind: formfield.TextArea, Placeholder: "the whole network",
			Hint: "Only these cells may change. Names of cells or sites, or a tag or layer as in BSC=North,South. One a line.",
		},

		value: bind(func(o *Solve) *network.Scope { return &o.Scope }, scope()),
	},
	{
		Key: "rings", Group: Live, NeedsBaseline: true, Noun: "the rings", Label: "Rings", Placeholder: "N",
		Help: "With --scope: cells up to N hops from it may be retuned too, each keeping its number of channels.",
		Form: formfield.Field{
			Label: "Rings around the scope", Kind: formfield.Number, Placeholder: "0",
			Hint: "Cells up to so many hops away may be retuned too. Each keeps its number of channels.",
		},

		value: bind(func(o *Solve) *int { return &o.Rings }, unsetAtZero(whole(0, math.MaxInt32, "a whole number, 0 or more"))),
	},
	{
		Key: "keep_violations", Group: Live, NeedsBaseline: true, Noun: "keeping violations", Label: "Old violations",
		Help: "Channels that are too close in the baseline may both stay. No new violation is made.",
		Form: formfield.Field{
			Label: "Violations in the baseline", Kind: formfield.Select, Hint: "No new one is made either way.",
			Options: []formfield.Option{{Label: "Mend them"}, {Value: "true", Label: "Let them stay"}},
		},

		value: bind(func(o *Solve) *bool { return &o.KeepViolations }, onOrOff("may stay")),
	},
}

// The parts of All that are handled as a whole.
var (
	OfCase          = All.Where(func(o Option) bool { return o.Group == Case || o.Group == Live })
	OfSearch        = All.Where(func(o Option) bool { return o.Group != Case && o.Group != Live })
	OfLive          = All.Where(func(o Option) bool { return o.Group == Live })
	NeedingBaseline = All.Where(func(o Option) bool { return o.NeedsBaseline })
)
