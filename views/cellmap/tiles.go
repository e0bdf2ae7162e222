package cellmap

import (
	"fmt"
	"strings"
)

const tileSize = extent / 100

// tile draws a grid in which each square takes the most notable class among
// its cells, so that the size of the drawing does not grow with the network.
func (d *drawing) tile(members [][]int) {
	columns, rows := (extent+2*round(d.margin.x))/tileSize+1, (d.height+2*round(d.margin.y))/tileSize+1
	index := func(v float64, count int) int { return min(max(int(v/tileSize), 0), count-1) }
	top := make([]int, columns*rows) // a class plus one; zero where there is no cell
	for class, cells := range members {
		for _, cell := range cells {
			p := d.place(d.geometry.placements[cell].Position)
			top[index(p.y+d.margin.y, rows)*columns+index(p.x+d.margin.x, columns)] = class + 1
		}
	}
	paths := make([]strings.Builder, len(members))
	for i, class := range top {
		if class > 0 {
			x, y := i%columns*tileSize-round(d.margin.x), i/columns*tileSize-round(d.margin.y)
			fmt.Fprintf(&paths[class-1], "M%d %dh%dv%[3]dh-%[3]dz", x, y, tileSize)
		}
	}
	for class := range paths {
		d.layers[class].merged = paths[class].String()
	}
}
