package db

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chanplan/chanplan/db/internal/rowlist"
	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/plan"
)

// measuredNetwork has ten rows of interference for each cell.
func measuredNetwork(cells int) *network.Network {
	n := sampleNetwork(cells)
	n.NeighborsDerived = false
	for i := cells; i < 10*cells; i++ {
		n.Interference = append(n.Interference, network.Interference{Cell: i % cells, Other: (i + i/cells) % cells, Co: float64(i%997) / 1000})
	}
	return n
}

func (h *tagHistory) storedBytes() int {
	return h.count("SELECT (SELECT sum(length(content)) FROM row_blocks) + (SELECT sum(length(ranges)) FROM row_lists)")
}

func TestTenEditsHardlyGrowTheFile(t *testing.T) {
	const fileSize = "SELECT page_count * page_size FROM pragma_page_count, pragma_page_size"
	cells := 20_000
	if testing.Short() {
		cells = 3000
	}
	h, n := newTagHistory(t), measuredNetwork(cells)
	h.add(n)
	before := h.count(fileSize)
	for i := range 10 {
		switch cell := 1 + 293*i; i % 3 {
		case 0:
			n.Cells[cell].Site = "moved"
		case 1:
			n.Cells[cell].Name += " renamed"
		case 2: // every later cell's index changes
			edited, _, err := n.Edited(network.Edit{RemoveCells: []string{n.Cells[cell].Name}})
			n = expect.Must(edited, err)
		}
		expect.Equal(t, expect.Must(h.store.LoadNetwork(t.Context(), h.add(n))), n)
	}
	after := h.count(fileSize)
	if t.Logf("the file grew from %d to %d bytes", before, after); after > before+before/30 {
		t.Error("that is over a thirtieth")
	}
}

func TestScatteredChangesCostThemselves(t *testing.T) {
	h, n := newTagHistory(t), measuredNetwork(2000)
	h.add(n)
	whole := h.storedBytes()
	for i := 0; i < len(n.Interference); i += 100 {
		n.Interference[i].Co = 2
	}
	if h.add(n); h.storedBytes()-whole > whole/30 {
		t.Errorf("a hundredth of the rows took %d bytes, and all took %d", h.storedBytes()-whole, whole)
	}
}

func TestSnapshotsAndPlansShareTheirRows(t *testing.T) {
	ctx, h, n := t.Context(), newTagHistory(t), sampleNetwork(3000)
	demand, channels := network.UniformSnapshot(n, 1), &plan.Plan{}
	for i, cell := range n.Cells {
		channels.Cells = append(channels.Cells, plan.CellPlan{Cell: cell.Name, Channels: []plan.Assignment{{Channel: i}}})
	}
	first := Ref{ID: 1, VersionID: 1}
	var whole int
	for i, name := range []string{"march", "march", "june"} {
		demand.Demands[7+i].Channels, channels.Cells[7+i].Channels[0].Locked = 2, true
		update(t, h.store, func(tx *Tx) {
			version := expect.Must(tx.AddSnapshotVersion(ctx, NewSnapshot{NetworkID: h.networkID, Name: name, Snapshot: demand}))
			expect.Equal(t, expect.Must(tx.LoadSnapshot(ctx, version.ID)), demand)
			expect.Equal(t, expect.Must(tx.SnapshotSeries(ctx, n.Cells[7].Name, "none")(version.ID)).Demands, demand.Demands[7:8])
			recipe := Recipe{Network: first, Profile: first, Snapshot: first}
			stored := expect.Must(tx.AddImportedPlan(ctx, recipe, &plan.Outcome{Plan: channels}))
			expect.Equal(t, expect.Must(tx.LoadPlan(ctx, stored.ID)), channels)
			expect.Equal(t, expect.Must(tx.PlanSeries(ctx, n.Cells[7].Name)(stored.ID)).Cells, channels.Cells[7:8])
		})
		if i == 0 {
			whole = h.storedBytes()
		}
	}
	if grown := h.storedBytes() - whole; grown > 500 {
		t.Errorf("four changed rows took %d bytes", grown)
	}
}

