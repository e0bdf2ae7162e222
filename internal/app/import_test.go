package app

import (
	"strings"
	"testing"

	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/importer"
)

func TestImportStoresOnlyWhatDiffers(t *testing.T) {
	for name, c := range map[string]struct {
		cells, neighbors, profile string
		want                      [3]int // versions of the network, the profile and the snapshot
		warning                   string
	}{
		"the same":       {cellsText, neighborsText, profileText, [3]int{1, 1, 1}, ""},
		"rows reordered": {cellsText, "cell,neighbor\nB,C\nA,B\n", profileText, [3]int{1, 1, 1}, ""},
		"a direction":    {cellsText, "cell,neighbor\nB,A\nB,C\n", profileText, [3]int{2, 1, 1}, ""},
		"profile alone":  {"", "", "separation = [4]", [3]int{1, 2, 0}, ""},
		"demand":         {"cell,demand\nA,3\nB,1\nC,1\n", neighborsText, profileText, [3]int{1, 1, 2}, ""},
		"no profile":     {cellsText, neighborsText, "", [3]int{1, 1, 1}, `stored profile "town" applies`},
		"no demand":      {"cell\nA\nB\nC\n", neighborsText, profileText, [3]int{1, 1, 1}, `"march" stays as it is`},
		"no neighbors":   {cellsText, "", profileText, [3]int{2, 1, 1}, "version 1 of the network lists neighbors"},
	} {
		t.Run(name, func(t *testing.T) {
			got := expect.Must(openTown(t).Import(t.Context(), townImport(c.cells, c.neighbors, c.profile)))
			expect.Equal(t, [3]int{got.Network.Number, got.Profile.Number, got.Snapshot.Number}, c.want)
			expect.Equal(t, [3]bool{got.NewNetwork, got.NewProfile, got.NewSnapshot}, [3]bool{c.want[0] == 2, c.want[1] == 2, c.want[2] == 2})
			if warnings := strings.Join(got.Warnings, "\n"); !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
				t.Errorf("got warnings %q, want %q", warnings, c.warning)
			}
		})
	}
}

func TestAssumedDemandNeverFollowsRealDemand(t *testing.T) {
	a, request := openTown(t), townImport("cell\nA\nB\nC\nD\n", neighborsText, "")
	request.Snapshot = ""
	got := expect.Must(a.Import(t.Context(), request))
	expect.Equal(t, got.Snapshot.Name, "march")
	expect.Equal(t, len(expect.Must(a.Snapshots(t.Context(), got.Network.NetworkID))), 1)
}

func TestRefusedImportStoresNothing(t *testing.T) {
	ctx, a := t.Context(), openTown(t)
	networks, profiles := expect.Must(a.Networks(ctx)), expect.Must(a.Profiles(ctx))
	for _, c := range []struct {
		field string
		spoil func(*importer.Request)
	}{
		{"network", func(r *importer.Request) { r.New = true }},
		{"network", func(r *importer.Request) { r.Network = " " }},
		{"network", func(r *importer.Request) { r.Network, r.Sources.Cells = "absent", nil }},
		{"snapshot", func(r *importer.Request) { r.Snapshot = "june@2" }},
		{"date", func(r *importer.Request) { r.Date = "1/6/26" }},
		{"profile_name", func(r *importer.Request) { r.ProfileName, r.Sources.Profile = "absent", nil }},
	} {
		request := townImport(cellsText+"D,1\n", "", "separation = [4]")
		c.spoil(&request)
		if _, err := a.Import(ctx, request); fault.FieldOf(err) != c.field || fault.KindOf(err) == fault.KindInternal {
			t.Errorf("got %v on field %q, want field %q", err, fault.FieldOf(err), c.field)
		}
	}
	expect.Equal(t, expect.Must(a.Networks(ctx)), networks)
	expect.Equal(t, expect.Must(a.Profiles(ctx)), profiles)
}

func TestNewVersionsUseUpNoIDs(t *testing.T) {
	ctx, a := t.Context(), openTown(t)
	request := townImport("cell,demand\nA,1\nB,1\nC,1\n", neighborsText, "separation = [3, 1]\n")
	second := expect.Must(a.Import(ctx, request))
	expect.Equal(t, [2]int{second.Snapshot.Number, second.Profile.Number}, [2]int{2, 2})
	request.Network = "village"
	other := expect.Must(a.Import(ctx, request))
	expect.Equal(t, [2]int64{other.Snapshot.SnapshotID, other.Profile.ProfileID}, [2]int64{2, 2})
}
