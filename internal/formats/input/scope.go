package input

import (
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

// ReadScope reads a list of cells or sites, or a table with a column of cells, and gives its warnings.
func (in *Input) ReadScope(file formats.File) (network.Scope, []string, error) {
	r := scopeReader{Input: in, Reader: rowreader.Open(file, rowreader.ScopeLayout), sites: map[string]bool{}}
	for _, cell := range in.Network.Cells {
		r.sites[cell.Site] = cell.Site != ""
	}
	switch {
	case len(r.Header.Headings) == 0 && r.FromTop() != nil && !r.IsOverLimit():
		return nil, nil, fmt.Errorf("%s: it names no cells", r.File)
	case r.Total > 0:
	case r.isPlainList():
		r.readList()
	case r.ChooseColumns(in.evidence(), nil, nil):
		r.readTable()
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
	sites map[string]bool
	scope network.Scope
}

// eachRow leaves out blank values, and rows that begin with # unless that is part of a name.
func (r *scopeReader) eachRow(visit func(values []string) (goOn bool)) {
	for rows := r.FromTop(); ; {
		fields, row, err := rows.Read()
		if r.Row = row; errors.Is(err, io.EOF) {
			return
		} else if err != nil {
			r.RowProblemf("%v", err)
			return
		}
		values := slices.DeleteFunc(formats.TrimRow(fields), func(value string) bool { return value == "" })
		if len(values) > 0 && (r.isName(values[0]) || !strings.HasPrefix(values[0], "#")) && !visit(values) {
			return
		}
	}
}

func (r *scopeReader) isName(text string) bool {
	return r.names.IsCell(text) || r.sites[formats.CleanName(text)]
}

// isPlainList is true of a single column, and of a first row with a name in it. With no
// header, nothing tells a remark from a misspelt name.
func (r *scopeReader) isPlainList() bool {
	first, hasName, widest := true, false, 0
	r.eachRow(func(values []string) bool {
		if first {
			first, hasName = false, slices.ContainsFunc(values, r.isName)
		}
		widest = max(widest, len(values))
		return widest == 1
	})
	return hasName || widest <= 1
}

// readList takes every value for a name. Only a known heading may come first, so that no misspelt name passes for one.
func (r *scopeReader) readList() {
	first, ofSites := true, false
	r.eachRow(func(values []string) bool {
		if heading := table.ParseHeading(values[0]); first && len(values) == 1 && !r.isName(values[0]) && r.names.Hint(values[0]) == "" &&
			!strings.ContainsAny(values[0], "0123456789") && max(heading.Fit(table.Cell), heading.Fit(table.Site)) > table.NoFit {
			ofSites, values = heading.Fit(table.Site) > heading.Fit(table.Cell), nil
		}
		for _, value := range values {
			r.addName(formats.CleanName(value), ofSites, first)
		}
		first = false
		return r.Total <= formats.MaxProblems
	})
}

func (r *scopeReader) addName(name string, ofSites, mayBeHeading bool) {
	_, isCell := r.names.ByName[name]
	switch hint := ""; {
	case isCell && (!ofSites || !r.sites[name]):
		r.scope = append(r.scope, network.Filter{Column: network.CellColumn, Values: name})
	case r.sites[name]:
		r.scope = append(r.scope, network.Filter{Column: network.SiteColumn, Values: name})
	case !r.names.LeftOut[name]:
		if hint = r.names.Hint(name); hint == "" && mayBeHeading {
			hint = `; a list may begin with the heading "cell" or "site", and a table with other columns needs a header`
		}
		r.RowProblemf("no cell or site is named %s%s", words.Quote(name), hint)
	}
}

func (r *scopeReader) readTable() {
	for r.Next() {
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
