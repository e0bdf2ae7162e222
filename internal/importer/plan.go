package importer

import (
	"context"

	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/catalog"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/internal/words"
)

// storePlan stores the channels that the input lists, unless a plan has them
// already, and puts them on air if nothing is.
func (im *importTx) storePlan(ctx context.Context) error {
	if im.input.Baseline == nil {
		return nil
	}
	input, err := im.storedCase(ctx)
	if err != nil {
		return err
	}
	if input.Snapshot.Unit == network.InErlangs && !input.Profile.TakesErlangs() {
		im.warnf("the channels are not stored as a plan, since the demand is in erlangs and the profile has no [traffic] rule; " +
			"import them again with one")
		return nil
	}
	compiled, err := planning.Compile(input)
	if err != nil {
		return err
	}
	plan := planning.OverNetwork(im.input.Baseline, compiled)
	im.warnOfUnknownCells(input.Network)
	if im.audit, err = compiled.Audit(plan); err != nil {
		return err
	}
	if im.result.Plan, err = im.findPlan(ctx, plan); err != nil {
		return err
	}
	if im.result.NewPlan = im.result.Plan.ID == 0; im.result.NewPlan {
		if err := im.addPlan(ctx, compiled, plan); err != nil {
			return err
		}
	}
	id, onAir := im.result.Plan.ID, im.network.OnAirPlanID
	if onAir != 0 && onAir != id && !im.request.OnAir {
		if !im.request.Sources.Previewed {
			im.warnf("the input's channels differ from plan %d, which stays on air; they are plan %d", onAir, id)
		}
		return nil
	}
	im.result.Plan.OnAir = true
	if onAir == id {
		return nil
	}
	return im.tx.SetOnAir(ctx, id, true)
}

// storedCase is what the import has left as the newest. It stays out of the cache, since a preview takes it back.
func (im *importTx) storedCase(ctx context.Context) (c planning.Case, err error) {
	c.Network, c.Snapshot = im.input.Network, im.input.Snapshot
	if c.Network == nil {
		if c.Network, err = im.catalog.LoadNetwork(ctx, im.network.Newest.ID); err != nil {
			return c, err
		}
	}
	if im.result.Snapshot.ID == 0 {
		return c, fault.Invalid("channels are stored with the demand that they serve: give the cells or their demand too")
	} else if !im.input.HasDemand {
		if c.Snapshot, err = im.tx.LoadSnapshot(ctx, im.result.Snapshot.ID); err != nil {
			return c, err
		}
	}
	c.Profile, err = im.tx.LoadProfile(ctx, im.result.Profile.ID)
	return c, err
}

func (im *importTx) warnOfUnknownCells(network *network.Network) {
	index, channels := network.Index(), 0
	for _, row := range im.input.Baseline.Cells {
		if _, known := index[row.Cell]; !known {
			channels += len(row.Channels)
		}
	}
	if channels > 0 {
		im.warnf("%s left out of the stored plan, in cells that the network lacks", words.CountIs(channels, "channel"))
	}
}

// findPlan gives the plan on air, or else the newest, if it has the same channels.
func (im *importTx) findPlan(ctx context.Context, p *plan.Plan) (db.Plan, error) {
	for _, id := range []int64{im.network.OnAirPlanID, im.network.NewestPlanID} {
		if id == 0 {
			continue
		}
		stored, err := im.catalog.LoadPlan(ctx, id)
		if err != nil {
			return db.Plan{}, err
		}
		if id == im.network.OnAirPlanID {
			im.diff = plan.Compare(stored, p)
		}
		if stored.Covers(p) {
			return im.tx.Plan(ctx, id)
		}
	}
	return db.Plan{}, nil
}

func (im *importTx) addPlan(ctx context.Context, compiled *planning.Compiled, plan *plan.Plan) error {
	bounds, err := compiled.Bounds(ctx, options.Solve{Steps: catalog.QuickBoundSteps})
	if err != nil {
		return err
	}
	outcome, err := planning.ImportedOutcome(plan, im.audit, bounds, compiled.Warnings)
	if err != nil {
		return err
	}
	recipe := db.Recipe{Remark: im.remark}
	catalog.Pin(&recipe, im.result.Network, im.result.Profile, im.result.Snapshot)
	im.result.Plan, err = im.tx.AddImportedPlan(ctx, recipe, outcome)
	return err
}
