// Package delaunay finds the natural neighbors of points in the plane.
//
// It triangulates by divide and conquer (Guibas and Stolfi, 1985) in
// O(n log n) time. Points are snapped to a fine grid on which every test is
// exact, so equal, collinear and cocircular points need no special care.
package delaunay

import (
	"cmp"
	"slices"
)

// A Point is a finite place in the plane.
type Point struct{ X, Y float64 }

// Neighbors gathers the indexes of points at one place into groups, and links
// the groups that are Delaunay neighbors, each pair once. Links along the rim
// that merely pass by a point between their ends are left out; the rest still
// connect all groups.
func Neighbors(points []Point) (groups [][]int, links [][2]int) {
	groups, vertices := distinct(snap(points))
	if len(vertices) < 2 {
		return groups, nil
	}
	m := newMesh(vertices)
	rim, _ := m.triangulate(0, int32(len(vertices)))
	m.removeHullSlivers(rim)
	return groups, m.links()
}

// distinct gives the different vertices from left to right, with the indexes
// at which each occurs.
func distinct(all []vertex) (groups [][]int, vertices []vertex) {
	order := make([]int, len(all))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(all[a].x, all[b].x), cmp.Compare(all[a].y, all[b].y), cmp.Compare(a, b))
	})
	start := 0
	for end := 1; end <= len(order); end++ {
		if end == len(order) || all[order[end]] != all[order[start]] {
			groups = append(groups, order[start:end:end])
			vertices = append(vertices, all[order[start]])
			start = end
		}
	}
	return groups, vertices
}

// triangulate joins at least two vertices. It gives the counterclockwise hull
// edge out of the leftmost and the clockwise one out of the rightmost.
func (m *mesh) triangulate(from, to int32) (left, right edge) {
	switch to - from {
	case 2:
		a := m.newEdge(from, from+1)
		return a, a.reverse()
	case 3:
		a, b := m.newEdge(from, from+1), m.newEdge(from+1, from+2)
		m.splice(a.reverse(), b)
		turn := cross(m.vertices[from], m.vertices[from+1], m.vertices[from+2])
		if turn != 0 {
			if c := m.connect(b, a); turn < 0 {
				return c.reverse(), c
			}
		}
		return a, b.reverse()
	}
	middle := (from + to) / 2
	left, leftInner := m.triangulate(from, middle)
	rightInner, right := m.triangulate(middle, to)
	base := m.lowerTangent(leftInner, rightInner)
	if m.to(base) == m.from(left) {
		left = base.reverse()
	}
	if m.from(base) == m.from(right) {
		right = base
	}
	m.mergeHalves(base)
	return left, right
}

// lowerTangent joins two hulls underneath, from the right one to the left.
func (m *mesh) lowerTangent(left, right edge) edge {
	for {
		switch {
		case m.side(left, m.from(right)) > 0:
			left = m.nextInFace(left)
		case m.side(right, m.from(left)) < 0:
			right = m.next[right.reverse()]
		default:
			return m.connect(right.reverse(), left)
		}
	}
}

// mergeHalves climbs from the lower tangent to the upper, adding the edges between
// two halves and removing those that they displace.
func (m *mesh) mergeHalves(base edge) {
	for {
		left, leftFits := m.candidate(base, m.next[base.reverse()], m.next)
		right, rightFits := m.candidate(base, m.previous[base], m.previous)
		switch {
		case !leftFits && !rightFits:
			return
		case !leftFits || rightFits && inCircle(m.to(left), m.from(left), m.from(right), m.to(right)):
			base = m.connect(right, base.reverse())
		default:
			base = m.connect(base.reverse(), left.reverse())
		}
	}
}

// candidate finds the edge at one end of base that could close the next
// triangle, turning through ring and removing the edges that cannot stay.
func (m *mesh) candidate(base, e edge, ring []edge) (edge, bool) {
	if m.side(base, m.to(e)) >= 0 {
		return e, false
	}
	for inCircle(m.to(base), m.from(base), m.to(e), m.to(ring[e])) {
		following := ring[e]
		m.remove(e)
		e = following
	}
	return e, m.side(base, m.to(e)) < 0
}

// removeHullSlivers works inward from the hull, removing each outer edge that faces
// an angle of over 135 degrees. The convex hull otherwise links far-off points
// past all those between them.
func (m *mesh) removeHullSlivers(hull edge) {
	outer := []edge{hull} // each has the outside on its right
	for e := m.next[hull.reverse()]; e != hull; e = m.next[e.reverse()] {
		outer = append(outer, e)
	}
	for i := 0; i < len(outer); i++ {
		e := outer[i]
		second := m.nextInFace(e)
		third := m.nextInFace(second)
		a, b, apex := m.from(e), m.to(e), m.to(second)
		if area := cross(a, b, apex); m.nextInFace(third) == e && area > 0 && -dot(apex, a, b) > area {
			m.remove(e)
			outer = append(outer, second.reverse(), third.reverse())
		}
	}
}
