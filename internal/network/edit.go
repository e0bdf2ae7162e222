package network

import (
	"slices"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/optional"
	"github.com/chanplan/chanplan/internal/spectrum"
	"github.com/chanplan/chanplan/internal/words"
)

// An Edit is a set of changes to a network. It names its cells, and says
// nothing of what stays, so it also applies to a later version.
type Edit struct {
	AddCells, ChangeCells []CellEdit
	RemoveCells           []string // with every row that names them

	// Both lists act on the two directions of a pair.
	AddNeighbors, RemoveNeighbors []CellPair

	SetSeparations    []SeparationEdit
	RemoveSeparations []CellPair

	// DeriveNeighbors replaces the neighbor list with one from the positions,
	// before the neighbors above are added and removed.
	DeriveNeighbors bool
}

// A CellEdit sets those properties of a cell that are not nil.
type CellEdit struct {
	Name       string
	Site       *string
	Layer      *string
	Position   *Position
	NoPosition bool
	Azimuth    *float64
	NoAzimuth  bool

	// Block adds to the cell's blocked channels, and Unblock takes from them.
	Block, Unblock spectrum.ChannelList
}

// A CellPair names two cells, in either order.
type CellPair struct{ Cell, Other string }

// A SeparationEdit replaces every rule, and every earlier row, for its pair.
type SeparationEdit struct {
	CellPair
	Separation int
}

// Edited gives a valid copy of the network with the changes made. Neighbors
// that came from positions follow the cells, until they are edited by hand.
// Errors are tied to cell, site, layer, position, azimuth, blocked, neighbors or
// separations.
func (n *Network) Edited(edit Edit) (edited *Network, warnings []string, err error) {
	e := &editor{index: n.Index(), layered: !slices.Contains(n.LayerNames(), ""), Network: &Network{
		Coordinates: n.Coordinates, NeighborsDerived: n.NeighborsDerived,
		Cells: slices.Clone(n.Cells), Neighbors: slices.Clone(n.Neighbors),
		Separations: slices.Clone(n.Separations), Interference: slices.Clone(n.Interference),
	}}
	steps := []func(Edit) error{e.removeCells, e.addCells, e.changeCells, e.deriveNeighbors, e.editNeighbors, e.editSeparations}
	for _, step := range steps {
		if err := step(edit); err != nil {
			return nil, nil, err
		}
	}
	if err := e.Validate(); err != nil {
		return nil, nil, err
	}
	return e.Network, e.warnings, nil
}

type editor struct {
	*Network
	index    map[string]int
	layered  bool // whether every cell had a layer
	blocked  int  // channels in the lists that the edit has rewritten
	moved    bool // whether neighbors derived from positions may have changed
	warnings []string
}

func (e *editor) find(field, name string) (int, error) {
	cell, ok := e.index[name]
	if !ok {
		return 0, fault.InvalidField(field, "there is no cell %q", name)
	}
	return cell, nil
}

func (e *editor) removeCells(edit Edit) error {
	if len(edit.RemoveCells) == 0 {
		return nil
	}
	const gone = -1
	place := make([]int, len(e.Cells))
	for _, name := range edit.RemoveCells {
		cell, err := e.find("cell", name)
		if err != nil {
			return err
		}
		place[cell] = gone
	}
	kept := e.Cells[:0]
	for i, cell := range e.Cells {
		if place[i] != gone {
			place[i], kept = len(kept), append(kept, cell)
		}
	}
	if len(kept)+len(edit.AddCells) == 0 {
		return fault.InvalidField("cell", "a network needs at least one cell; archive it if it is no longer used")
	}
	move := func(a, b *int) bool {
		*a, *b = place[*a], place[*b]
		return *a != gone && *b != gone
	}
	e.Neighbors = keepRows(e.Neighbors, func(r *Neighbor) bool { return move(&r.Cell, &r.Neighbor) })
	e.Separations = keepRows(e.Separations, func(r *PairSeparation) bool { return move(&r.Cell, &r.Other) })
	e.Interference = keepRows(e.Interference, func(r *Interference) bool { return move(&r.Cell, &r.Other) })
	e.Cells, e.moved = kept, true
	e.index = e.Index()
	return nil
}

