package export

import (
	"bufio"
	"encoding/json"
	"io"
	"math"
	"slices"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/words"
)

// Check finds, before there is a plan, a format that the network cannot fill.
func (f Format) Check(net *network.Network) error {
	if f.Type == GeoJSON && !slices.ContainsFunc(net.Cells, func(c network.Cell) bool { return c.Position != nil }) {
		return fault.Invalid("GeoJSON needs positions, and the network has none")
	}
	return nil
}

// writeGeoJSON writes a point for each cell, one a line. Its properties are
// those of the wide form, since map tools label and filter by plain values.
func (e Plan) writeGeoJSON(w io.Writer) error {
	if err := e.Format.Check(e.Network); err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	write := func(parts ...string) {
		for _, part := range parts {
			_, _ = out.WriteString(part) // the first error stays, for Flush
		}
	}
	write(`{"type":"FeatureCollection",`)
	if e.Network.Coordinates != network.Degrees {
		write(`"crs":null,`) // the 2008 specification's way to say that these are not degrees
	}
	write(`"features":[`)
	g, index, between := e.wideGrid(), e.Network.Index(), "\n"
	for row := range g.rows {
		at, ok := index[row[0]]
		if !ok {
			return fault.Invalid("cell %s is not in the network, so it has no position", words.Quote(row[0]))
		}
		cell := e.Network.Cells[at]
		write(between, `{"type":"Feature","geometry":`, geometry(cell.Position, e.Network.Coordinates), `,"properties":{`)
		for i, c := range g.columns {
			write(jsonValue(c.heading, textValue), ":", jsonValue(row[i], c.kind), ",")
		}
		write(`"site":`, jsonValue(cell.Site, textValue), `,"azimuth":`, jsonValue(azimuthText(cell), numberValue), "}}")
		between = ",\n"
	}
	write("\n]}\n")
	return out.Flush()
}

// geometry is null for a cell without a position, as RFC 7946 has it for an unlocated feature.
func geometry(p *network.Position, coordinates network.Coordinates) string {
	if p == nil {
		return "null"
	}
	x, y := mapPosition(*p, coordinates)
	return `{"type":"Point","coordinates":[` + words.Decimal(x) + "," + words.Decimal(y) + "]}"
}

func mapPosition(p network.Position, coordinates network.Coordinates) (x, y float64) {
	switch coordinates {
	case network.Degrees:
		return math.Remainder(p.X, 360), p.Y
	case network.Hexagons:
		return p.X + p.Y/2, p.Y * math.Sqrt(3) / 2
	default:
		return p.X, p.Y
	}
}

func jsonValue(text string, kind valueKind) string {
	switch {
	case text == "":
		return "null"
	case kind != textValue:
		return text
	}
	quoted, _ := json.Marshal(text) // a string always has a JSON form
	return string(quoted)
}

func azimuthText(cell network.Cell) string {
	if cell.Azimuth == nil {
		return ""
	}
	return words.Decimal(*cell.Azimuth)
}
