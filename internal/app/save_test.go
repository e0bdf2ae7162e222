package app

import (
	"sync"
	"sync/atomic"
	"testing"

	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/spectrum"
)

func TestOnlyOneOfSimultaneousSavesIsStored(t *testing.T) {
	a, ctx, save := openTown(t), t.Context(), Save{Base: 1}
	for what, edit := range map[string]func(n int) error{
		"network": func(n int) error {
			_, err := a.EditNetwork(ctx, 1, network.Edit{ChangeCells: []network.CellEdit{{Name: "A", Block: spectrum.ChannelList{n}}}}, save)
			return err
		},
		"snapshot": func(n int) error {
			_, err := a.EditSnapshot(ctx, 1, SnapshotEdit{Demands: []network.Demand{{Cell: "A", Channels: 10 + n}}}, save)
			return err
		},
		"profile": func(n int) error {
			_, err := a.EditProfile(ctx, 1, rules.NewProfile(rules.ByHops(10+n)), save)
			return err
		},
	} {
		var group sync.WaitGroup
		var stored atomic.Int32
		for n := range 8 {
			group.Go(func() {
				if err := edit(n); err == nil {
					stored.Add(1)
				} else if fault.KindOf(err) != fault.KindConflict {
					t.Errorf("%s: %v", what, err)
				}
			})
		}
		group.Wait()
		if stored.Load() != 1 {
			t.Errorf("%d saves of the %s went through", stored.Load(), what)
		}
	}

	save.Base = 2
	network, snapshot := expect.Must(a.RestoreNetwork(ctx, 1, 1, save)), expect.Must(a.RestoreSnapshot(ctx, 1, 1, save))
	profile := expect.Must(a.RestoreProfile(ctx, 1, 1, save))
	expect.Equal(t, []int{network.Version.Number, snapshot.Version.Number, profile.Version.Number}, []int{3, 3, 3})
	expect.Equal(t, expect.Must(a.DiffNetworks(ctx, 1, network.Version.ID)), nil)
	expect.Equal(t, expect.Must(a.DiffSnapshots(ctx, 1, snapshot.Version.ID)), nil)
	expect.Equal(t, expect.Must(a.DiffProfiles(ctx, 1, profile.Version.ID)), nil)
	expect.Equal(t, expect.Must(a.RestoreNetwork(ctx, 1, 1, Save{Base: 3})).Stored, false)
}
