package formats

import "github.com/chanplan/chanplan/internal/planning"

var demandLayout = layout{part: Demand, series: dateSeries, required: []column{cellColumn}, optional: []column{demandColumn, erlangsColumn, areaColumn}}

// ReadSnapshot reads a table of demand for the network's cells, and gives its
// warnings. The snapshot lists every cell, in the network's order.
func ReadSnapshot(file File, network *planning.Network) (*planning.Snapshot, []string, error) {
	t, err := openTable(file, demandLayout)
	if err != nil {
		return nil, nil, err
	}
	t.askForDate()
	snapshots, err := t.readSnapshots(network, []int{t.places[demandColumn]})
	if err != nil {
		return nil, nil, err
	}
	return snapshots[0], t.warnings, nil
}

// readSnapshots reads the demand at each of the places.
func (t *table) readSnapshots(network *planning.Network, places []int) ([]*planning.Snapshot, error) {
	if !t.has(erlangsColumn) {
		t.require(demandColumn)
	}
	t.warnOfTwoUnits()
	if err := t.err(); err != nil {
		return nil, err
	}
	demands := make([]demandList, len(places))
	names, rows := namesOf(network), firstRows{}
	for t.next() {
		name := ""
		if cell, ok := t.cell(cellColumn, names); ok {
			name = network.Cells[cell].Name
			rows.add(t, name)
		}
		for i, place := range places {
			t.places[demandColumn] = place
			demands[i].read(t, name)
		}
	}
	if len(rows) == 0 && t.total == 0 {
		t.problemf("", "there are no cells under the header")
	}
	snapshots := make([]*planning.Snapshot, len(places))
	for i, place := range places {
		t.places[demandColumn] = place
		snapshots[i] = demands[i].snapshot(t, network)
	}
	return snapshots, t.err()
}

func (t *table) warnOfTwoUnits() {
	if t.has(erlangsColumn) && t.has(demandColumn) {
		t.warnf("the demand column is used, and erlangs is ignored")
	}
}

func (t *table) inErlangs() bool { return t.has(erlangsColumn) && !t.has(demandColumn) }

// A demandList gathers the demand or erlangs column of a table.
type demandList struct{ byCell map[string]planning.Demand }

func (d *demandList) read(t *table, cell string) {
	if d.byCell == nil {
		d.byCell = map[string]planning.Demand{}
	}
	switch {
	case t.inErlangs() && t.text(erlangsColumn) != "":
		d.byCell[cell] = planning.Demand{Erlangs: t.number(erlangsColumn, 0, planning.MaxErlangs)}
	case t.text(demandColumn) != "":
		d.byCell[cell] = planning.Demand{Channels: t.count(demandColumn, planning.MaxDemand)}
	}
}

func (d *demandList) snapshot(t *table, network *planning.Network) *planning.Snapshot {
	snapshot := &planning.Snapshot{Unit: planning.InChannels, Demands: make([]planning.Demand, len(network.Cells))}
	if t.inErlangs() {
		snapshot.Unit = planning.InErlangs
	}
	var leftOut []string
	for i, cell := range network.Cells {
		demand, ok := d.byCell[cell.Name]
		if !ok {
			leftOut = append(leftOut, cell.Name)
		}
		demand.Cell = cell.Name
		snapshot.Demands[i] = demand
	}
	if len(leftOut) > 0 && len(t.spread) > 1 {
		t.warnf("cells with no demand given for %s need nothing: %s", quote(t.header.headings[t.places[demandColumn]]), someOf(leftOut))
	} else if len(leftOut) > 0 {
		t.warnf("cells with no demand given need nothing: %s", someOf(leftOut))
	}
	return snapshot
}
