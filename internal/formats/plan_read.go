package formats

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/chanplan/chanplan/internal/formats/table"
	"github.com/chanplan/chanplan/internal/limits"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/words"
)

// The values of a plan's role column.
const (
	controlRole = "control"
	trafficRole = "traffic"
)

// A listedChannel is a number in a column of channels, which may yet prove a filler.
// It is kept small, since a plan may list millions.
type listedChannel struct {
	number, row     int32
	column          int16 // among the columns of channels
	locked, control bool
}

type listedCell struct {
	name, layer string
	channels    []listedChannel
	unmet       int
	trx         int // the count that its row gives, or 0
	firstRow    int
}

// A planContext is what is known of a plan's cells before it is read. Any of it may be missing.
type planContext struct {
	names   *cellNames
	profile *rules.Profile

	// strict makes a cell that the network lacks an error. A baseline may hold cells that have been removed.
	strict bool
}

type planReader struct {
	*tableReader
	planContext
	cells []listedCell
	index map[string]int

	lockPlaces []int // by column of channels
	unmetPlace int
	demand     int // of all the rows so far

	nameless, notAvailable rowList
	namelessChannels       int
	sawUnreadRoles         bool
}

// ReadPlan reads a plan, long or wide, by itself, and gives its warnings. With a
// network, a cell that it lacks is an error.
func ReadPlan(file File, network *network.Network) (*plan.Plan, []string, error) {
	in := &Input{}
	if network != nil {
		in.names = namesOf(network)
	}
	return in.ReadPlan(file, network != nil)
}

// readPlan reads the channels of a table whose columns are chosen.
func readPlan(t *tableReader, context planContext) *plan.Plan {
	r := &planReader{tableReader: t, planContext: context, unmetPlace: placeOf(t, "unmet")}
	r.cells, r.index = make([]listedCell, 0, len(t.records)), make(map[string]int, len(t.records))
	for _, column := range t.mapping.Channels {
		place := placeOf(t, table.Fold(t.header.headings[column.Place])+"locked")
		if place == absent {
			place = t.places[table.Locked]
		}
		r.lockPlaces = append(r.lockPlaces, place)
	}
	r.warnOfUnreadLocks()
	for t.next() {
		r.readRow()
		r.warnOfUnreadRoles()
		t.within(limits.Cells, len(r.cells))
		t.within(limits.TotalDemand, r.demand)
	}
	r.dropFillers()
	t.warnOf(r.notAvailable, "#N/A is read as no channel")
	if r.namelessChannels > 0 {
		t.warnOf(r.nameless, fmt.Sprintf("%s on air under no cell's name, and not planned around", words.CountIs(r.namelessChannels, "channel")))
	}
	return r.plan()
}

func placeOf(t *tableReader, folded string) int {
	return slices.IndexFunc(t.header.headings, func(heading string) bool { return table.Fold(heading) == folded })
}

func (r *planReader) readRow() {
	if r.lacksName() {
		var channels []listedChannel
		r.attempt(func() { channels = r.readChannels(r.layer()) })
		if channels = slices.DeleteFunc(channels, func(c listedChannel) bool { return c.number == 0 }); len(channels) > 0 {
			r.nameless.add(r.row, "", "")
			r.namelessChannels += len(channels)
		}
		return
	}
	name, layer, ok := r.readName()
	if !ok {
		return
	}
	i, repeated := r.index[name]
	if !repeated {
		i, r.index[name] = len(r.cells), len(r.cells)
		r.cells = append(r.cells, listedCell{name: name, layer: layer, firstRow: r.row})
		if r.has(table.Demand) {
			r.cells[i].trx, _ = strconv.Atoi(r.text(table.Demand))
		}
	}
	cell, problems := &r.cells[i], r.total
	channels := r.readChannels(layer)
	if repeated && !r.continues(cell, &channels) {
		r.valueProblemf(table.Cell, "cell %s is already in row %d", quote(name), cell.firstRow)
		return
	}
	cell.channels, r.demand = append(cell.channels, channels...), r.demand+max(1, len(channels))
	if r.mapping.RowEach && len(r.mapping.Channels) == 1 && len(channels) == 0 && r.total == problems {
		r.readUnmetRow(cell)
	}
	if trxPlace := r.places[table.Demand]; r.unmetPlace != absent {
		if r.valueAt(table.Demand, r.unmetPlace) != "" {
			cell.unmet = r.count(table.Demand, network.MaxDemand)
		}
		r.places[table.Demand], r.demand = trxPlace, r.demand+cell.unmet
	}
}

// readName gives the row's cell and its layer. It fails for a cell that is not to be read.
func (r *planReader) readName() (name, layer string, ok bool) {
	if name, ok = r.name(table.Cell); !ok || r.names == nil {
		return name, r.layer(), ok
	}
	plain, _ := r.plainName(table.Cell)
	cell, full, known := r.find(table.Cell, plain, r.names)
	switch {
	case known:
		return full, cmp.Or(r.names.cells[cell].Layer, r.layer()), true
	case r.names.leftOut[full]:
		return "", "", false
	case r.strict:
		r.valueProblemf(table.Cell, "unknown cell %s%s", quote(full), r.names.hint(full))
	case r.names.isAmbiguous(full) && r.qualified(table.Cell, plain) == plain:
		r.valueProblemf(table.Cell, "cell %s could be any of %s; write that name, or add a column area", quote(full), someOf(r.names.inAreas[full]))
	}
	return name, r.layer(), true
}

