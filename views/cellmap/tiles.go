package cellmap

import (
	"fmt"
	"strings"

	"github.com/chanplan/chanplan/internal/planning"
)

// tileSize is a tile's side: the drawing has at most 101 by 101 of them.
const tileSize = extent / 100

// tile draws a grid in which each square takes the most notable class among
// its cells, so that the size of the drawing does not grow with the network.
func (d *drawing) tile(plane []planning.Position, members [][]int) {
	f := fit(plane, func(int) float64 { return 0 })
	columns, rows := f.width/tileSize+1, f.height/tileSize+1
	d.width, d.height = columns*tileSize, rows*tileSize
	d.note = "Each square shows the most notable of its cells."

	top := make([]int, columns*rows) // a class plus one; zero where there is no cell
	for class, cells := range members {
		for _, cell := range cells {
			p := f.place(plane[cell])
			top[int(p.y)/tileSize*columns+int(p.x)/tileSize] = class + 1
		}
	}
	paths := make([]strings.Builder, len(members))
	for i, class := range top {
		if class > 0 {
			fmt.Fprintf(&paths[class-1], "M%d %dh%d v%[3]dh-%[3]dz", i%columns*tileSize, i/columns*tileSize, tileSize-4)
		}
	}
	for class := range paths {
		d.layers[class].merged = paths[class].String()
	}
}
