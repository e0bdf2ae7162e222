package app

import (
	"context"
	"database/sql"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/accounts"
	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/internal/spectrum"
	"github.com/chanplan/chanplan/solver"
)

const (
	fixtureCells = "cell,site,x,y,azimuth,blocked,demand\n" +
		"007,north,0,0,0,,2\nZürich,north,0,0,120,9,1\n'=C,south,900,0,0,,1\nD,west,5000,0,240,,1\n"
	fixtureNeighbors = "cell,neighbor\n007,Zürich\nZürich,'=C\n'=C,D\n"
	fixtureProfile   = "separation = [2, 1]\nsame_site = 2\nchannels = \"1-9\"\n[[distance]]\nwithin = 1000\nseparation = 1\n"
)

// buildFixture writes a small database with a row in every table.
func buildFixture(t *testing.T, path string) {
	a := openApp(t)
	addFixturePlans(t, a)
	addFixtureVersions(t, a)
	addFixtureBands(t, a)
	addFixtureLayers(t, a)
	addFixtureLive(t, a)
	addFixtureRuns(t, a)
	addFixtureAccounts(t, a)
	expect.Equal(t, a.store.Backup(t.Context(), path), nil)

	pool := expect.Must(sql.Open("sqlite", "file:"+filepath.ToSlash(path)+"?immutable=1"))
	defer pool.Close()
	tables := expect.Must(pool.Query("SELECT name FROM sqlite_schema WHERE type = 'table'"))
	defer tables.Close()
	for tables.Next() {
		var table string
		var rows int
		expect.Equal(t, tables.Scan(&table), nil)
		expect.Equal(t, pool.QueryRow("SELECT count(*) FROM "+table).Scan(&rows), nil)
		if rows == 0 && *updateFixture {
			t.Errorf("the table %s is empty: give it a row in buildFixture", table)
		} else if rows == 0 {
			t.Logf("the table %s is empty", table)
		}
	}
	expect.Equal(t, tables.Err(), nil)
}

// addFixturePlans adds plans that are imported, broken, solved, retuned, changed
// by hand, on air and infeasible.
func addFixturePlans(t *testing.T, a *App) {
	ctx, request := accounts.WithAuthor(t.Context(), "planner"), townImport(fixtureCells, fixtureNeighbors, fixtureProfile)
	request.Date, request.Note = "2026-03-01", "first survey"
	request.Sources.Separations = file("separations.csv", "cell,other,separation\n007,D,1\n")
	expect.Must(a.Import(ctx, request))

	expect.Must(a.ImportPlan(ctx, townPlan(), *file("broken.csv", "cell,channel,locked\n007,1,true\n007,3,\nZürich,3,\n'=C,7,\nD,9,\n")))
	repaired := expect.Must(a.SolvePlan(ctx, townPlan(), nil))
	expect.Equal(t, a.SetOnAir(ctx, repaired.ID, true), nil)
	unlock := planning.HandEdit{Unlock: []plan.CellChannel{{Cell: "007", Channel: 1}}, Moves: []planning.Move{{Cell: "007", From: new(1)}}}
	expect.Must(a.EditPlan(ctx, PlanEdit{PlanID: repaired.ID, HandEdit: unlock, Note: "by hand"}))

	fresh := townPlan()
	fresh.Fresh = true
	expect.Must(a.SolvePlan(ctx, fresh, nil))
	fresh.Options.Channels, fresh.Options.Steps = expect.Must(spectrum.ParseChannelList("1-3")), 200000
	expect.Must(a.SolvePlan(ctx, fresh, nil))
	expect.Must(a.StartTradeoff(ctx, TradeoffRequest{PlanID: repaired.ID, Against: plan.AgainstSpectrum}))
	expect.Equal(t, a.Queue.WorkClaimed(ctx, claim(t, a), nil), nil)
}

