package layout

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

const maxPivots = 32

type point struct {
	cell int32
	at   [2]float64
}

// A walker counts hops from one cell at a time, and reuses its memory.
type walker struct {
	links   [][]int32
	hops    []int32 // -1 for the cells that the last walk did not reach
	reached []int32
}

func newWalker(links [][]int32) *walker {
	return &walker{links: links, hops: slices.Repeat([]int32{-1}, len(links))}
}

// walk gives the cells connected to start. They are valid until the next walk.
func (w *walker) walk(start int32) []int32 {
	for _, cell := range w.reached {
		w.hops[cell] = -1
	}
	w.reached, w.hops[start] = append(w.reached[:0], start), 0
	for i := 0; i < len(w.reached); i++ {
		cell := w.reached[i]
		for _, other := range w.links[cell] {
			if w.hops[other] < 0 {
				w.hops[other] = w.hops[cell] + 1
				w.reached = append(w.reached, other)
			}
		}
	}
	return w.reached
}

// embed places connected cells so that distances resemble hops. This is pivot
// MDS: classical scaling on the hops to a few cells that lie far apart.
func (w *walker) embed(cells []int32) []point {
	hops := w.squaredHops(cells)
	center(hops)
	pivots, _ := hops.Dims()
	var products mat.SymDense
	products.SymOuterK(1, hops)

	points := make([]point, len(cells))
	for i, cell := range cells {
		points[i].cell = cell
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(&products, true) {
		return points // all on one spot, from where snap spreads them
	}
	var axes mat.Dense
	eigen.VectorsTo(&axes)
	values := eigen.Values(nil) // ascending
	for axis := range 2 {
		k := pivots - 1 - axis
		if values[k] <= 1e-9*values[pivots-1] {
			break
		}
		var along mat.VecDense
		along.MulVec(hops.T(), axes.ColView(k))
		// The products' eigenvalues grow with the fourth power of length.
		scale := math.Pow(values[k], -0.25)
		for i := range points {
			points[i].at[axis] = along.AtVec(i) * scale
		}
	}
	return points
}

// squaredHops has a row for each pivot, which is the cell farthest from the
// pivots before it, and a column for each cell.
func (w *walker) squaredHops(cells []int32) *mat.Dense {
	pivots := min(len(cells), maxPivots)
	squares := mat.NewDense(pivots, len(cells), nil)
	nearest := slices.Repeat([]float64{math.Inf(1)}, len(cells))
	for pivot := range pivots {
		w.walk(cells[floats.MaxIdx(nearest)])
		row := squares.RawRowView(pivot)
		for i, cell := range cells {
			row[i] = float64(w.hops[cell]) * float64(w.hops[cell])
			nearest[i] = min(nearest[i], row[i])
		}
	}
	return squares
}

// center makes every row and every column sum to zero.
func center(m *mat.Dense) {
	rows, columns := m.Dims()
	means := make([]float64, columns)
	for i := range rows {
		row := m.RawRowView(i)
		floats.AddConst(-floats.Sum(row)/float64(columns), row)
		floats.AddScaled(means, 1/float64(rows), row)
	}
	for i := range rows {
		floats.Sub(m.RawRowView(i), means)
	}
}
