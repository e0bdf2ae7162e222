package app

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/input"
	"github.com/chanplan/chanplan/internal/formfield"
	"github.com/chanplan/chanplan/internal/limits"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/spectrum"
	"github.com/chanplan/chanplan/internal/words"
)

// csvText quotes every value, so that it reaches the reader as it is.
func csvText(rows ...[]string) string {
	var text strings.Builder
	for _, row := range rows {
		text.WriteString(`"` + strings.Join(row, `","`) + "\"\n")
	}
	return text.String()
}

// readTown gives nil if the files are refused.
func readTown(sources input.Sources) *input.Input {
	if in, err := input.Read(sources); err == nil {
		return in
	}
	return nil
}

func parseFloat(text string) float64 { return expect.Must(strconv.ParseFloat(text, 64)) }

// A file refuses a value that can be done without by leaving it out, with a warning.
func TestFilesAndEditsTakeTheSameValuesOfACell(t *testing.T) {
	for _, c := range []struct {
		column            string
		accepted, refused []string
	}{
		{"azimuth", []string{"0", "359.5", "360", "-30", "-360"}, []string{"360.5", "-361", "NaN", "Inf"}},
		{"lat", []string{"90", "-90"}, []string{"90.1", "-91", "NaN"}},
		{"lon", []string{"180", "-180"}, []string{"180.1", "200", "-200", "NaN"}},
		{"x", []string{"1000000000", "-0.5"}, []string{"1000000001", "-Inf"}},
		{"y", []string{"-1000000000"}, []string{"-1000000001"}},
		{"q", []string{"10000000", "-3"}, []string{"10000001", "0.5"}},
		{"r", []string{"-10000000"}, []string{"-10000001", "1.5"}},
		{"cell", []string{"B", " B\u200b", "Mu\u0308hle", "a\u00a0b", "n/a"}, []string{"", "\ufeff", "a\nb", "#N/A", "#REF!"}},
		{"site", []string{"Mill", "\ufeffMill "}, []string{"a\tb", "#N/A", "n/a", "-", "NULL"}},
		{"layer", []string{"900", "GSM\n900"}, []string{"#VALUE!", "none"}},
		{"blocked", []string{"0", "1-5 9", strconv.Itoa(spectrum.MaxChannel)}, []string{"5-1", strconv.Itoa(spectrum.MaxChannel + 1)}},
	} {
		for _, value := range slices.Concat(c.accepted, c.refused) {
			t.Run(fmt.Sprintf("%s %q", c.column, value), func(t *testing.T) {
				fromFile, fromEdit := cellBothWays(c.column, value)
				expect.Equal(t, fromEdit != nil, slices.Contains(c.accepted, value))
				expect.Equal(t, fromEdit, fromFile)
			})
		}
	}
}

// cellBothWays adds a second cell with one value to a network. A cell is nil if it does not get that value.
func cellBothWays(column, value string) (fromFile, fromEdit *network.Cell) {
	axes := []string{"lon", "lat"}
	for _, other := range [][]string{{"x", "y"}, {"q", "r"}} {
		if slices.Contains(other, column) {
			axes = other
		}
	}
	headings := []string{"cell", axes[0], axes[1], "azimuth", "site", "layer", "blocked"}
	first, second := []string{"A", "1", "1", "", "", "", ""}, []string{"B", "2", "2", "", "", "", ""}
	second[slices.Index(headings, column)] = value
	read := func(rows ...[]string) *input.Input {
		return readTown(input.Sources{Cells: file("cells.csv", csvText(rows...)), Columns: chosenAsNamed(headings)})
	}
	if in := read(headings, first, second); in != nil {
		cell := in.Network.Cells[1]
		if cell.Position != nil && (cell.Azimuth != nil) == (second[3] != "") && (cell.Site+cell.Layer != "") == (second[4]+second[5] != "") {
			fromFile = &cell
		}
	}

	edit := network.CellEdit{
		Name: second[0], Position: &network.Position{X: parseFloat(second[1]), Y: parseFloat(second[2])}, Site: &second[4], Layer: &second[5],
	}
	if second[3] != "" {
		edit.Azimuth = new(parseFloat(second[3]))
	}
	var err error
	if edit.Block, err = formfield.ParseChannels("blocked", second[6]); err != nil {
		return fromFile, nil
	}
	if edited, _, err := read(headings, first).Network.Edited(network.Edit{AddCells: []network.CellEdit{edit}}); err == nil {
		fromEdit = &edited.Cells[1]
	}
	return fromFile, fromEdit
}

// chosenAsNamed keeps odd values from deciding what a column holds.
func chosenAsNamed(headings []string) (columns formats.Columns) {
	for _, heading := range headings {
		columns = append(columns, formats.ColumnChoice{Field: formats.Field(heading), Heading: heading})
	}
	return columns
}