func TestEveryListComesBackAndStaysQuickToLoad(t *testing.T) {
	ctx, h, rng := t.Context(), newTagHistory(t), rand.New(rand.NewPCG(3, 4))
	var rows []string
	var id *int64
	stored := map[int64][]string{}
	update(t, h.store, func(tx *Tx) {
		for round := range 300 {
			for range []int{0, 1, 1, 1, 5, 40, 900}[rng.IntN(7)] {
				at := rng.IntN(len(rows) + 1)
				switch row := fmt.Sprintf(`["%d",0]`, rng.IntN(1+round*round)); { // early ones repeat
				case at == len(rows) || rng.IntN(4000) > len(rows):
					rows = slices.Insert(rows, at, row)
				case rng.IntN(2) == 0:
					rows = slices.Delete(rows, at, at+1)
				default:
					rows[at], rows[0] = rows[0], rows[at]
				}
			}
			if id = expect.Must(rowlist.Store(ctx, tx.q, rows, id)); id != nil {
				stored[*id] = slices.Clone(rows)
			}
		}
	})
	read := func(r *rowlist.Reader) string { return fmt.Sprintf("[%q,%d]", r.Text(), r.Int()) }
	all, some := rowlist.Series[string]{Read: read}, rowlist.Series[string]{Read: read, Only: []string{"0", "3"}}
	for _, id := range slices.Sorted(maps.Keys(stored)) {
		want := stored[id]
		expect.Equal(t, expect.Must(rowlist.Load(ctx, h.store.q, &id)), want)
		expect.Equal(t, expect.Must(all.Next(ctx, h.store.q, &id)), want)
		want = slices.DeleteFunc(want, func(row string) bool { return row != `["0",0]` && row != `["3",0]` })
		expect.Equal(t, strings.Join(expect.Must(some.Next(ctx, h.store.q, &id)), ""), strings.Join(want, ""))
	}
	inSQL := expect.Must(queryTexts(ctx, h.store.reads, fmt.Sprintf("SELECT content FROM list_rows WHERE list = %d ORDER BY ordinal", *id)))
	expect.Equal(t, inSQL, rows)
	if most := h.count("SELECT max(n) FROM (SELECT count(DISTINCT block) AS n FROM list_ranges GROUP BY list)"); most > 100 {
		t.Errorf("a list lies in %d blocks", most)
	}
}

func TestLostRowsAreDamage(t *testing.T) {
	for harm, want := range map[string]string{
		"DELETE FROM row_blocks WHERE id = 6":                                           "network n@2 cannot be read",
		"UPDATE row_blocks SET content = '[[1]]' WHERE id = 7":                          "lacks some of its rows",
		`UPDATE row_blocks SET content = replace(content, '"003"', '"x"') WHERE id = 7`: "makes no sense",
		"UPDATE row_lists SET ranges = '[[5,0,1]]' WHERE id = 5":                        "snapshot s@1 of network n cannot be read",
		"UPDATE network_versions SET neighbor_list = NULL WHERE number = 2":             "more or fewer rows",
	} {
		h := newTagHistory(t)
		h.add(sampleNetwork(20))
		expect.Must(h.store.writes.Exec(harm))
		if damage := expect.Must(h.store.FindDamage(t.Context())); len(damage) != 1 || damage[0].Check != "rows" ||
			!strings.Contains(damage[0].Message, want) {
			t.Errorf("%s: found %v", harm, damage)
		}
	}
}

// The views must give what the tables gave, and later versions must find the migrated rows equal to their own.
func TestMigrationKeepsEveryRowInTodaysForm(t *testing.T) {
	ctx, path := t.Context(), filepath.Join(t.TempDir(), "old.db")
	expect.Equal(t, copyFile("../internal/app/testdata/format-3.db", path), nil)
	old := expect.Must(connect(path, "", 1))
	expect.Must(old.Exec(`UPDATE cells SET x = x + 0.1 + 0.2, site = site || '"\' || char(10) WHERE x IS NOT NULL`))
	expect.Must(old.Exec("DELETE FROM plan_channels WHERE (plan_id, cell) IN (SELECT 3, ordinal FROM plan_cells WHERE unmet)"))
	dump := func(query func(string) ([]string, error)) (rows []string) {
		for _, columns := range []string{
			"network_version_id, ordinal, name, site, x + 0.0, y + 0.0, azimuth + 0.0, blocked, layer, tag_slot) FROM cells",
			"network_version_id, ordinal, cell, neighbor) FROM neighbor_names",
			"network_version_id, cell, tag, value) FROM cell_tags",
			"snapshot_version_id, ordinal, cell, channels, erlangs + 0.0) FROM demands",
			"plan_id, ordinal, name, unmet) FROM plan_cells",
			"plan_id, cell, channel, locked, role) FROM assignments",
		} {
			rows = append(rows, expect.Must(query("SELECT json_array("+columns+" ORDER BY 1"))...)
		}
		return rows
	}
	want := dump(func(query string) ([]string, error) { return queryTexts(ctx, old, query) })
	expect.Equal(t, old.Close(), nil)

	store := expect.Must(Open(ctx, path))
	defer store.Close()
	expect.Equal(t, dump(func(query string) ([]string, error) { return queryTexts(ctx, store.reads, query) }), want)
	h := &tagHistory{T: t, store: store}
	expect.Equal(t, h.count("SELECT count(*) FROM plans WHERE unserved_cells > 0"), 1)
	before := h.storedBytes()
	update(t, store, func(tx *Tx) {
		for _, n := range expect.Must(tx.Networks(ctx)) {
			expect.Must(tx.AddNetworkVersion(ctx, n.ID, expect.Must(tx.LoadNetwork(ctx, n.Newest.ID)), Remark{}))
			for _, s := range expect.Must(tx.Snapshots(ctx, n.ID)) {
				expect.Must(tx.AddSnapshotVersion(ctx, NewSnapshot{NetworkID: n.ID, Name: s.Name, Snapshot: expect.Must(tx.LoadSnapshot(ctx, s.ID))}))
			}
		}
		for _, p := range expect.Must(tx.Plans(ctx, 0)) {
			expect.Must(tx.storePlanCells(ctx, expect.Must(tx.LoadPlan(ctx, p.ID)), p.Network.ID, p.ID))
		}
	})
	expect.Equal(t, h.storedBytes(), before)
}
