package delaunay

// An edge is directed. Its reverse is the number that differs in the last bit.
type edge int32

func (e edge) reverse() edge { return e ^ 1 }

// A mesh keeps the edges out of each vertex in a ring.
type mesh struct {
	vertices       []vertex
	origin         []int32 // -1 once removed
	next, previous []edge  // counterclockwise and clockwise about the origin
	free           []edge
}

// newMesh has room for any planar graph on the vertices.
func newMesh(vertices []vertex) *mesh {
	size := 6 * len(vertices)
	m := &mesh{vertices: vertices, origin: make([]int32, size), next: make([]edge, size), previous: make([]edge, size)}
	for e := edge(size - 2); e >= 0; e -= 2 {
		m.release(e)
	}
	return m
}

func (m *mesh) from(e edge) vertex { return m.vertices[m.origin[e]] }
func (m *mesh) to(e edge) vertex   { return m.from(e.reverse()) }

// nextInFace follows the face on the left of e.
func (m *mesh) nextInFace(e edge) edge { return m.previous[e.reverse()] }

// side is positive when v is left of e, and negative when it is right.
func (m *mesh) side(e edge, v vertex) int64 { return cross(m.from(e), m.to(e), v) }

func (m *mesh) newEdge(from, to int32) edge {
	e := m.free[len(m.free)-1]
	m.free = m.free[:len(m.free)-1]
	r := e.reverse()
	m.origin[e], m.next[e], m.previous[e] = from, e, e
	m.origin[r], m.next[r], m.previous[r] = to, r, r
	return e
}

// splice joins the rings of two edges, or parts the ring that they share.
func (m *mesh) splice(a, b edge) {
	m.next[a], m.next[b] = m.next[b], m.next[a]
	m.previous[m.next[a]], m.previous[m.next[b]] = a, b
}

// connect adds an edge from the end of a to the start of b, across their face.
func (m *mesh) connect(a, b edge) edge {
	e := m.newEdge(m.origin[a.reverse()], m.origin[b])
	m.splice(e, m.nextInFace(a))
	m.splice(e.reverse(), b)
	return e
}

func (m *mesh) remove(e edge) {
	m.splice(e, m.previous[e])
	m.splice(e.reverse(), m.previous[e.reverse()])
	m.release(e)
}

func (m *mesh) release(e edge) {
	m.origin[e], m.origin[e.reverse()] = -1, -1
	m.free = append(m.free, e)
}

func (m *mesh) links() (links [][2]int) {
	for e := 0; e < len(m.origin); e += 2 {
		if m.origin[e] >= 0 {
			links = append(links, [2]int{int(m.origin[e]), int(m.origin[e+1])})
		}
	}
	return links
}
