package formats

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/chanplan/chanplan/internal/limits"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/rules"
)

// A colReader reads a DIMACS graph with COLOR02's separations and demands.
type colReader struct {
	report
	line        int
	declared    bool // the p line has been seen
	edges       int  // e lines read
	wantEdges   int
	demands     []network.Demand
	demandLines map[int]int
	separations separationList
}

var problemLine = regexp.MustCompile(`(?m)^p[ \t]+(edges?|col|band)[ \t]+\d+[ \t]+\d+\s*$`)

// isCol also knows a graph under another name, such as .txt or .clq, by its p line.
func isCol(file File) bool { return isKind(file, ".col", problemLine) }

// carriesRules says whether a file is a whole input and no table.
func carriesRules(file File) bool { return isCol(file) || isScen(file) }

// isKind goes by the extension or, where that tells nothing, by a mark near the top.
func isKind(file File, ext string, mark *regexp.Regexp) bool {
	switch extension(file.Name) {
	case ext:
		return true
	case ".csv", ".tsv", ".xlsx", ".col", ".scen":
		return false
	}
	return mark.Match(file.Data[:min(len(file.Data), 1<<16)])
}

func readCol(file File) (*Scenario, error) {
	r := &colReader{report: report{file: file.Name}, demandLines: map[int]int{}}
	for line := range strings.Lines(decode(file.Data, &r.report)) {
		r.line++
		if at := strings.IndexAny(line, "#%"); at >= 0 {
			line = line[:at]
		}
		r.readLine(strings.Fields(line))
		if r.total > 0 && len(r.demands) == 0 {
			break // without the cells, every later line would be an error too
		}
	}
	if !r.declared && r.total == 0 {
		r.problemf("", `there is no line "p FORMAT CELLS EDGES"`)
	}
	if err := r.err(); err != nil {
		return nil, err
	}
	// Published files count an edge once or in both directions.
	if r.edges < r.wantEdges && 2*r.edges != r.wantEdges {
		r.warnf("the p line promises %d edges and there are %d; the file may be cut short", r.wantEdges, r.edges)
	}
	net := &network.Network{
		Coordinates: network.NoCoordinates,
		Cells:       make([]network.Cell, len(r.demands)),
		Separations: r.separations.pairs,
	}
	for i, demand := range r.demands {
		net.Cells[i].Name = demand.Cell
	}
	return &Scenario{Network: net, Demands: r.demands, Profile: rules.Profile{Separation: []int{1}}, Warnings: r.warnings}, nil
}

func (r *colReader) readLine(fields []string) {
	if len(fields) == 0 {
		return
	}
	switch kind := strings.ToLower(fields[0]); {
	case kind[0] == 'c':
	case kind == "d", kind == "v", kind == "x" && len(fields) == 3:
		// A generator's dimensions, coordinates and parameters bind no plan.
	case kind == "f":
		r.problemf(atLine(r.line), "f lines, which limit a cell's channels, are not supported; use the blocked column of %s", cellsPart)
	case kind == "p":
		r.readSize(fields[1:])
	case kind != "e" && kind != "n":
		r.problemf(atLine(r.line), "a line starts with c, p, e or n, not %s", quote(fields[0]))
	case !r.declared:
		r.problemf(atLine(r.line), `the line "p FORMAT CELLS EDGES" must come first`)
	case kind == "e":
		r.readEdge(fields[1:])
	default:
		r.readDemand(fields[1:])
	}
}

func (r *colReader) readSize(fields []string) {
	if len(fields) == 2 && wholeNumber.MatchString(fields[0]) {
		fields = append([]string{"edge"}, fields...) // some leave out the format
	}
	if r.declared || len(fields) != 3 {
		r.problemf(atLine(r.line), `there must be one line "p FORMAT CELLS EDGES"`)
		return
	}
	r.declared = true
	r.demands = make([]network.Demand, r.limited("the number of cells", fields[1], 1, limits.Cells))
	r.wantEdges = r.number("the number of edges", fields[2], 0, 1<<31-1)
	for i := range r.demands {
		r.demands[i] = network.Demand{Cell: strconv.Itoa(i + 1), Channels: 1}
	}
}

func (r *colReader) readEdge(fields []string) {
	if len(fields) != 2 && len(fields) != 3 {
		r.problemf(atLine(r.line), `an edge is "e CELL OTHER [SEPARATION]"`)
		return
	}
	r.edges++
	cell, other, separation := r.cell(fields[0]), r.cell(fields[1]), 1
	if len(fields) == 3 {
		separation = r.limited("the separation", fields[2], 0, limits.Separation)
	}
	if cell >= 0 && other >= 0 {
		r.separations.add(cell, other, separation)
	}
}

func (r *colReader) readDemand(fields []string) {
	if len(fields) != 2 {
		r.problemf(atLine(r.line), `a demand is "n CELL DEMAND"`)
		return
	}
	cell, demand := r.cell(fields[0]), r.limited("the demand", fields[1], 0, limits.CellDemand)
	if cell < 0 {
		return
	}
	if first, ok := r.demandLines[cell]; ok && r.demands[cell].Channels != demand {
		r.problemf(atLine(r.line), "cell %d has another demand in line %d", cell+1, first)
		return
	}
	r.demandLines[cell], r.demands[cell].Channels = r.line, demand
}

// cell gives a cell's index, or -1 after reporting it.
func (r *colReader) cell(text string) int {
	if text == "0" {
		r.problemf(atLine(r.line), "there is no cell 0; add 1 to every cell's number if the file counts from 0")
		return -1
	}
	return r.number("the cell", text, 1, len(r.demands)) - 1
}

// limited is number, for a value that has a stated limit.
func (r *colReader) limited(what, text string, low int, limit limits.Limit) int {
	if n, _ := strconv.Atoi(text); n > limit.Max { // an overflow gives the largest int
		r.problemf(atLine(r.line), "%s %s is over %v", what, quote(text), limit)
		return 0
	}
	return r.number(what, text, low, limit.Max)
}

// number gives a whole number from low to high, or 0 after reporting it.
func (r *colReader) number(what, text string, low, high int) int {
	n, err := strconv.Atoi(strings.TrimSuffix(text, ".0"))
	if err != nil || n < low || n > high {
		r.problemf(atLine(r.line), "%s %s is not a whole number from %d to %d", what, quote(text), low, high)
		return 0
	}
	return n
}
