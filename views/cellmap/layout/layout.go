// Package layout places the cells of a network that has no positions, so that
// linked cells lie near each other. It uses no randomness, and its time grows
// almost linearly with the cells and the links.
package layout

import (
	"cmp"
	"math"
	"slices"
)

// A Slot is a square of the grid on which cells are placed.
type Slot struct{ X, Y int }

// slotsPerCell leaves enough of the grid empty for a group's shape to show.
const slotsPerCell = 3

// Place gives each cell a slot of its own. Links lists the cells that each is
// linked to, in both directions.
func Place(links [][]int32) []Slot {
	slots := make([]Slot, len(links))
	w := newWalker(links)
	placed := make([]bool, len(links))
	var groups []group
	for cell := range links {
		if placed[cell] {
			continue
		}
		cells := slices.Clone(w.walk(int32(cell)))
		for _, member := range cells {
			placed[member] = true
		}
		if len(cells) > 1 {
			snap(w.embed(cells), slots)
		}
		groups = append(groups, crop(cells, slots))
	}
	pack(groups, slots)
	return slots
}

// A group is cells that are connected, with the size of their drawing.
type group struct {
	cells []int32
	size  Slot
}

// crop moves the cells' slots against both axes.
func crop(cells []int32, slots []Slot) group {
	low, size := slots[cells[0]], Slot{}
	for _, cell := range cells {
		low = Slot{min(low.X, slots[cell].X), min(low.Y, slots[cell].Y)}
	}
	for _, cell := range cells {
		slots[cell] = Slot{slots[cell].X - low.X, slots[cell].Y - low.Y}
		size = Slot{max(size.X, slots[cell].X+1), max(size.Y, slots[cell].Y+1)}
	}
	return group{cells, size}
}

// pack sets the groups in rows, the tallest first and a slot apart.
func pack(groups []group, slots []Slot) {
	slices.SortStableFunc(groups, func(a, b group) int { return cmp.Compare(b.size.Y, a.size.Y) })
	area, width := 0, 0
	for _, g := range groups {
		area += (g.size.X + 1) * (g.size.Y + 1)
		width = max(width, g.size.X)
	}
	width = max(width, int(1.2*math.Sqrt(float64(area))))
	var corner Slot
	nextRow := 0
	for _, g := range groups {
		if corner.X+g.size.X > width {
			corner = Slot{0, nextRow}
		}
		for _, cell := range g.cells {
			slots[cell] = Slot{slots[cell].X + corner.X, slots[cell].Y + corner.Y}
		}
		corner.X += g.size.X + 1
		nextRow = max(nextRow, corner.Y+g.size.Y+1)
	}
}

// snap scales the points to a square grid, and gives each a slot near it.
func snap(points []point, slots []Slot) {
	side := int(math.Ceil(math.Sqrt(float64(slotsPerCell * len(points)))))
	low, high := points[0].at, points[0].at
	for _, p := range points {
		for axis, v := range p.at {
			low[axis], high[axis] = min(low[axis], v), max(high[axis], v)
		}
	}
	scale := float64(side-1) / max(high[0]-low[0], high[1]-low[1], 1e-9)
	for i := range points {
		for axis, v := range points[i].at {
			// The quarter keeps a straight line of points off the border of two rows.
			points[i].at[axis] = (v-(low[axis]+high[axis])/2)*scale + float64(side)/2 + 0.25
		}
	}
	divide(points, [2]int{}, [2]int{side, side}, slots)
}

// divide halves a part of the grid. Points stay in their half unless it is
// full, and then those nearest to the border cross it.
func divide(points []point, corner, size [2]int, slots []Slot) {
	if len(points) == 0 {
		return
	}
	if size == [2]int{1, 1} {
		slots[points[0].cell] = Slot{corner[0], corner[1]}
		return
	}
	axis := 0
	if size[1] > size[0] {
		axis = 1
	}
	first, second, middle := size, size, corner
	first[axis] /= 2
	second[axis] -= first[axis]
	middle[axis] += first[axis]
	slices.SortFunc(points, func(a, b point) int {
		return cmp.Or(cmp.Compare(a.at[axis], b.at[axis]), cmp.Compare(a.cell, b.cell))
	})
	cut, _ := slices.BinarySearchFunc(points, float64(middle[axis]), func(p point, border float64) int {
		return cmp.Compare(p.at[axis], border)
	})
	cut = min(max(cut, len(points)-second[0]*second[1]), first[0]*first[1])
	divide(points[:cut], corner, first, slots)
	divide(points[cut:], middle, second, slots)
}