// continues says whether a row adds to a cell that an earlier row began. The
// control channel that such a row repeats is taken off its channels.
func (r *planReader) continues(cell *listedCell, channels *[]listedChannel) bool {
	if !r.mayRepeatCells() || !r.mapping.Channels[0].Control {
		return r.mayRepeatCells()
	}
	if len(*channels) > 0 && (*channels)[0].control {
		at := slices.IndexFunc(cell.channels, func(c listedChannel) bool { return c.control })
		if at >= 0 && cell.channels[at].number != (*channels)[0].number {
			return false
		} else if at >= 0 {
			*channels = (*channels)[1:]
		}
	}
	return r.mapping.RowEach || !slices.ContainsFunc(*channels, func(c listedChannel) bool {
		return c.number != 0 && slices.ContainsFunc(cell.channels, func(held listedChannel) bool { return held.number == c.number })
	})
}

func (r *planReader) readUnmetRow(cell *listedCell) {
	if r.width <= r.places[table.Channel] && r.sheetName == "" && r.layout.part == Plan { // a sheet stores no blanks
		r.rowProblemf("the row ends before the column channel; an unmet channel needs its delimiter")
	} else if r.flag(table.Locked) {
		r.valueProblemf(table.Channel, "the row is locked and has no channel")
	}
	cell.unmet++
}

// isControlRow reads the row's role.
func (r *planReader) isControlRow() bool {
	text := r.text(table.Role)
	control, ok := table.ParseRole(text)
	if !ok && text != "" {
		r.valueProblemf(table.Role, "%s is neither control nor traffic", quote(text))
	}
	return control
}

// plan puts each cell's control channel first.
func (r *planReader) plan() *plan.Plan {
	byColumn := r.mapping.Channels[0].Control
	p := &plan.Plan{HasRoles: byColumn || r.has(table.Role) && len(r.values.Values(r.places[table.Role])) > 0}
	var repeating []string
	var uncontrolled, overCount, crowded rowList
	for _, cell := range r.cells {
		row, controlRow := plan.CellPlan{Cell: cell.name, Unmet: cell.unmet}, 0
		for _, c := range cell.channels {
			at, listedIn := len(row.Channels), int(c.row)
			switch {
			case !c.control:
			case controlRow == listedIn:
				r.problemf(r.placeIn(listedIn, r.mapping.Channels[c.column].Place), "cell %s has 2 control channels", quote(cell.name))
			case controlRow != 0:
				r.problemf(r.placeIn(listedIn, r.places[table.Role]), "cell %s already has a control channel in row %d", quote(cell.name), controlRow)
			default:
				at, controlRow = 0, listedIn
			}
			row.Channels = slices.Insert(row.Channels, at, plan.Assignment{Channel: int(c.number), Locked: c.locked})
		}
		// A traffic channel must not pass as control unseen, by coming first.
		if p.HasRoles && len(row.Channels) > 0 && controlRow == 0 && byColumn {
			uncontrolled.add(cell.firstRow, cell.name, "")
		} else if p.HasRoles && len(row.Channels) > 0 && controlRow == 0 {
			r.problemf(r.placeIn(cell.firstRow, r.places[table.Role]), "cell %s has no control channel", quote(cell.name))
		}
		if cell.trx > 0 && len(row.Channels) > cell.trx {
			overCount.add(cell.firstRow, cell.name, "")
		} else if byColumn && cell.trx == 0 && len(row.Channels) > table.UsualTRX {
			crowded.add(cell.firstRow, cell.name, "")
		}
		// A repeated channel is for an audit to count as a violation.
		if len(row.ChannelSet()) < len(row.Channels) {
			repeating = append(repeating, cell.name)
		}
		if row.Demand() > 0 {
			p.Cells = append(p.Cells, row)
		}
	}
	r.warnOf(uncontrolled, "cells with traffic channels and no control channel take the first for it")
	r.warnOf(overCount, "cells that list more channels than their TRX count, as with hopping, which is not modelled, release the rest")
	r.warnOf(crowded, fmt.Sprintf("cells have over %d channels, as when 12-40 is read as a range and means two", table.UsualTRX))
	if len(repeating) > 0 {
		r.warnf("cells that list a channel twice: %s", someOf(repeating))
	}
	if len(p.Cells) == 0 && r.layout.part == Plan {
		r.warnf("the plan has no rows")
	}
	return p
}

// warnOfUnreadRoles finds roles under a heading such as "Type", which is too
// vague to be taken for them unasked.
func (r *planReader) warnOfUnreadRoles() {
	if r.sawUnreadRoles || !r.mapping.RowEach || r.mapping.Channels[0].Control || r.has(table.Role) {
		return
	}
	for place, value := range r.fields {
		if (strings.EqualFold(value, "bcch") || strings.EqualFold(value, controlRole)) && r.mapping.FieldsAt(place) == nil {
			r.sawUnreadRoles = true
			r.warnOfUnread(table.Role, "roles", place)
			return
		}
	}
}

var mayHoldLocks = headingPattern(`(is)?(locked|frozen|freeze|fix|fixed|pinned|keep)(channels?|arfcn|flag|bcch|tch)?`)

// warnOfUnreadLocks keeps a channel that must stay from being retuned in silence.
func (r *planReader) warnOfUnreadLocks() {
	if place := slices.IndexFunc(r.header.headings, mayHoldLocks); place != absent && !r.has(table.Locked) {
		r.warnOfUnread(table.Locked, "locks", place)
	}
}

func (r *planReader) warnOfUnread(f table.Field, what string, place int) {
	advice := cmp.Or(r.flagAdvice("give %s", r.choiceFlag(f, place)), "choose it for "+f.String())
	r.warnf("the column %s is ignored; if it holds the %s, %s", quote(r.header.headings[place]), what, advice)
}
