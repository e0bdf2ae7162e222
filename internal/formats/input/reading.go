package input

import (
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/optional"
)

// A Reading says how an input is read, and what it holds.
type Reading struct {
	Tables []TableReading `json:"tables"`

	// Network is nil if the input cannot be read.
	Network  *Contents `json:"network"`
	Warnings []string  `json:"warnings"`
}

// A TableReading is one table of a Reading.
type TableReading struct {
	Name    formats.Part    `json:"name"`
	File    string          `json:"file"`
	Sheet   *string         `json:"sheet"`
	Rows    int             `json:"rows"`
	Columns []ColumnReading `json:"columns"`
}

// A ColumnReading is one column of a Reading.
type ColumnReading struct {
	Heading           string         `json:"heading"`
	Field             *formats.Field `json:"field"`
	Tag               *string        `json:"tag"`
	LooksLikeChannels bool           `json:"looks_like_channels"`
	Example           string         `json:"example"`
	Why               string         `json:"why"`
}

// Contents counts what an input holds.
type Contents struct {
	Cells            int                `json:"cells"`
	Sites            int                `json:"sites"`
	Positions        int                `json:"positions"`
	Neighbors        int                `json:"neighbors"`
	NeighborsDerived bool               `json:"neighbors_derived"`
	Demand           float64            `json:"demand"`
	DemandUnit       network.DemandUnit `json:"demand_unit"`
	Channels         int                `json:"channels"`
	Layers           []LayerContents    `json:"layers"`
}

// LayerContents counts a layer's cells and their channels on air.
type LayerContents struct {
	Name     string `json:"name"`
	Cells    int    `json:"cells"`
	Channels int    `json:"channels"`
}

// Inspect reads an input as an import would. Beside an error, the reading still has its tables.
func Inspect(sources Sources) (Reading, error) {
	sources.OwnBaseline, sources.EveryDate = true, true
	in, err := Read(sources)
	reading := Reading{Tables: []TableReading{}, Warnings: append([]string{}, in.Warnings...)}
	for _, t := range in.Tables {
		read := TableReading{Name: t.Part, File: t.File, Sheet: optional.NonZero(t.Sheet), Rows: t.RowCount, Columns: []ColumnReading{}}
		for place, use := range t.Columns {
			read.Columns = append(read.Columns, ColumnReading{
				t.Headings[place], optional.NonZero(use.Field), optional.NonZero(use.Tag), use.LooksLikeChannels, use.Example, use.Why,
			})
		}
		reading.Tables = append(reading.Tables, read)
	}
	if err == nil {
		reading.Network = in.Contents()
	}
	return reading, err
}

// Contents counts what the input holds. It is nil without a network.
func (in *Input) Contents() *Contents {
	network := in.Network
	if network == nil {
		return nil
	}
	c := &Contents{
		Cells: len(network.Cells), Neighbors: len(network.Neighbors), NeighborsDerived: network.NeighborsDerived, Layers: []LayerContents{},
	}
	if in.Snapshot != nil {
		c.DemandUnit = in.Snapshot.Unit
		for _, demand := range in.Snapshot.Demands {
			c.Demand += in.Snapshot.Amount(demand)
		}
	}
	held, sites, layers := channelCounts(in.Baseline), map[string]bool{}, map[string]int{}
	for _, cell := range network.Cells {
		if c.Channels += held[cell.Name]; cell.Site != "" {
			sites[cell.Site] = true
		}
		if cell.Position != nil {
			c.Positions++
		}
		if cell.Layer == "" {
			continue
		}
		if _, seen := layers[cell.Layer]; !seen {
			layers[cell.Layer], c.Layers = len(c.Layers), append(c.Layers, LayerContents{Name: cell.Layer})
		}
		c.Layers[layers[cell.Layer]].Cells++
		c.Layers[layers[cell.Layer]].Channels += held[cell.Name]
	}
	c.Sites = len(sites)
	return c
}
