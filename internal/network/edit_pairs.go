package network

import (
	"slices"

	"github.com/chanplan/chanplan/internal/fault"
)

func (e *editor) findPair(field string, pair CellPair) ([2]int, error) {
	cell, err := e.find(field, pair.Cell)
	if err != nil {
		return [2]int{}, err
	}
	other, err := e.find(field, pair.Other)
	return Unordered(cell, other), err
}

func (e *editor) findPairs(field string, pairs []CellPair) (map[[2]int]bool, error) {
	found := make(map[[2]int]bool, len(pairs))
	for _, pair := range pairs {
		key, err := e.findPair(field, pair)
		if err != nil {
			return nil, err
		}
		found[key] = true
	}
	return found, nil
}

func (e *editor) deriveNeighbors(edit Edit) error {
	if edit.DeriveNeighbors && !e.HasPositions() {
		return fault.InvalidField("neighbors", "the cells have no positions to derive neighbors from")
	}
	if edit.DeriveNeighbors || e.NeighborsDerived && e.moved && e.HasPositions() {
		e.Neighbors, e.warnings = DeriveNeighbors(e.Network)
		if e.NeighborsDerived = true; len(e.Neighbors) == 0 {
			return fault.Field("neighbors", CheckDerivedNeighbors(e.Network))
		}
	}
	return nil
}

func (e *editor) editNeighbors(edit Edit) error {
	if len(edit.AddNeighbors)+len(edit.RemoveNeighbors) == 0 {
		return nil
	}
	removed, err := e.findPairs("neighbors", edit.RemoveNeighbors)
	if err != nil {
		return err
	}
	var added []Neighbor
	absent := map[Neighbor]bool{}
	for _, pair := range edit.AddNeighbors {
		key, err := e.findPair("neighbors", pair)
		if err != nil {
			return err
		}
		if key[0] == key[1] {
			return fault.InvalidField("neighbors", "cell %s cannot be its own neighbor", pair.Cell)
		}
		for _, row := range []Neighbor{{key[0], key[1]}, {key[1], key[0]}} {
			added, absent[row] = append(added, row), true
		}
	}
	rows := len(e.Neighbors)
	e.Neighbors = slices.DeleteFunc(e.Neighbors, func(row Neighbor) bool { return removed[Unordered(row.Cell, row.Neighbor)] })
	changed := len(e.Neighbors) < rows
	for _, row := range e.Neighbors {
		delete(absent, row)
	}
	for _, row := range added {
		if absent[row] {
			e.Neighbors, absent[row], changed = append(e.Neighbors, row), false, true
		}
	}
	if changed && e.NeighborsDerived && e.HasPositions() {
		e.warnings = append(e.warnings, "the neighbors are now a list of their own, and no longer follow the cells' positions")
	}
	e.NeighborsDerived = e.NeighborsDerived && !changed
	return nil
}

func (e *editor) editSeparations(edit Edit) error {
	replaced, err := e.findPairs("separations", edit.RemoveSeparations)
	if err != nil {
		return err
	}
	var added []PairSeparation
	set := map[[2]int]bool{}
	for _, row := range edit.SetSeparations {
		key, err := e.findPair("separations", row.CellPair)
		switch {
		case err != nil:
			return err
		case set[key]:
			return fault.InvalidField("separations", "cells %s and %s are given two separations", row.Cell, row.Other)
		}
		if err := checkSeparation(row.Cell, row.Other, row.Separation); err != nil {
			return fault.Field("separations", err)
		}
		set[key], replaced[key] = true, true
		added = append(added, PairSeparation{Cell: key[0], Other: key[1], Separation: row.Separation})
	}
	e.Separations = slices.DeleteFunc(e.Separations, func(row PairSeparation) bool { return replaced[Unordered(row.Cell, row.Other)] })
	e.Separations = append(e.Separations, added...)
	return nil
}
