package importer

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/compare"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formats/input"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/rules"
)

// A Preview is what an import would do.
type Preview struct {
	Parts    []PartPreview
	Warnings []string

	// Input is the files as they are read. It has their tables even where the import would fail.
	Input *input.Input

	// Profile is the one that would apply: the input's, or else the stored one.
	Profile rules.Profile

	// Plan is what would become of the channels that the input lists; nil if it lists none.
	Plan *ListedPlan

	// Unnamed counts the cells of a stored network that some table leaves out.
	Unnamed int
	Loss    Loss

	// Basis stands for the versions that the input was compared with.
	Basis string
}

// A ListedPlan is the plan that an input's channels make.
type ListedPlan struct {
	db.Plan
	Stored bool // false if a stored plan has these channels already
	Audit  plan.Audit

	// Diff leads from the plan that was on air, and is nil if none was.
	Diff *plan.Diff
}

// A PartPreview is what would become of a network, a profile or a snapshot.
type PartPreview struct {
	Noun compare.Subject
	Name string

	// Old and New are version numbers. Old is 0 for something new, and they are
	// equal if nothing would be stored.
	Old, New int

	Cells       int // 0 for a profile
	Differences []compare.Difference
}

var errRollBack = errors.New("the import was only tried")

// PreviewImport stores nothing. It tries the import in a transaction that it
// rolls back, so that it cannot say anything but what Import would do.
func (imp *Importer) PreviewImport(ctx context.Context, request Request) (Preview, error) {
	nameErr := request.normalize()
	input, err := imp.readSources(ctx, request)
	preview := Preview{Input: input.Input, Warnings: input.Warnings}
	if input.against.ID != 0 && !request.New {
		preview.Unnamed = input.Unnamed
	}
	if err := cmp.Or(nameErr, err); err != nil {
		return preview, err
	}
	var im *importTx
	err = imp.store.Update(ctx, func(tx *db.Tx) (err error) {
		if im, err = imp.storeInput(ctx, tx, request, input); err != nil {
			return err
		}
		if preview.Profile, err = tx.LoadProfile(ctx, im.result.Profile.ID); err != nil {
			return err
		}
		if preview.Loss, err = im.loss(ctx); err != nil {
			return err
		}
		return errRollBack
	})
	if !errors.Is(err, errRollBack) {
		return preview, err
	}
	if im.result.Plan.ID != 0 {
		preview.Plan = &ListedPlan{im.result.Plan, im.result.NewPlan, im.audit, im.diff}
	}
	preview.Unnamed = max(preview.Unnamed, len(preview.Loss.Removed)+max(preview.Loss.Unlinked, preview.Loss.Unplanned))
	preview.Warnings, preview.Basis = im.result.Warnings, im.basis()
	preview.Parts, err = im.previewParts(ctx)
	return preview, err
}

func (im *importTx) previewParts(ctx context.Context) ([]PartPreview, error) {
	var parts []PartPreview
	var errs []error
	add := func(part PartPreview, err error) { parts, errs = append(parts, part), append(errs, err) }
	if net, v := im.input.Network, im.result.Network; net != nil {
		part := PartPreview{Noun: compare.Network, Name: v.Name, New: v.Number, Cells: len(net.Cells)}
		add(compared(ctx, part, im.network.Newest.Version, im.catalog.LoadNetwork, network.Diff, net))
	}
	if v := im.result.Profile; im.input.Network != nil || im.input.HasProfile {
		part := PartPreview{Noun: compare.Profile, Name: v.Name, New: v.Number}
		add(compared(ctx, part, im.oldProfile.Version, im.catalog.LoadProfile, rules.Diff, im.input.Profile))
	}
	for i, dated := range im.snapshots() {
		v, old := im.result.Snapshots[i], im.oldSnapshots[i]
		part := PartPreview{Noun: compare.Snapshot, Name: v.Name, New: v.Number, Cells: len(dated.Snapshot.Demands)}
		if old.ID != 0 && old.Date != v.Date {
			part.Differences = []compare.Difference{{Kind: compare.InBoth, Property: "date", Old: old.Date, New: v.Date}}
		}
		add(compared(ctx, part, old.Version, im.catalog.LoadSnapshot, network.DiffSnapshots, dated.Snapshot))
	}
	return parts, errors.Join(errs...)
}

// compared adds what differs from the old version, if a new one would follow it.
func compared[T any](ctx context.Context, part PartPreview, old db.Version,
	load func(context.Context, int64) (T, error), diff func(before, after T) []compare.Difference, content T,
) (PartPreview, error) {
	if part.Old = old.Number; part.Old == 0 || part.Old == part.New {
		return part, nil
	}
	before, err := load(ctx, old.ID)
	if err != nil {
		return part, err
	}
	part.Differences = slices.Concat(part.Differences, diff(before, content))
	return part, nil
}

func (im *importTx) basis() string {
	basis := fmt.Sprint(im.network.Newest.ID, im.oldProfile.ID, im.network.OnAirPlanID)
	for _, old := range im.oldSnapshots {
		basis += fmt.Sprint(" ", old.ID)
	}
	return basis
}

// CheckBasis refuses to store what was previewed against other versions. An empty basis passes.
func CheckBasis(previewed, now string) error {
	if previewed == "" || previewed == now {
		return nil
	}
	return fault.Field("basis", fault.Conflict("a newer version was stored after this preview was made"))
}
