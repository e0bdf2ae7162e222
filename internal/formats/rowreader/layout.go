package rowreader

import (
	"slices"

	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/table"
)

// A Layout is the columns of one kind of table.
type Layout struct {
	Part               formats.Part
	Required, optional []table.Field

	// supporting fields are not read. They are looked for as evidence about the others.
	supporting []table.Field

	// series is how the wide form, if there is one, spreads a field.
	series series

	// chosen holds the planner's choices for the file being read.
	chosen map[table.Field][]formats.ColumnChoice
}

var (
	// ChannelFields make up a plan.
	ChannelFields = []table.Field{table.Channel, table.BCCH, table.TCH, table.Role, table.Locked}
	areaFields    = []table.Field{table.Area, table.OtherArea}

	// keptFields mean nothing to any rule, and are kept as tags under their own names.
	keptFields = []table.Field{table.BSIC, table.Height, table.Tilt, table.Beamwidth, table.VerticalBeamwidth, table.Power}
)

// The layouts of our tables.
var (
	CellsLayout = Layout{
		Part:     formats.Cells,
		Required: []table.Field{table.Cell},
		optional: slices.Concat([]table.Field{
			table.Site, table.X, table.Y, table.Lat, table.Lon, table.Q, table.R, table.Azimuth, table.Layer,
			table.Blocked, table.Demand, table.Erlangs, table.Area,
		}, ChannelFields, keptFields),
	}
	NeighborsLayout = Layout{
		Part: formats.Neighbors, series: neighborSeries, Required: []table.Field{table.Cell, table.Neighbor}, optional: areaFields,
	}
	SeparationsLayout = Layout{
		Part: formats.Separations, Required: []table.Field{table.Cell, table.Other, table.Separation},
		optional: append([]table.Field{table.AtLeast}, areaFields...),
	}
	InterferenceLayout = Layout{
		Part: formats.Interference, Required: []table.Field{table.Cell, table.Other, table.Co},
		optional: append([]table.Field{table.Adjacent}, areaFields...),
	}
	DemandLayout = Layout{
		Part: formats.Demand, series: dateSeries, Required: []table.Field{table.Cell},
		optional: []table.Field{table.Demand, table.Erlangs, table.Area}, supporting: []table.Field{table.Site},
	}
	PlanLayout = Layout{
		Part: formats.Plan, Required: []table.Field{table.Cell, table.Channel},
		optional:   []table.Field{table.BCCH, table.TCH, table.Role, table.Locked, table.Area},
		supporting: []table.Field{table.Site, table.Layer, table.Demand},
	}
	ScopeLayout = Layout{
		Part: formats.Scope, Required: []table.Field{table.Cell}, optional: []table.Field{table.Area}, supporting: []table.Field{table.Site},
	}
)

// Layouts lists the tables of an input, and then a plan.
func Layouts() []Layout {
	return []Layout{CellsLayout, NeighborsLayout, SeparationsLayout, InterferenceLayout, DemandLayout, PlanLayout}
}

// fields lists those that the table is read for.
func (l Layout) fields() []table.Field { return slices.Concat(l.Required, l.optional) }

func (l Layout) allFields() []table.Field { return slices.Concat(l.fields(), l.supporting) }

// fieldOf says which of the layout's fields a heading may name, and how plainly.
// All columns of channels count as Channel.
func (l Layout) fieldOf(text string) (field table.Field, fit table.Fit) {
	const longestHeading = 1000 // rows of data are tried as headers too, and may hold megabytes
	if text == "" || len(text) > longestHeading || table.IsNumber(text) && l.series.has == nil {
		return 0, table.NoFit
	}
	heading, folded := table.ParseHeading(text), table.Fold(text)
	for _, f := range l.fields() {
		own := heading.Fit(f)
		if folded != "" && slices.ContainsFunc(l.chosen[f], func(c formats.ColumnChoice) bool { return table.Fold(c.Heading) == folded }) {
			own = table.Usual + 1
		}
		if own > fit {
			field, fit = f, own
		}
	}
	switch {
	case fit < table.Loose && l.series.has != nil && l.series.has(text):
		return l.series.field, table.Usual
	case field.HoldsChannels() && fit == table.Hinted && l.Part == formats.Plan:
		return table.Channel, table.Loose
	case field.HoldsChannels():
		return table.Channel, fit
	}
	return field, fit
}
