package export

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/celltable"
	"github.com/chanplan/chanplan/internal/formats/rowreader"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/words"
)

// NetworkFiles gives the files of a folder that input.Read reads back as the same
// network, profile and snapshot. The snapshot may be nil; its demand for cells
// that the network lacks is left out.
func NetworkFiles(net *network.Network, profile rules.Profile, snapshot *network.Snapshot) ([]formats.File, error) {
	var files []formats.File
	var err error
	add := func(wanted bool, name string, write func(io.Writer) error) {
		if wanted {
			var data bytes.Buffer
			err = errors.Join(err, write(&data))
			files = append(files, formats.File{Name: name, Data: data.Bytes()})
		}
	}
	name := func(cell int) string { return net.Cells[cell].Name }
	cell, other := gridColumn{"cell", textValue}, gridColumn{"other", textValue}

	add(true, formats.CellsCSV, cellsGrid(net).writeCSV)
	add(!derivesAgain(net), formats.NeighborsCSV, gridOf(net.Neighbors, func(n network.Neighbor) []string {
		return []string{name(n.Cell), name(n.Neighbor)}
	}, cell, gridColumn{"neighbor", textValue}).writeCSV)
	add(len(net.Separations) > 0, formats.SeparationsCSV, separationsGrid(net).writeCSV)
	add(len(net.Interference) > 0, formats.InterferenceCSV, gridOf(net.Interference, func(p network.Interference) []string {
		return []string{name(p.Cell), name(p.Other), words.Decimal(p.Co), words.Decimal(p.Adjacent)}
	}, cell, other, gridColumn{"co", numberValue}, gridColumn{"adjacent", numberValue}).writeCSV)
	add(snapshot != nil, formats.DemandCSV, func(w io.Writer) error { return demandGrid(net, snapshot).writeCSV(w) })
	add(true, formats.ProfileTOML, func(w io.Writer) error { return formats.WriteProfile(w, profile) })
	return files, err
}

// derivesAgain says whether reading with no neighbor list gives these neighbors.
func derivesAgain(net *network.Network) bool {
	if !net.NeighborsDerived {
		return false
	}
	again := *net
	again.Neighbors, _ = network.DeriveNeighbors(net)
	return net.Equal(&again)
}

func gridOf[R any](rows []R, record func(R) []string, columns ...gridColumn) grid {
	return grid{columns: columns, rows: func(yield func([]string) bool) {
		for _, row := range rows {
			if !yield(record(row)) {
				return
			}
		}
	}}
}

// cellsGrid has the columns that some cell fills.
func cellsGrid(net *network.Network) grid {
	var columns []gridColumn
	var values []func(network.Cell) string
	add := func(heading string, kind valueKind, value func(network.Cell) string) {
		if slices.ContainsFunc(net.Cells, func(c network.Cell) bool { return value(c) != "" }) {
			columns, values = append(columns, gridColumn{heading, kind}), append(values, value)
		}
	}
	add("cell", textValue, func(c network.Cell) string { return c.Name })
	add("site", textValue, func(c network.Cell) string { return c.Site })
	for _, a := range celltable.PositionAxes {
		if a.Coordinates == net.Coordinates {
			add(a.X.String(), numberValue, coordinateText(func(p network.Position) float64 { return p.X }))
			add(a.Y.String(), numberValue, coordinateText(func(p network.Position) float64 { return p.Y }))
		}
	}
	add("layer", textValue, func(c network.Cell) string { return c.Layer })
	add("azimuth", numberValue, azimuthText)
	add("blocked", textValue, func(c network.Cell) string { return c.Blocked.String() })
	// Alone in its row, a name that holds a delimiter could pass for the header.
	if len(columns) == 1 && slices.ContainsFunc(net.Cells, func(c network.Cell) bool { return strings.ContainsAny(c.Name, ";|") }) {
		columns, values = append(columns, gridColumn{"site", textValue}), append(values, func(network.Cell) string { return "" })
	}
	firstTag := len(columns)
	for _, name := range net.TagNames() {
		add(name, textValue, func(c network.Cell) string { return c.Tags.Get(name) })
	}
	rows, headings := make([][]string, len(net.Cells)), make([]string, len(columns))
	for i, cell := range net.Cells {
		rows[i] = make([]string, len(values))
		for k, value := range values {
			rows[i][k] = value(cell)
		}
	}
	for i, column := range columns {
		headings[i] = column.heading
	}
	for i, heading := range rowreader.SafeHeadings(headings, rows, firstTag) {
		columns[i].heading = heading
	}
	return grid{columns: columns, rows: slices.Values(rows)}
}

// coordinateText leaves a cell without a position blank.
func coordinateText(axis func(network.Position) float64) func(network.Cell) string {
	return func(c network.Cell) string {
		if c.Position == nil {
			return ""
		}
		return words.Decimal(axis(*c.Position))
	}
}

// separationsGrid has the column at_least only if some row needs it.
func separationsGrid(net *network.Network) grid {
	columns := []gridColumn{{"cell", textValue}, {"other", textValue}, {"separation", numberValue}}
	if slices.ContainsFunc(net.Separations, func(p network.PairSeparation) bool { return p.AtLeast }) {
		columns = append(columns, gridColumn{"at_least", textValue})
	}
	return gridOf(net.Separations, func(p network.PairSeparation) []string {
		record := []string{net.Cells[p.Cell].Name, net.Cells[p.Other].Name, strconv.Itoa(p.Separation), strconv.FormatBool(p.AtLeast)}
		return record[:len(columns)]
	}, columns...)
}

func demandGrid(net *network.Network, snapshot *network.Snapshot) grid {
	heading, amounts := "demand", snapshot.Amounts()
	if snapshot.Unit == network.InErlangs {
		heading = "erlangs"
	}
	return gridOf(net.Cells, func(c network.Cell) []string { return []string{c.Name, words.Decimal(amounts[c.Name])} },
		gridColumn{"cell", textValue}, gridColumn{heading, numberValue})
}

// WriteZip packs files into an archive.
func WriteZip(w io.Writer, files []formats.File) error {
	archive := zip.NewWriter(w)
	for _, file := range files {
		entry, err := archive.CreateHeader(&zip.FileHeader{Name: file.Name, Method: zip.Deflate, Modified: time.Now()})
		if err != nil {
			return err
		}
		if _, err := entry.Write(file.Data); err != nil {
			return err
		}
	}
	return archive.Close()
}
