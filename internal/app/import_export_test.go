package app

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/rowreader"
	"github.com/chanplan/chanplan/internal/importer"
)

const operatorSheet = "Cell,Site,BSC,TRX,BCCH,Zusatz\nA,Mill,1,2,4,12\nB,Quay,1,2,8,16\nC,Park,2,2,20,24\n"

// openOperator has imported a sheet with its channels, and a choice of columns.
func openOperator(t *testing.T) *App {
	a, request := openApp(t), townImport(operatorSheet, neighborsText, `separation = [2, 1]`)
	request.Sources.Columns = formats.Columns{expect.Must(rowreader.ParseColumnChoice("tch=Zusatz"))}
	got := expect.Must(a.Import(t.Context(), request))
	expect.Equal(t, fmt.Sprint(got.Plan.ID, got.Plan.OnAir, got.Plan.Channels), "1 true 6")
	return a
}

func warned(t *testing.T, warnings []string, want string) {
	t.Helper()
	if all := strings.Join(warnings, "\n"); !strings.Contains(all, want) {
		t.Errorf("no warning has %q:\n%s", want, all)
	}
}

func TestTheNextExportIsReadWithTheSameColumns(t *testing.T) {
	ctx, a := t.Context(), openOperator(t)
	got := expect.Must(a.Import(ctx, townImport(operatorSheet, neighborsText, "")))
	expect.Equal(t, fmt.Sprint(got.NewNetwork, got.NewSnapshot, got.NewPlan, got.Plan.ID), "false false false 1")
	warned(t, got.Warnings, `as chosen for the last import, reading tch from "Zusatz"`)

	// A file of another kind neither takes the choice nor makes it forgotten.
	expect.Must(a.Import(ctx, townImport(cellsText, neighborsText, "")))
	got = expect.Must(a.Import(ctx, townImport(strings.Replace(operatorSheet, ",24", ",26", 1), neighborsText, "")))
	expect.Equal(t, fmt.Sprint(got.NewPlan, got.Plan.OnAir, got.Plan.Channels), "true false 6")
	warned(t, got.Warnings, "plan 1, which stays on air")
}

func TestBadChannelsStoreNothingOfTheSheet(t *testing.T) {
	a := openApp(t)
	if _, err := a.Import(t.Context(), townImport("Cell,BCCH\nA,4\nB,four\n", "", "")); err == nil {
		t.Fatal("a channel that is no number was taken")
	}
	expect.Equal(t, len(expect.Must(a.Networks(t.Context())))+len(expect.Must(a.Profiles(t.Context()))), 0)
}

func TestATableOfSomeCellsSaysWhatItLeavesOut(t *testing.T) {
	demand := townImport("", "", "")
	demand.Sources.Demand = file("grown.csv", "cell,demand\nB,3\n")
	for want, request := range map[string]importer.Request{
		"leaves out 2 of the network's 3 cells, which are removed with 4 channels on air": townImport("Cell,TRX\nB,3\n", "", ""),
		"leaves out 2 of 3 cells, and takes 4 channels off air":                           demand,
	} {
		preview := expect.Must(openOperator(t).PreviewImport(t.Context(), request))
		expect.Equal(t, preview.Input.Unnamed, 2)
		warned(t, preview.Warnings, want)
	}
}

func TestAPartialImportChangesOnlyTheCellsThatItNames(t *testing.T) {
	ctx, a := t.Context(), openOperator(t)
	request := townImport("Cell,Site,Vendor,TRX\nB,,X,3\nD,Ford,Y,1\n", "cell,neighbor\nD,A\nB,D\n", "")
	request.Sources.Partial, request.Snapshot = true, "june"
	got := expect.Must(a.Import(ctx, request))
	warned(t, got.Warnings, `removes 1 neighbor from "B"`)

	network, amounts := expect.Must(a.LoadNetwork(ctx, got.Network.ID)), expect.Must(a.LoadSnapshot(ctx, got.Snapshot.ID)).Amounts()
	var cells []string
	for _, cell := range network.Cells {
		cells = append(cells, fmt.Sprint(cell.Name, "@", cell.Site, " ", cell.Tags.Get("BSC"), cell.Tags.Get("Vendor"), " ", amounts[cell.Name]))
	}
	expect.Equal(t, cells, []string{"A@Mill 1 2", "B@Quay 1X 3", "C@Park 2 2", "D@Ford Y 1"})
	expect.Equal(t, len(network.Neighbors), 3)

	plan := expect.Must(a.ImportPlan(ctx, PlanRequest{Network: "town", Snapshot: "march", Partial: true},
		*file("one.csv", "cell,bcch,tch\nB,30,34\n")))
	expect.Equal(t, plan.Channels, 6)
}

func TestAListOfNewControlChannelsTakesNothingElseOffAir(t *testing.T) {
	ctx, a := t.Context(), openOperator(t)
	request := townImport("Cell,BCCH\nB,30\n", "", "")
	request.Sources.Partial = true
	got := expect.Must(a.Import(ctx, request))
	expect.Equal(t, fmt.Sprint(got.NewSnapshot, got.NewPlan, got.Plan.Channels), "false true 6")
	plan := expect.Must(a.ImportPlan(ctx, PlanRequest{Network: "town", Snapshot: "march", Partial: true}, *request.Sources.Cells))
	expect.Equal(t, plan.Channels, 6)
}

func TestKeptPairsFollowTheirCells(t *testing.T) {
	ctx, a := t.Context(), openApp(t)
	request := townImport(cellsText, neighborsText, profileText)
	request.Sources.Separations = file("separations.csv", "cell,other,separation\nB,C,4\nA,C,5\n")
	expect.Must(a.Import(ctx, request))
	request = townImport("cell,demand\nD,1\nC,1\nB,1\n", "", "")
	request.Sources.KeepPairs = true
	got := expect.Must(a.Import(ctx, request))
	network := expect.Must(a.LoadNetwork(ctx, got.Network.ID))
	expect.Equal(t, fmt.Sprint(network.Neighbors, network.Separations, network.NeighborsDerived), "[{2 1}] [{1 2 4 false}] false")
	warned(t, got.Warnings, `1 cell is new, and in no neighbor list: "D"`)
}
