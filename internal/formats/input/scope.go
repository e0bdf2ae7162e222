package input

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/rowreader"
	"github.com/chanplan/chanplan/internal/formats/table"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/words"
)

// ReadScope reads a list of cells or sites, or a table with a column of either, and gives its warnings.
func (in *Input) ReadScope(file formats.File) (network.Scope, []string, error) {
	r := scopeReader{Input: in, Reader: rowreader.Open(file, rowreader.ScopeLayout), sites: map[string]bool{}, spellings: map[string]string{}}
	for _, cell := range in.Network.Cells {
		r.sites[cell.Site] = cell.Site != ""
		r.addSpelling(cell.Name)
		r.addSpelling(cell.Site)
	}
	if len(r.Header.Headings) == 0 && r.FromTop() != nil && !r.IsOverLimit() {
		return nil, nil, fmt.Errorf("%s: it names no cells", r.File)
	}
	if r.Total == 0 {
		r.read()
	}
	if r.Total == 0 && r.scope == nil {
		r.Problemf("", "it names no cells")
	}
	if r.Total > 0 {
		return nil, nil, r.Err()
	}
	return r.scope, r.Reader.Warnings, nil
}

type scopeReader struct {
	*Input
	*rowreader.Reader
	sites     map[string]bool
	spellings map[string]string // the names by their lower case; empty where that is two names
	scope     network.Scope
}

func (r *scopeReader) addSpelling(name string) {
	lower := strings.ToLower(name)
	if known, seen := r.spellings[lower]; seen && known != name {
		name = ""
	}
	r.spellings[lower] = name
}

// nameOf ignores case, unless that tells two names apart.
func (r *scopeReader) nameOf(text string) string {
	name := formats.CleanName(text)
	return cmp.Or(r.spellings[strings.ToLower(name)], name)
}

func (r *scopeReader) isName(text string) bool {
	return r.names.IsCell(r.nameOf(text)) || r.sites[r.nameOf(text)]
}

// eachRow leaves out blank rows, and those that begin with # unless that is part of a name.
func (r *scopeReader) eachRow(visit func(values []string) (goOn bool)) {
	for rows := r.FromTop(); r.Total <= formats.MaxProblems; {
		fields, row, err := rows.Read()
		if r.Row = row; errors.Is(err, io.EOF) {
			return
		} else if err != nil {
			r.RowProblemf("%v", err)
			return
		}
		values := formats.TrimRow(fields)
		isRemark := len(values) > 0 && strings.HasPrefix(values[0], "#") && !r.isName(values[0]) && (values[0] != "#" || len(values) == 1)
		if len(values) > 0 && !isRemark && !visit(values) {
			return
		}
	}
}

// A listHeading is the last row above the first name that can be a header. Its row is 0 if there is none.
type listHeading struct {
	row, place int
	ofSites    bool
	hasOthers  bool // columns beside that of sites
	isTable    bool // it has several columns, and is not one of sites
}

func (r *scopeReader) findHeading() (found listHeading) {
	r.eachRow(func(values []string) bool {
		if slices.ContainsFunc(values, r.isName) {
			return false
		}
		cell := slices.IndexFunc(values, func(text string) bool { return r.heads(text) == table.Cell })
		site := slices.IndexFunc(values, func(text string) bool { return r.heads(text) == table.Site })
		switch {
		case cell >= 0:
			found = listHeading{row: r.Row, place: cell, isTable: len(values) > 1}
		case site >= 0:
			found = listHeading{row: r.Row, place: site, ofSites: true, hasOthers: len(values) > 1}
		case found.row == 0 && len(values) > 1:
			found.isTable = true
		}
		return true
	})
	return found
}

// heads gives Cell or Site for a known heading of those. It is strict, so that no misspelt name passes for one.
func (r *scopeReader) heads(text string) table.Field {
	heading := table.ParseHeading(text)
	cell, site := heading.Fit(table.Cell), heading.Fit(table.Site)
	switch {
	case max(cell, site) == table.NoFit || strings.ContainsAny(text, "0123456789") || r.names.Hint(text) != "":
		return table.FieldCount
	case site > cell:
		return table.Site
	}
	return table.Cell
}

// read takes every value for a name where there is no header, since nothing then tells a remark from a misspelt name.
func (r *scopeReader) read() {
	heading := r.findHeading()
	if heading.isTable {
		r.readTable()
		return
	}
	r.eachRow(func(values []string) bool {
		if heading.hasOthers {
			values = values[min(heading.place, len(values)):min(heading.place+1, len(values))]
		}
		for _, value := range values {
			if value != "" && r.Row > heading.row {
				r.addName(r.nameOf(value), heading)
			}
		}
		return true
	})
}

func (r *scopeReader) addName(name string, heading listHeading) {
	_, isCell := r.names.ByName[name]
	switch {
	case isCell && (!heading.ofSites || !r.sites[name]):
		r.scope = append(r.scope, network.Filter{Column: network.CellColumn, Values: name})
	case r.sites[name]:
		r.scope = append(r.scope, network.Filter{Column: network.SiteColumn, Values: name})
	case !r.names.LeftOut[name]:
		hint := r.names.Hint(name)
		if hint == "" && heading.row == 0 && r.Total == 0 && len(r.scope) <= 1 {
			hint = `; a list may begin with the heading "cell" or "site", and a table with other columns needs a header`
		}
		r.RowProblemf("no cell or site is named %s%s", words.Quote(name), hint)
	}
}

func (r *scopeReader) readTable() {
	for chosen := r.ChooseColumns(r.evidence(), nil, nil); chosen && r.Next(); {
		if cell, ok := r.Cell(table.Cell, r.names); ok {
			r.scope = append(r.scope, network.Filter{Column: network.CellColumn, Values: r.names.Cells[cell].Name})
		}
	}
}

// ScopeColumn gives the name by which a scope knows a column of the table of cells.
func (in *Input) ScopeColumn(heading string) string {
	for _, t := range in.Tables {
		at := slices.IndexFunc(t.Headings, func(h string) bool { return strings.EqualFold(h, heading) })
		if t.Part != formats.Cells || at < 0 || heading == "" {
			continue
		}
		use := t.Columns[at]
		if slices.Contains([]string{network.CellColumn, network.SiteColumn, network.LayerColumn}, string(use.Field)) {
			return string(use.Field)
		} else if use.Tag != "" {
			return use.Tag
		}
	}
	return heading
}
