package web_test

import (
	"fmt"
	"net/url"
	"testing"

	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/web"
	"github.com/chanplan/chanplan/web/internal/browser"
)

const taggedCells = 60

// taggedCell has 40 tags. Cell 7 has no position, and only cell 11 is planned.
func taggedCell(i int, exported string) network.Cell {
	names := []string{"BSC", "Town", "Status", "Exported", "Remark <b>", "Antenna_Mechanical_Downtilt_As_Surveyed"}
	values := []string{fmt.Sprint("BSC-", i/30+1), "Altdorf", "On Air", exported, "<i>shared mast</i>, call the owner first", "4"}
	if i == 11 {
		values[2] = "Planned"
	}
	for len(names) < 40 {
		names, values = append(names, fmt.Sprint("Parameter_", len(names))), append(values, fmt.Sprint(i*len(names)%97))
	}
	site := i / 3
	cell := network.Cell{
		Name: fmt.Sprintf("C%02d", i), Site: fmt.Sprint("S", site), Layer: []string{"GSM 900", "GSM 900", "GSM 1800"}[site%3],
		Azimuth: new(float64(i % 3 * 120)), Tags: network.NewTags(names, values),
	}
	if i != 7 {
		cell.Position = &network.Position{X: float64(site%5*1000 + site/5%2*500), Y: float64(site / 5 * 870)}
	}
	return cell
}

// taggedSite has tagged cells in the versions 2 and 3 of its network. Plan 2
// releases most of plan 1, since its snapshot names only two cells.
func taggedSite(t *testing.T) *site {
	t.Helper()
	ctx, s, cells := t.Context(), newSite(t, web.Config{}), "cell,demand\n"
	for i := range taggedCells {
		cells += fmt.Sprintf("C%02d,1\n", i)
	}
	s.play(t, createNetwork("Altdorf", cells, "separation = [2, 1]\n"))
	store, err := db.Open(ctx, s.path)
	must(t, err)
	defer store.Close()
	for version, exported := range []string{"2026-05-01", "2026-06-01"} {
		n := &network.Network{Coordinates: network.Metres, NeighborsDerived: true}
		for i := range taggedCells {
			n.Cells = append(n.Cells, taggedCell(i, exported))
		}
		if version == 0 {
			n.Cells[11].Tags, n.Cells[12].Layer = n.Cells[11].Tags.With(network.NewTags([]string{"Status"}, []string{"Surveyed"})), "GSM 1800"
		}
		n.Neighbors, _ = network.DeriveNeighbors(n)
		must(t, store.Update(ctx, func(tx *db.Tx) error {
			_, err := tx.AddNetworkVersion(ctx, 1, n, db.Remark{})
			return err
		}))
	}
	must(t, store.Update(ctx, func(tx *db.Tx) error {
		few := &network.Snapshot{Unit: network.InChannels, Demands: []network.Demand{{Cell: "C00", Channels: 1}, {Cell: "C01", Channels: 1}}}
		_, err := tx.AddSnapshotVersion(ctx, db.NewSnapshot{NetworkID: 1, Name: "Few", Date: "2026-06-01", Snapshot: few})
		return err
	}))
	s.work(t)
	s.play(t,
		step{post: "/networks/1/runs", fields: fields{"snapshot": "May", "baseline": "none", "time": "1"}},
		step{afterRun: 1, post: "/networks/1/runs", fields: fields{"snapshot": "Few", "baseline": "1", "time": "1"}},
		step{afterRun: 2, get: "/plans/2"})
	return s
}

