package solver

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
)

// A shape is a graph, with positions if it is drawn on a lattice.
type shape struct {
	size      int
	edges     [][2]int
	positions [][2]float64
}

func pathShape(size int) shape {
	s := shape{size: size}
	for v := 1; v < size; v++ {
		s.edges = append(s.edges, [2]int{v - 1, v})
	}
	return s
}

func cycleShape(size int) shape {
	s := pathShape(size)
	s.edges = append(s.edges, [2]int{size - 1, 0})
	return s
}

func joinedShape(size int, joined func(u, v int) bool) shape {
	s := shape{size: size}
	for v := range size {
		for u := range v {
			if joined(u, v) {
				s.edges = append(s.edges, [2]int{u, v})
			}
		}
	}
	return s
}

func cliqueShape(size int) shape { return joinedShape(size, func(_, _ int) bool { return true }) }

func treeShape(size int, parent func(v int) int) shape {
	s := shape{size: size}
	for v := 1; v < size; v++ {
		s.edges = append(s.edges, [2]int{parent(v), v})
	}
	return s
}

// crowdedTree has many nodes of the largest degree, which is what makes trees hard.
func crowdedTree(r *rand.Rand, size, degree int) shape {
	s := pathShape(2)
	for leaves := []int{0, 1}; s.size < size; {
		at, children := r.IntN(len(leaves)), degree-1
		if r.IntN(3) == 0 {
			children = 1 + r.IntN(children)
		}
		parent := leaves[at]
		leaves[at], leaves = leaves[len(leaves)-1], leaves[:len(leaves)-1]
		for range children {
			s.edges, leaves = append(s.edges, [2]int{parent, s.size}), append(leaves, s.size)
			s.size++
		}
	}
	return s
}

// stackedShape joins each node to a clique of earlier ones, so it is chordal.
func stackedShape(r *rand.Rand, size int) shape {
	s, cliques := shape{size: size}, [][]int{{0}}
	for v := 1; v < size; v++ {
		clique := slices.Clone(cliques[v-1-r.IntN(min(v, 8))])
		clique = clique[r.IntN(len(clique)):]
		for _, u := range clique {
			s.edges = append(s.edges, [2]int{u, v})
		}
		cliques = append(cliques, append(clique, v))
	}
	return s
}

func intervalShape(r *rand.Rand, size int) shape {
	s, left := shape{size: size}, make([]float64, size)
	for v := 1; v < size; v++ {
		left[v] = left[v-1] + r.Float64()*r.Float64()*1.1
		for u := v - 1; u >= 0 && left[v]-left[u] < 1; u-- {
			s.edges = append(s.edges, [2]int{u, v})
		}
	}
	return s
}

func cubeShape(dimensions int) shape {
	s := shape{size: 1 << dimensions}
	for v := range s.size {
		for axis := range dimensions {
			if u := v ^ 1<<axis; u < v {
				s.edges = append(s.edges, [2]int{u, v})
			}
		}
	}
	return s
}

// triangulation puts each node inside a face, so it is planar and has hubs.
func triangulation(r *rand.Rand, size int) shape {
	s, faces := cliqueShape(3), [][3]int{{0, 1, 2}, {0, 1, 2}}
	for ; s.size < size; s.size++ {
		at, v := r.IntN(len(faces)), s.size
		f := faces[at]
		s.edges = append(s.edges, [2]int{f[0], v}, [2]int{f[1], v}, [2]int{f[2], v})
		faces[at] = [3]int{f[0], f[1], v}
		faces = append(faces, [3]int{f[0], f[2], v}, [3]int{f[1], f[2], v})
	}
	return s
}

func latticeShape(hexagons bool, points ...[2]int) shape {
	s, index := shape{size: len(points)}, map[[2]int]int{}
	steps := [][2]int{{1, 0}, {0, 1}, {1, -1}}
	if !hexagons {
		steps = steps[:2]
	}
	for v, at := range points {
		index[at] = v
		x, y := float64(at[0]), float64(at[1])
		if hexagons {
			x, y = x+y/2, y*math.Sqrt(3)/2
		}
		s.positions = append(s.positions, [2]float64{x, y})
	}
	for v, at := range points {
		for _, step := range steps {
			if u, there := index[[2]int{at[0] + step[0], at[1] + step[1]}]; there {
				s.edges = append(s.edges, [2]int{v, u})
			}
		}
	}
	return s
}

func patch(side int, keep func(i, j int) bool) (points [][2]int) {
	for i := range side {
		for j := range side {
			if keep == nil || keep(i, j) {
				points = append(points, [2]int{i, j})
			}
		}
	}
	return points
}

func honeycombShape(side int) shape {
	return latticeShape(true, patch(side, func(i, j int) bool { return (i-j)%3 != 0 })...)
}

func wallShape(side int) shape {
	s := latticeShape(false, patch(side, nil)...)
	s.edges = slices.DeleteFunc(s.edges, func(e [2]int) bool { return e[1] == e[0]+1 && (e[0]/side+e[0]%side)%2 == 1 })
	return s
}

// together is the shapes as the components of one.
func together(shapes ...shape) (all shape) {
	for _, s := range shapes {
		for _, e := range s.edges {
			all.edges = append(all.edges, [2]int{e[0] + all.size, e[1] + all.size})
		}
		all.size, all.positions = all.size+s.size, append(all.positions, s.positions...)
	}
	return all
}

// disguised shuffles the cells, and turns, scales, moves and rounds the positions.
func (s shape) disguised(r *rand.Rand) shape {
	place, other := r.Perm(s.size), shape{size: s.size, positions: slices.Clone(s.positions)}
	for _, e := range s.edges {
		other.edges = append(other.edges, [2]int{place[e[0]], place[e[1]]})
	}
	unit := cmplx.Rect(100+900*r.Float64(), 7*r.Float64())
	for v, at := range s.positions {
		z := complex(at[0], at[1])*unit + complex(431_234, -5_000_017)
		other.positions[place[v]] = [2]float64{math.Round(real(z)), math.Round(imag(z))}
	}
	return other
}

func (s shape) neighbors() [][]int {
	near := make([][]int, s.size)
	for _, e := range s.edges {
		near[e[0]], near[e[1]] = append(near[e[0]], e[1]), append(near[e[1]], e[0])
	}
	return near
}

// problem spells out the separations by hops. The demands repeat.
func (s shape) problem(byHops []int, demands ...int) *Problem {
	p := &Problem{Layout: &Layout{Neighbors: s.edges, ByHops: byHops, Positions: s.positions}}
	near, seenFrom := s.neighbors(), slices.Repeat([]int{-1}, s.size)
	for cell := range s.size {
		p.Cells = append(p.Cells, Cell{Demand: demands[cell%len(demands)], Spacing: byHops[0]})
		ring := []int{cell}
		seenFrom[cell] = cell
		for _, separation := range byHops[1:] {
			var next []int
			for _, v := range ring {
				for _, u := range near[v] {
					if seenFrom[u] != cell {
						if seenFrom[u], next = cell, append(next, u); u > cell {
							p.Separations = append(p.Separations, Separation{Cell: cell, Other: u, Min: separation})
						}
					}
				}
			}
			ring = next
		}
	}
	return p
}

func (s shape) withTail(length int) shape {
	for range length {
		s.edges = append(s.edges, [2]int{s.size - 1, s.size})
		s.size++
	}
	return s
}