func TestFilesAndEditsTakeTheSameSeparations(t *testing.T) {
	cells := file("cells.csv", cellsText)
	for _, other := range []string{"A", "B"} {
		for separation, accepted := range map[int]bool{-1: false, 0: true, limits.MaxSeparation: true, limits.MaxSeparation + 1: false} {
			in := readTown(input.Sources{Cells: cells, Separations: file("s.csv", fmt.Sprintf("cell,other,separation\nA,%s,%d", other, separation))})
			row := network.SeparationEdit{CellPair: network.CellPair{Cell: "A", Other: other}, Separation: separation}
			edited, _, err := readTown(input.Sources{Cells: cells}).Network.Edited(network.Edit{SetSeparations: []network.SeparationEdit{row}})
			if (in != nil) != accepted || (err == nil) != accepted {
				t.Errorf("%v: the file is accepted: %t; the edit gives %v", row, in != nil, err)
			} else if accepted {
				expect.Equal(t, edited.Separations, in.Network.Separations)
			}
		}
	}
}

func TestFilesAndEditsTakeTheSameDemand(t *testing.T) {
	for _, c := range []struct {
		column   string
		amounts  []float64 // all for cell A
		accepted bool
	}{
		{"demand", []float64{0}, true},
		{"demand", []float64{network.MaxDemand}, true},
		{"demand", []float64{network.MaxDemand + 1}, false},
		{"demand", []float64{-1}, false},
		{"demand", []float64{1, 2}, false},
		{"erlangs", []float64{network.MaxErlangs}, true},
		{"erlangs", []float64{network.MaxErlangs + 0.5}, false},
		{"erlangs", []float64{-0.5}, false},
		{"erlangs", []float64{math.NaN()}, false},
	} {
		text := "cell," + c.column
		before := readTown(input.Sources{Cells: file("cells.csv", text+"\nA,1")})
		var demands []network.Demand
		for _, amount := range c.amounts {
			demand := network.Demand{Cell: "A", Erlangs: amount}
			if c.column == "demand" {
				demand = network.Demand{Cell: "A", Channels: int(amount)}
			}
			text, demands = text+"\nA,"+words.Decimal(amount), append(demands, demand)
		}
		in := readTown(input.Sources{Cells: file("cells.csv", "cell\nA"), Demand: file("demand.csv", text)})
		edited, err := before.Snapshot.Edited(before.Network, demands)
		if (in != nil) != c.accepted || (err == nil) != c.accepted {
			t.Errorf("%v: the file is accepted: %t; the edit gives %v", c, in != nil, err)
		} else if c.accepted {
			expect.Equal(t, edited, in.Snapshot)
			_, _, err := edited.Grown(before.Network, network.Growth{})
			expect.Equal(t, err, nil)
		}
	}
}

func TestAnEditCannotDeriveMoreNeighborsThanAFile(t *testing.T) {
	cells := "cell,site,x,y\n" + "far,,9000,0\n"
	for i := range int(math.Sqrt(limits.MaxPairs)) + 2 {
		cells += fmt.Sprintf("c%d,Mast,0,0\n", i)
	}
	expect.Equal(t, readTown(input.Sources{Cells: file("cells.csv", cells)}), nil)
	listed := readTown(input.Sources{Cells: file("cells.csv", cells), Neighbors: file("neighbors.csv", "cell,neighbor\nc0,far")})
	_, _, err := listed.Network.Edited(network.Edit{DeriveNeighbors: true})
	expect.Equal(t, fault.FieldOf(err), "neighbors")
}

func TestValuesThatEarlierReleasesStoredStillServe(t *testing.T) {
	ctx, a := t.Context(), openApp(t)
	town := townImport("cell,site,lat,lon\nA,Mill,50,14\nB,Quay,50.01,14\nC,Park,50,14.01\n", "", "")
	id := expect.Must(a.Import(ctx, town)).Network.NetworkID
	old := *expect.Must(a.LoadNetworkNumbered(ctx, id, 1))
	old.Cells = slices.Clone(old.Cells)
	old.Cells[0] = network.Cell{Name: "A", Site: "n/a", Position: &network.Position{X: 200, Y: 50}, Azimuth: new(-30.0)}
	expect.Must(db.Transact(ctx, a.store, func(tx *db.Tx) (NetworkVersion, error) { return tx.AddNetworkVersion(ctx, id, &old, db.Remark{}) }))

	expect.Equal(t, expect.Must(a.SolvePlan(ctx, townPlan(), nil)).Network.Number, 2)
	expect.Equal(t, expect.Must(a.Verify(ctx)).Findings, []Finding{})
	edit := network.Edit{ChangeCells: []network.CellEdit{
		{Name: "A", Block: spectrum.ChannelList{3}},
		{Name: "B", Position: &network.Position{X: 14.02, Y: 50.02}},
	}}
	edited := expect.Must(a.LoadNetwork(ctx, expect.Must(a.EditNetwork(ctx, id, edit, Save{Base: 2})).Version.ID))
	expect.Equal(t, [2]float64{edited.Cells[0].Position.X, *edited.Cells[0].Azimuth}, [2]float64{200, -30})
	expect.Equal(t, len(edited.Neighbors) > 0, true)
	expect.Equal(t, expect.Must(a.RestoreNetwork(ctx, id, 2, Save{Base: 3})).Stored, true)
}