// addFixtureVersions adds later versions, and networks of the other kinds.
func addFixtureVersions(t *testing.T, a *App) {
	ctx := t.Context()
	later := townImport(fixtureCells+"E,east,7000,0,0,1-2,3\n", fixtureNeighbors, "reuse = [2, 1]\nchannels = \"1-12, 20\"\n")
	later.Sources.Interference = file("interference.csv", "cell,other,co,adjacent\n007,E,0.5,0.125\n")
	expect.Must(a.Import(ctx, later))
	expect.Must(a.SolvePlan(ctx, townPlan(), nil))
	for _, other := range [][2]string{
		{"lattice", "cell,q,r\nA,0,0\nB,1,0\n"},
		{"globe", "cell,lat,lon\nA,48.1,11.5\nB,48.2,11.6\nC,48.2,11.4\n"},
		{"archived", cellsText},
	} {
		request := townImport(other[1], "", "")
		request.Network, request.Date = other[0], "2026-03-01"
		expect.Must(a.Import(ctx, request))
	}
	expect.Must(a.ArchiveNetwork(ctx, expect.Must(a.NetworkNamed(ctx, "archived")).ID, true))
}

// addFixtureBands adds a plan in erlangs under each kind of band, with every other rule.
func addFixtureBands(t *testing.T, a *App) {
	const (
		cells = "cell,site,erlangs\nA,mast,9.5\nB,mast,2\n"
		rules = "[control]\nchannels = \"1-4\"\ntraffic_channels = \"5-20\"\nhandover = [2, 1, 2, 1]\n" +
			"[traffic]\nblocking = 0.02\ncircuits = [7, 14, 22]\n"
	)
	for _, band := range [][2]string{
		{"gsm", "band = \"egsm900\"\n"},
		{"tetra", "[raster]\nfirst_channel = 1\nfirst_mhz = 380.0125\nstep_khz = 25\nduplex_mhz = 10\n"},
	} {
		request := townImport(cells, "cell,neighbor\nA,B\n", "separation = [2]\nchannels = \"1-20\"\nintermodulation = \"site\"\n"+band[1]+rules)
		request.Network, request.Date = band[0], "2026-03-01"
		expect.Must(a.Import(t.Context(), request))
		plan := townPlan()
		plan.Network = band[0]
		expect.Must(a.SolvePlan(t.Context(), plan, nil))
	}
}

// addFixtureLayers adds a network with layers, tags over two versions, a cell without
// a position and import settings, and a plan of it that releases channels.
func addFixtureLayers(t *testing.T, a *App) {
	const (
		cells = "cell,site,x,y,layer,demand\nA,mast,0,0,low,2\nB,mast,0,0,high,2\nC,tower,900,0,low,1\nD,tower,900,0,high,1\nE,roof,0,700,low,1\n"
		rules = `separation = [2, 1]
[layers.low]
band = "egsm900"
channels = "1-20"
control = {channels = "1-8", traffic_channels = "9-20", handover = [2, 1, 2, 1]}
traffic = {blocking = 0.02, circuits = [7, 14, 22]}
[layers.high]
channels = "1-12"
raster = {first_channel = 1, first_mhz = 380.0125, step_khz = 25, duplex_mhz = 10}
`
	)
	ctx, request, p := t.Context(), townImport(cells, "", rules), townPlan()
	request.Network, request.Date, p.Network = "layered", "2026-03-01", "layered"
	expect.Must(a.Import(ctx, request))
	expect.Must(a.SolvePlan(ctx, p, nil))

	stored := expect.Must(a.NetworkNamed(ctx, "layered"))
	content := *expect.Must(a.LoadNetwork(ctx, stored.Newest.ID))
	content.Cells = slices.Clone(content.Cells)
	content.Cells[3].Position = nil
	content.Neighbors, _ = network.DeriveNeighbors(&content)
	expect.Equal(t, a.store.Update(ctx, func(tx *db.Tx) error {
		for _, export := range [][2]string{{"2026-03-01", "Planned"}, {"2026-04-01", "On Air"}} {
			for i, status := range []string{"On Air", export[1], "On Air", "", "On Air"} {
				content.Cells[i].Tags = network.NewTags([]string{"Town", "Status", "Exported"}, []string{"Zürich", status, export[0]})
			}
			expect.Must(tx.AddNetworkVersion(ctx, stored.ID, &content, db.Remark{}))
		}
		return tx.SetImportSettings(ctx, stored.ID, db.ImportSettings{Columns: []string{"cells.cell=BTS_Name"}, Where: []string{"Status=On Air"}})
	}), nil)
	expect.Must(a.EditNetwork(ctx, stored.ID, network.Edit{RemoveCells: []string{"E"}}, Save{Base: 3}))
	expect.Equal(t, expect.Must(a.SolvePlan(ctx, p, nil)).Summary.Release(), plan.Release{Channels: 1, Of: 7})
}

