package api

import (
	"fmt"
	"time"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/optional"
)

// A recipe is what goes into a run or a plan.
type recipe struct {
	Network  ref           `json:"network"`
	Profile  ref           `json:"profile"`
	Snapshot ref           `json:"snapshot"`
	Baseline *int64        `json:"baseline"`
	Options  storedOptions `json:"options"`
	stamp
}

func recipeOf(r app.Recipe, created time.Time) recipe {
	return recipe{
		Network: refOf(r.Network), Profile: refOf(r.Profile), Snapshot: refOf(r.Snapshot), Baseline: optional.NonZero(r.BaselineID),
		Options: storedOptions(r.Options), stamp: stamp{created.UTC(), r.Note, optional.NonZero(r.Author)},
	}
}

type ref struct {
	ID            int64  `json:"id"`
	Name          string `json:"name"`
	Version       int    `json:"version"`
	NewestVersion int    `json:"newest_version"`
}

func refOf(r app.Ref) ref { return ref{r.ID, r.Name, r.Number, r.Newest} }

// networkAt names a network's version as app takes it, or the newest for nil.
func networkAt(n app.Network, version *int) (string, error) {
	if version == nil {
		return n.Name, nil
	}
	if *version < 1 || *version > n.Newest.Number {
		return "", fault.InvalidField("network_version", "there is no version %d; the newest is %d", *version, n.Newest.Number)
	}
	return fmt.Sprintf("%s@%d", n.Name, *version), nil
}
