// Package cellnames finds a network's cells by the names that files give them,
// and suggests a cell for a name that is nearly right.
package cellnames

import (
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/table"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/words"
)

// An Index finds a network's cells by name.
type Index struct {
	Cells  []network.Cell
	ByName map[string]int
	loose  map[string][]string // by Loose; built at the first unknown name

	// InAreas has, by their number, the cells that are named after an area too.
	InAreas map[string][]string

	// LeftOut are the cells that a filter took out of the network.
	LeftOut map[string]bool

	Identities
}

// Of indexes a network's cells.
func Of(network *network.Network) *Index {
	names := &Index{Cells: network.Cells, ByName: network.Index(), InAreas: map[string][]string{}}
	for _, cell := range network.Cells {
		if area, number, ok := strings.Cut(cell.Name, AreaMark); ok && formats.IsDigits(area) {
			names.InAreas[number] = append(names.InAreas[number], cell.Name)
		}
	}
	return names
}

// IsCell recognizes a name that may stand for a cell, as evidence about a column.
func (n *Index) IsCell(text string) bool {
	name := formats.CleanName(text)
	_, ok := n.ByName[name]
	return ok || n.LeftOut[name] || len(name) > 2 && len(n.InAreas[name]) > 1
}

// IsAmbiguous says whether an unknown name is the number of cells in several areas.
func (n *Index) IsAmbiguous(name string) bool { return len(n.InAreas[name]) > 1 }

// IsMisspelt says whether an unknown name is a cell's but for case, leading zeros or empty decimals.
func (n *Index) IsMisspelt(name string) bool {
	plain := func(name string) string {
		return strings.TrimLeft(formats.WholeNumber.ReplaceAllString(name, "$1"), "0")
	}
	return slices.ContainsFunc(n.near(name), func(cell string) bool { return strings.EqualFold(plain(cell), plain(name)) })
}

// Hint points out the cells that name may stand for: one that a spreadsheet
// changed, or those that have it as their number within an area.
func (n *Index) Hint(name string) string {
	if question := n.question(name); question != "" {
		return "; " + question
	}
	return ""
}

func (n *Index) question(name string) string {
	var matches []string
	for _, match := range n.near(name) {
		matches = append(matches, words.Quote(match))
	}
	if matches == nil {
		return ""
	}
	return "did you mean " + strings.Join(matches, " or ") + "?"
}

func (n *Index) near(name string) []string {
	if n.loose == nil {
		n.loose = make(map[string][]string, len(n.Cells))
		for _, cell := range n.Cells {
			keys := []string{Loose(cell.Name)}
			if _, number, ok := strings.Cut(cell.Name, AreaMark); ok && formats.WholeNumber.MatchString(number) {
				keys = append(keys, Loose(number))
			}
			for _, key := range slices.Compact(keys) {
				if len(n.loose[key]) < MaxHints {
					n.loose[key] = append(n.loose[key], cell.Name)
				}
			}
		}
	}
	return n.loose[Loose(name)]
}

// MaxHints is the most that a message suggests.
const MaxHints = 3

// Loose drops case, leading zeros, empty decimals and what joins words.
func Loose(name string) string {
	return strings.TrimLeft(table.Fold(formats.WholeNumber.ReplaceAllString(name, "$1")), "0")
}

// NearMatches warns of a plan's cells that the network lacks but nearly has.
// They would otherwise pass for cells that have been removed.
func NearMatches(file string, plan *plan.Plan, network *network.Network) []string {
	names := Of(network)
	var near []string
	for _, cell := range plan.Cells {
		if _, ok := names.ByName[cell.Cell]; !ok && names.near(cell.Cell) != nil {
			near = append(near, cell.Cell)
		}
	}
	r := formats.Report{File: file}
	if len(near) == 1 {
		r.Warnf("cell %s is not in the network%s", words.Quote(near[0]), names.Hint(near[0]))
	} else if len(near) > 1 {
		r.Warnf("cells that are not in the network, but nearly: %s. For %s, %s",
			formats.QuoteFew(near), words.Quote(near[0]), names.question(near[0]))
	}
	return r.Warnings
}

// AreaMark joins a location area and a cell's number into a name.
const AreaMark = "-"