func TestTagsAndLayersAreShownAndSearched(t *testing.T) {
	s := taggedSite(t)
	for _, page := range []string{"/networks/1", "/networks/1/edit", "/plans/1", "/snapshots/1", "/snapshots/1/edit"} {
		for search, rows := range map[string]string{
			"plann": "1 row", "status = PLANNED": "1 row", "bsc=BSC-2": "30 rows", "layer=GSM 1800": "18 rows", "1800": "18 rows",
			"cell=c04": "1 row", "Status=Plann": "No rows match", "Town=Planned": "No rows match",
		} {
			s.play(t, step{get: page + "?cells.q=" + url.QueryEscape(search), shows: []string{" " + rows}})
		}
	}
	tags := []string{"BSC BSC-1 Town Altdorf Status Planned Exported 2026-06-01 Remark <b> <i>shared mast</i>"}
	s.play(t,
		step{get: "/diff?from=1&to=2&changes.q=Status%3DPlanned", shows: []string{" 1 row"}},
		step{get: "/plans/1/spectrum?spectrum.q=Status%3DPlanned", shows: []string{" 1 row"}},
		step{get: "/plans/1/channels/1?cells.q=Town%3DAltdorf", lacks: []string{"No rows match", "Not in use"}},
		step{get: "/networks/1", shows: []string{"GSM 900 (42 cells) GSM 1800 (18 cells)", "Site Layer Position"}},
		step{get: "/networks/1?version=1", lacks: []string{"Layer"}},
		step{get: "/networks/1?cell=C11", shows: append(tags, "Layer GSM 900", "Tags (40)"), hasNot: []string{"<i>", "<b>"}},
		step{get: "/networks/1/edit?cell=C11", shows: tags},
		step{get: "/plans/1/cell?name=C11", shows: append(tags, "in layer GSM 900")},
		step{get: "/compare/networks?from=2&to=3", shows: []string{
			"layer C12 GSM 1800 GSM 900", "tag Exported 60 cells 2026-05-01 2026-06-01", "tag Status C11 Surveyed Planned", "3 rows",
		}})
}

func TestEditsKeepTagsAndNeedALayer(t *testing.T) {
	save := func(path string, typed fields) step {
		typed["base"], typed["opened"] = "3", "3"
		return step{post: path, fields: typed}
	}
	taggedSite(t).play(t,
		save("/networks/1/edit", fields{"cell": "New", "layer": ""}).failingAt("layer"),
		save("/networks/1/edit?cell=C11", fields{"site": "S3", "layer": "GSM 1800", "position": "", "azimuth": "240"}),
		step{get: "/networks/1?cell=C11", shows: []string{"Layer GSM 1800", "Status Planned", "Tags (40)", "2 cells without a position"}})
}

func TestUnplacedCellIsLeftOffTheMap(t *testing.T) {
	taggedSite(t).play(t,
		step{get: "/networks/1", shows: []string{"Left off the map: 1 cell without a position."}},
		step{get: "/networks/1", has: []string{"<title>C06"}, hasNot: []string{"<title>C07"}},
		step{get: "/networks/1?cell=C07", shows: []string{"it is not on the map", "Neighbors (2)"}, hasNot: []string{"map-selected", "map-ties"}},
		step{get: "/networks/1?cells.show=no-position", shows: []string{"C07 S2 GSM 1800", " 1 row"}},
		step{get: "/plans/1/cell?name=C07", shows: []string{"it is not on the map"}},
		step{get: "/plans/1/export.geojson", has: []string{`"geometry":null,"properties":{"cell":"C07"`}})
}

func TestLargeReleaseLeadsEveryPage(t *testing.T) {
	const release = "58 of 60 channels go off air"
	taggedSite(t).play(t,
		step{get: "/plans/2", shows: []string{"Optimal 58 off air", release + "; 0 retunes", release + ", because"}},
		step{get: "/plans/2", shows: []string{"Released 58 off air, of 60 Channels"}},
		step{get: "/plans/1", lacks: []string{"Released"}},
		step{get: "/diff?from=1&to=2", shows: []string{release + ". Plan 1 to plan 2 changes 58 cells, with 0 retunes.", release + ", because"}},
		step{get: "/diff?from=2&to=1", lacks: []string{"channels go off air"}},
		step{get: "/runs/2", shows: []string{release, "Released 58"}},
		step{get: "/networks/1/plans", shows: []string{"Retunes Released", "Optimal 58 off air"}})
}

func TestTaggedPagesFitTheWindow(t *testing.T) {
	fitTheWindow(t, browser.Open(t, taggedSite(t).URL), map[string]string{
		"tagged-network":   "/networks/1?cell=C11",
		"tagged-unplaced":  "/networks/1?cell=C07",
		"tagged-edit":      "/networks/1/edit?cell=C11",
		"tagged-plan-cell": "/plans/1/cell?name=C11",
		"tagged-versions":  "/compare/networks?from=2&to=3",
		"released-plan":    "/plans/2",
		"released-plans":   "/networks/1/plans",
		"released-diff":    "/diff?from=1&to=2",
		"released-run":     "/runs/2",
	})
}