// keepRows filters in place, and lets keep change the rows.
func keepRows[Row any](rows []Row, keep func(*Row) bool) []Row {
	kept := rows[:0]
	for i := range rows {
		if keep(&rows[i]) {
			kept = append(kept, rows[i])
		}
	}
	return kept
}

func (e *editor) addCells(edit Edit) error {
	for _, change := range edit.AddCells {
		name := CleanName(change.Name)
		_, taken := e.index[name]
		switch err := CheckName(name); {
		case name == "":
			return fault.InvalidField("cell", "the cell needs a name")
		case err != nil:
			return fault.InvalidField("cell", "the name %q %w", name, err)
		case taken:
			return fault.InvalidField("cell", "there is already a cell %q", name)
		}
		e.index[name], e.moved = len(e.Cells), true
		e.Cells = append(e.Cells, Cell{Name: name})
		if err := e.change(&e.Cells[len(e.Cells)-1], change); err != nil {
			return err
		}
	}
	return nil
}

func (e *editor) changeCells(edit Edit) error {
	for _, change := range edit.ChangeCells {
		cell, err := e.find("cell", change.Name)
		if err != nil {
			return err
		}
		if err := e.change(&e.Cells[cell], change); err != nil {
			return err
		}
	}
	return nil
}

func (e *editor) changeLayer(cell *Cell, layer *string) error {
	if layer != nil {
		cell.Layer = CleanLayer(*layer)
		if err := CheckOptionalName(cell.Layer); err != nil {
			return fault.InvalidField("layer", "the layer %q %w", cell.Layer, err)
		}
	}
	if e.layered && cell.Layer == "" {
		named := slices.DeleteFunc(e.LayerNames(), func(name string) bool { return name == "" })
		if len(named) > 0 {
			return fault.InvalidField("layer", "cell %s needs a layer, as the other cells have: %s", cell.Name, words.Few(named))
		}
	}
	return nil
}

// change checks only what the edit sets, so that a value from an earlier release blocks no other change.
func (e *editor) change(cell *Cell, edit CellEdit) error {
	before := *cell
	if edit.Site != nil {
		cell.Site = CleanName(*edit.Site)
		if err := CheckOptionalName(cell.Site); err != nil {
			return fault.InvalidField("site", "the site %q %w", cell.Site, err)
		}
	}
	if err := e.changeLayer(cell, edit.Layer); err != nil {
		return err
	}
	if edit.NoPosition {
		cell.Position = nil
	} else if edit.Position != nil {
		if !e.HasPositions() {
			return fault.InvalidField("position", "cell %s cannot have a position, since the other cells have none", cell.Name)
		}
		xRange, yRange := e.Coordinates.Ranges()
		if err := e.Coordinates.checkPosition(*edit.Position, xRange, yRange); err != nil {
			return fault.InvalidField("position", "cell %s: %w", cell.Name, err)
		}
		cell.Position = new(*edit.Position)
	}
	if edit.NoAzimuth {
		cell.Azimuth = nil
	} else if edit.Azimuth != nil {
		if AzimuthRange.Check(*edit.Azimuth) != nil {
			return fault.InvalidField("azimuth", "cell %s: the azimuth %v is not within 360 degrees of north", cell.Name, *edit.Azimuth)
		}
		cell.Azimuth = new(NormalAzimuth(*edit.Azimuth))
	}
	if len(edit.Block)+len(edit.Unblock) > 0 {
		if !edit.Block.Valid() || !edit.Unblock.Valid() {
			return fault.InvalidField("blocked", "cell %s: channels must ascend, from 0 to at most %d", cell.Name, spectrum.MaxChannel)
		}
		cell.Blocked = spectrum.ChannelList(lists.Set(slices.Concat(cell.Blocked, edit.Block))).Without(edit.Unblock)
		e.blocked += len(cell.Blocked)
		if err := checkBlocked(e.blocked); err != nil {
			return fault.Field("blocked", err)
		}
	}
	e.moved = e.moved || cell.Site != before.Site || !optional.Equal(cell.Position, before.Position)
	return nil
}
