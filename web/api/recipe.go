package api

import (
	"fmt"
	"time"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/optional"
)

// maxSeconds is a year, far from where a time.Duration overflows.
const maxSeconds = 365 * 24 * 60 * 60

// A recipe is what goes into a run or a plan.
type recipe struct {
	Network  ref     `json:"network"`
	Profile  ref     `json:"profile"`
	Snapshot ref     `json:"snapshot"`
	Baseline *int64  `json:"baseline"`
	Options  options `json:"options"`
	stamp
}

func recipeOf(r app.Recipe, created time.Time) recipe {
	return recipe{
		Network: refOf(r.Network), Profile: refOf(r.Profile), Snapshot: refOf(r.Snapshot), Baseline: optional.NonZero(r.BaselineID),
		Options: optionsOf(r.Options), stamp: stamp{created.UTC(), r.Note, optional.NonZero(r.Author)},
	}
}

type ref struct {
	ID            int64  `json:"id"`
	Name          string `json:"name"`
	Version       int    `json:"version"`
	NewestVersion int    `json:"newest_version"`
}

func refOf(r app.Ref) ref { return ref{r.ID, r.Name, r.Number, r.Newest} }

// options are the flags of solve. Those of a plan can be sent again as they are.
type options struct {
	Time          *float64 `json:"time"`
	Steps         *int64   `json:"steps"`
	StopAt        *float64 `json:"stop_at"`
	Seed          uint64   `json:"seed"`
	Threads       int      `json:"threads"`
	MaxRetunes    *int     `json:"max_retunes"`
	Algorithm     *string  `json:"algorithm"`
	Channels      *string  `json:"channels"`
	UniformDemand *int     `json:"uniform_demand"`
}

func optionsOf(o app.Options) options {
	return options{
		Time: optional.NonZero(o.Time.Seconds()), Steps: optional.NonZero(o.Steps), StopAt: o.StopAt, Seed: o.Seed, Threads: o.Threads,
		MaxRetunes: o.MaxRetunes, Algorithm: optional.NonZero(o.Algorithm), Channels: optional.NonZero(o.Channels.String()), UniformDemand: o.UniformDemand,
	}
}

func (o options) read() (app.Options, error) {
	limit, err := readTime(o.Time)
	if err != nil {
		return app.Options{}, err
	}
	channels, err := channelList("channels", optional.Value(o.Channels))
	return app.Options{
		Time: limit, Steps: optional.Value(o.Steps), StopAt: o.StopAt, Seed: o.Seed, Threads: o.Threads,
		MaxRetunes: o.MaxRetunes, Algorithm: optional.Value(o.Algorithm), Channels: channels, UniformDemand: o.UniformDemand,
	}, err
}

// readTime gives 0, which stands for the default, if the time is left out.
func readTime(seconds *float64) (time.Duration, error) {
	if seconds != nil && (*seconds < 0.001 || *seconds > maxSeconds) {
		return 0, invalid("time", "the time must be from 0.001 to %d seconds", maxSeconds)
	}
	return time.Duration(optional.Value(seconds) * float64(time.Second)), nil
}

// underOptions gives an error about an option the whole path to its key.
func underOptions(err error) error {
	for _, key := range []string{"time", "steps", "stop_at", "threads", "max_retunes", "algorithm", "channels", "uniform_demand"} {
		err = renameField(err, key, "options."+key)
	}
	return err
}

// networkAt names a network's version as app takes it, or the newest for nil.
func networkAt(n app.Network, version *int) (string, error) {
	if version == nil {
		return n.Name, nil
	}
	if *version < 1 || *version > n.Newest.Number {
		return "", invalid("network_version", "there is no version %d; the newest is %d", *version, n.Newest.Number)
	}
	return fmt.Sprintf("%s@%d", n.Name, *version), nil
}