// addFixtureLive adds plans in a scope, with kept violations, and picked from a tradeoff against interference.
func addFixtureLive(t *testing.T, a *App) {
	ctx, request := t.Context(), importLive(t, a)
	request.Options.Scope = expect.Must(network.ParseScope("town=East"))
	expect.Must(a.SolvePlan(ctx, request, nil))
	request.Options.Rings, request.Options.KeepViolations = 1, true
	served := expect.Must(a.SolvePlan(ctx, request, nil))
	run := expect.Must(a.StartTradeoff(ctx, TradeoffRequest{PlanID: served.ID, Against: plan.AgainstInterference}))
	expect.Equal(t, a.Queue.WorkClaimed(ctx, claim(t, a), nil), nil)
	_, _, err := a.PickPoint(ctx, run, *served.Summary.Retunes)
	expect.Equal(t, err, nil)
}

const fixturePassword = "for tests only"

func addFixtureAccounts(t *testing.T, a *App) {
	ctx := t.Context()
	expect.Equal(t, a.Accounts.AddUser(ctx, "planner", accounts.Planner, fixturePassword), nil)
	_, token, err := a.Accounts.AddToken(ctx, "planner", "nightly", time.Date(2999, 1, 1, 0, 0, 0, 0, time.UTC))
	expect.Equal(t, err, nil)
	expect.Must(a.Accounts.TokenOwner(ctx, token))
	expect.Equal(t, a.Accounts.Logins().CommitCtx(ctx, "login", []byte{1}, time.Now().Add(time.Hour)), nil)
}

// addFixtureRuns adds runs that are interrupted, cancelled, failed, abandoned and waiting.
func addFixtureRuns(t *testing.T, a *App) {
	ctx, request := t.Context(), timedPlan()
	request.Network = "lattice"
	stopped, stop := context.WithCancel(ctx)
	stop()
	narrow := PlanRequest{Network: "town", Snapshot: "march", Fresh: true, Options: options.Solve{Channels: []int{1}}}
	expect.Equal(t, expect.Must(a.SolvePlan(stopped, narrow, nil)).Summary.Interrupted, true)
	expect.Equal(t, a.Queue.Cancel(ctx, expect.Must(a.StartRun(ctx, request)).ID), nil)
	failed := expect.Must(a.StartRun(ctx, request))
	abandoned := expect.Must(a.StartRun(ctx, request))
	expect.Equal(t, a.store.Update(ctx, func(tx *db.Tx) error {
		expect.Equal(t, tx.FailRun(ctx, failed.ID, solver.ErrInternal), nil)
		expect.Must(tx.ClaimRun(ctx, abandoned.ID)).Release()
		expect.Must(tx.AddRunAfter(ctx, abandoned.Recipe, abandoned.ID))
		return tx.SaveCheckpoint(ctx, abandoned.ID, solver.Plan{{0}, {1}})
	}), nil)
}
