package app

import (
	"crypto/sha256"
	"encoding/json"
	"flag"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chanplan/chanplan/internal/accounts"
	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/internal/formats/export"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/migrations"
)

var updateFixture = flag.Bool("update", false, "write the fixture of the current format to testdata")

// TestFixturesOpenWhole opens a database of each released format, and one that
// it builds now. Each must hold what was recorded when it was made.
func TestFixturesOpenWhole(t *testing.T) {
	dir := t.TempDir()
	if *updateFixture {
		dir = "testdata"
		expect.Equal(t, os.MkdirAll(dir, 0o777), nil)
	}
	built := filepath.Join(dir, fmt.Sprintf("format-%d.db", len(expect.Must(fs.Glob(migrations.Files, "*.sql")))))
	buildFixture(t, built)
	record := expect.Must(json.MarshalIndent(describe(t, openCopy(t, built)), "", "  "))
	expect.Equal(t, os.WriteFile(recordOf(built), append(record, '\n'), 0o666), nil)

	for _, path := range slices.Compact(append(expect.Must(filepath.Glob("testdata/format-*.db")), built)) {
		ctx, a := t.Context(), openCopy(t, path)
		var want map[string]string
		expect.Equal(t, json.Unmarshal(expect.Must(os.ReadFile(recordOf(path))), &want), nil)
		got := describe(t, a)
		for _, key := range slices.Sorted(maps.Keys(want)) {
			if got[key] != want[key] {
				t.Errorf("%s, %s: got %q, want %q", path, key, got[key], want[key])
			}
		}
		expect.Equal(t, expect.Must(a.Accounts.Authenticate(ctx, "planner", fixturePassword)).Role, accounts.Planner)
		// The abandoned run goes on, and then the one that waits for it.
		for range 2 {
			run := claim(t, a)
			expect.Equal(t, a.Queue.WorkClaimed(ctx, run, nil), nil)
			expect.Equal(t, expect.Must(a.Run(ctx, run.ID)).State, RunDone)
		}
		expect.Equal(t, expect.Must(a.Verify(ctx)).Findings, []Finding{})
	}
}

func recordOf(path string) string { return strings.TrimSuffix(path, ".db") + ".json" }

func openCopy(t *testing.T, path string) *App {
	copied := filepath.Join(t.TempDir(), "copy.db")
	expect.Equal(t, os.WriteFile(copied, expect.Must(os.ReadFile(path)), 0o600), nil)
	a := expect.Must(Open(t.Context(), copied))
	t.Cleanup(func() { a.Close() })
	return a
}

func digest(text string) string { return fmt.Sprintf("%.8x", sha256.Sum256([]byte(text))) }

func digestTags(n *network.Network) string {
	var text strings.Builder
	for _, cell := range n.Cells {
		fmt.Fprintf(&text, "%q %q\n", cell.Name, cell.Layer)
		for name, value := range cell.Tags.All() {
			fmt.Fprintf(&text, "%q=%q\n", name, value)
		}
	}
	return digest(text.String())
}

