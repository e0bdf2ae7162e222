package main

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"

	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/synth"
	"github.com/chanplan/chanplan/internal/words"
)

type generateCommand struct {
	Dir      string  `arg:"" help:"A new or empty folder."`
	Cells    int     `required:"" placeholder:"N" help:"How many cells. They need 2.3 channels on average."`
	Seed     uint64  `default:"1" help:"The same seed gives the same network."`
	Channels int     `placeholder:"K" help:"Limit the band to channels 1 to K."`
	Grow     float64 `placeholder:"SHARE" help:"Also write demand-next.csv, where this share of the cells need one more channel."`
}

func (c *generateCommand) Run(out io.Writer) error {
	if c.Cells < 1 || c.Channels < 0 || !(c.Grow >= 0 && c.Grow <= 1) {
		return errors.New("--cells must be 1 or more, --channels 0 or more, and --grow from 0 to 1")
	}
	if entries, _ := os.ReadDir(c.Dir); len(entries) > 0 {
		return fmt.Errorf("%s: the folder is not empty", c.Dir)
	}
	town := synth.Sectored(synth.Spec{Cells: c.Cells, Seed: c.Seed, Channels: c.Channels})
	var profile bytes.Buffer
	if err := errors.Join(town.Profile.Validate(), formats.WriteProfile(&profile, town.Profile)); err != nil {
		return err
	}
	if err := os.MkdirAll(c.Dir, 0o755); err != nil {
		return err
	}
	err := errors.Join(
		os.WriteFile(filepath.Join(c.Dir, "profile.toml"), profile.Bytes(), 0o644),
		c.writeTable("cells.csv", cellRows(town.Network)),
		c.writeTable("neighbors.csv", neighborRows(town.Network)),
		c.writeTable("demand.csv", demandRows(town.Snapshot)),
	)
	if err == nil && c.Grow > 0 {
		err = c.writeTable("demand-next.csv", demandRows(synth.Grow(town.Snapshot, town.Network, synth.Growth{Seed: c.Seed, Share: c.Grow})))
	}
	if err != nil {
		return err
	}
	channels := 0
	for _, demand := range town.Snapshot.Demands {
		channels += demand.Channels
	}
	_, err = fmt.Fprintf(out, "%s: %d cells that need %d channels\n", c.Dir, c.Cells, channels)
	return err
}

func (c *generateCommand) writeTable(name string, rows [][]string) error {
	file, err := os.Create(filepath.Join(c.Dir, name))
	if err != nil {
		return err
	}
	return errors.Join(csv.NewWriter(file).WriteAll(rows), file.Close())
}

func cellRows(network *network.Network) [][]string {
	rows := [][]string{{"cell", "site", "x", "y", "azimuth", "blocked"}}
	for _, cell := range network.Cells {
		rows = append(rows, []string{
			cell.Name, cell.Site, words.Decimal(cell.Position.X), words.Decimal(cell.Position.Y), words.Decimal(*cell.Azimuth),
			cell.Blocked.String(),
		})
	}
	return rows
}

func neighborRows(network *network.Network) [][]string {
	rows := [][]string{{"cell", "neighbor"}}
	for _, pair := range network.Neighbors {
		rows = append(rows, []string{network.Cells[pair.Cell].Name, network.Cells[pair.Neighbor].Name})
	}
	return rows
}

func demandRows(snapshot *network.Snapshot) [][]string {
	rows := [][]string{{"cell", "demand"}}
	for _, demand := range snapshot.Demands {
		rows = append(rows, []string{demand.Cell, strconv.Itoa(demand.Channels)})
	}
	return rows
}
