package construct

// A progression labels a lattice. Its cyclic span is at most its modulus.
type progression struct{ modulus, alongI, alongJ int }

func (f progression) at(p point) int { return mod(f.alongI*p.i+f.alongJ*p.j, f.modulus) }

func (f progression) row(size int) []int {
	labels := make([]int, size)
	for i := range labels {
		labels[i] = f.at(point{i, 0})
	}
	return labels
}

// A tile labels a lattice by repeating.
type tile [][]int

func (t tile) at(p point) int { return t[mod(p.j, len(t))][mod(p.i, len(t[0]))] }

// The L(2,1) and L(2,1,1) labelings of least span, with the parameters of
// Bertossi, Pinotti and Tan. Those for (2,1) on squares and hexagons are the
// general progressions.
var (
	square211   = tile{{0, 5, 1, 6}, {7, 2, 8, 3}, {1, 6, 0, 5}, {8, 3, 7, 2}}
	honeycomb21 = progression{6, 2, 3}
	hexagon211  = tile{
		{0, 2, 4, 1, 3, 5}, {6, 8, 10, 7, 11, 9}, {3, 5, 0, 2, 4, 1},
		{11, 9, 6, 8, 10, 7}, {4, 1, 3, 5, 0, 2}, {10, 7, 11, 9, 6, 8},
	}
)

func honeycomb211(p point) int { return mod(3*p.i+2*mod(p.j, 2), 7) }

func squareProgression(c1, c2 int) progression { return progression{2*c1 + 3*c2, c1, c1 + c2} }

func hexagonProgression(c1, c2 int) progression {
	switch {
	case c1 >= 2*c2:
		return progression{3*c1 + 3*c2, 2*c1 + c2, c1}
	case 2*c1 >= 3*c2:
		return progression{9 * c2, 5 * c2, 2 * c2}
	}
	return progression{4*c1 + 3*c2, 2*c1 + c2, c1}
}

// latticeLabelings are those for each lattice that the part is a subgraph of.
func (p *part) latticeLabelings() (found []labeling) {
	if p.reach > 3 || p.positions == nil {
		return nil
	}
	c1, c2 := p.c(1), p.c(2)
	add := func(wanted bool, variant string, points []point, label func(point) int) {
		if wanted && points != nil {
			found = append(found, p.measure(variant, mapped(points, label)))
		}
	}
	scale := func(label func(point) int) func(point) int {
		return func(at point) int { return label(at) * max(c1, 2*c2) / 2 }
	}
	// A part that is off a lattice has no points on it.
	squares, _ := p.onSquares()
	hexagons, _ := p.onHexagons()
	wall := p.onHoneycomb()
	add(p.reach <= 2, "a honeycomb, by its scaled L(2,1) labeling", wall, scale(honeycomb21.at))
	add(p.reach >= 2, "a honeycomb, by its scaled L(2,1,1) labeling", wall, scale(honeycomb211))
	add(p.reach <= 2, "a honeycomb, by a progression", wall, squareProgression(c1, c2).at)
	add(p.reach <= 2, "a square grid, by a progression", squares, squareProgression(c1, c2).at)
	add(p.reach == 3, "a square grid, by its scaled L(2,1,1) labeling", squares, scale(square211.at))
	add(p.reach <= 2, "a hexagon graph, by a progression", hexagons, hexagonProgression(c1, c2).at)
	add(p.reach == 3 && c1 >= 2*c2, "a hexagon graph, by a progression", hexagons, progression{5*c1 + 3*c2, c1, 3*c1 + c2}.at)
	add(p.reach == 3, "a hexagon graph, by its scaled L(2,1,1) labeling", hexagons, scale(hexagon211.at))
	return found
}