// describe loads and exports every record, and gives counts and digests by name.
// It digests files and not Go values, so that a new field changes nothing.
func describe(t *testing.T, a *App) map[string]string {
	ctx, record := t.Context(), map[string]string{}
	export := func(key string, request ExportRequest, version Version) {
		files, _, err := a.ExportNetwork(ctx, request)
		expect.Equal(t, err, nil)
		record[key] = fmt.Sprintf("made %d by %q: %q", version.CreatedAt.Unix(), version.Author, version.Note)
		for _, file := range files {
			record[key+" "+file.Name] = digest(string(file.Data))
		}
	}
	networks, profiles := expect.Must(a.Networks(ctx)), expect.Must(a.Profiles(ctx))
	for _, network := range networks {
		versions, snapshots := expect.Must(a.NetworkVersions(ctx, network.ID)), expect.Must(a.Snapshots(ctx, network.ID))
		record["network "+network.Name] = fmt.Sprintf("%d versions, %d snapshots, archived %t", len(versions), len(snapshots), network.Archived)
		for _, v := range versions {
			name := fmt.Sprint(network.Name, "@", v.Number)
			export("network "+name, ExportRequest{Network: name}, v.Version)
			record["network "+name+" layers and tags"] = digestTags(expect.Must(a.LoadNetwork(ctx, v.ID)))
		}
		settings := expect.Must(a.ImportSettings(ctx, network.ID))
		record["network "+network.Name+" import settings"] = fmt.Sprintf("columns %q, where %q", settings.Columns, settings.Where)
		for _, snapshot := range snapshots {
			for _, v := range expect.Must(a.SnapshotVersions(ctx, snapshot.SnapshotID)) {
				name := fmt.Sprint(v.Name, "@", v.Number)
				export("snapshot "+network.Name+" "+name, ExportRequest{Network: network.Name, Snapshot: name}, v.Version)
			}
		}
	}
	for _, profile := range profiles {
		for _, v := range expect.Must(a.ProfileVersions(ctx, profile.ProfileID)) {
			name := fmt.Sprint(v.Name, "@", v.Number)
			export("profile "+name, ExportRequest{Network: "town", Profile: name}, v.Version)
		}
	}
	plans, runs := expect.Must(a.Plans(ctx, 0)), expect.Must(a.Runs(ctx, 0))
	for _, plan := range plans {
		record[fmt.Sprint("plan ", plan.ID)] = describePlan(t, a, expect.Must(a.Plan(ctx, plan.ID)))
		record[fmt.Sprint("plan ", plan.ID, " interrupted, unserved")] = fmt.Sprint(plan.Summary.Interrupted, plan.UnservedCells)
		s, o := expect.Must(a.Plan(ctx, plan.ID)).Summary, plan.Options
		record[fmt.Sprint("plan ", plan.ID, " live")] = fmt.Sprintf("dark %d, lost %d, inherited %d, extra %v, in the way %q, scope %q %d %t",
			s.Dark, s.Lost, s.Inherited, s.ExtraChannels, s.InTheWay, o.Scope.String(), o.Rings, o.KeepViolations)
		if plan.Summary.Released != nil {
			record[fmt.Sprint("plan ", plan.ID, " released")] = fmt.Sprint(*plan.Summary.Released, " of ", plan.Summary.BaselineChannels)
		}
	}
	for _, run := range runs {
		key := fmt.Sprint("run ", run.ID)
		record[key] = fmt.Sprintf("%s, plan %d, %d points, error %q",
			run.State, run.PlanID, len(expect.Must(a.RunProgress(ctx, run.ID))), run.Error)
		if run.Against == plan.AgainstInterference {
			found := expect.Must(a.InterferenceTradeoff(ctx, run.ID))
			record[key+" tradeoff"] = fmt.Sprint(len(found.Points), " points, picked ", found.Picked)
		} else if run.TradeoffOf != 0 {
			record[key+" tradeoff"] = fmt.Sprint(len(expect.Must(a.Tradeoff(ctx, run.ID)).Points), " points")
		}
	}
	record["accounts"] = fmt.Sprintf("%d users, %d tokens", len(expect.Must(a.Users(ctx))), len(expect.Must(a.Tokens(ctx))))
	for _, token := range expect.Must(a.Tokens(ctx)) {
		record[fmt.Sprint("token ", token.ID)] = fmt.Sprintf("expires %d, used %d", token.ExpiresAt.Unix(), token.LastUsedAt.Unix())
	}
	record["counts"] = fmt.Sprintf("%d networks, %d profiles, %d plans, %d runs", len(networks), len(profiles), len(plans), len(runs))
	return record
}

func describePlan(t *testing.T, a *App, p Plan) string {
	ctx := t.Context()
	var text strings.Builder
	expect.Equal(t, a.ExportPlan(ctx, &text, p.ID, export.Format{Type: export.CSV}), nil)
	return fmt.Sprintf("%s of %s %s %s, baseline %d, parent %d, on air %t, status %q, span %d, unmet %d, "+
		"%d warnings, %d violations, %d retunes, %d baseline faults, %d bounds, obstacle %q",
		digest(text.String()), p.Network, p.Snapshot, p.Profile, p.BaselineID, p.ParentID, p.OnAir,
		p.Summary.Status, p.Summary.Span, p.Summary.Unmet,
		len(p.Summary.Warnings), len(expect.Must(a.Audit(ctx, p.ID)).Violations), len(expect.Must(a.Retunes(ctx, p.ID))),
		len(expect.Must(a.BaselineFaults(ctx, p.ID))), len(expect.Must(a.Bounds(ctx, p.ID))), expect.Must(a.Obstacle(ctx, p.ID)))
}
