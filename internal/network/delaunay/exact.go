package delaunay

import (
	"math"
	"math/bits"
)

// gridBits keeps products of two differences in 64 bits, and of four in 128.
const gridBits = 29

type vertex struct{ x, y int64 }

// snap scales by a power of two, so whole coordinates keep their exact shape.
// Across 1,000 km the grid's step is 2 mm.
func snap(points []Point) []vertex {
	low, high := Point{math.Inf(1), math.Inf(1)}, Point{math.Inf(-1), math.Inf(-1)}
	for _, p := range points {
		low = Point{min(low.X, p.X), min(low.Y, p.Y)}
		high = Point{max(high.X, p.X), max(high.Y, p.Y)}
	}
	_, exponent := math.Frexp(max(high.X-low.X, high.Y-low.Y))
	onGrid := func(offset float64) int64 { return int64(math.Round(math.Ldexp(offset, gridBits-exponent))) }
	vertices := make([]vertex, len(points))
	for i, p := range points {
		vertices[i] = vertex{onGrid(p.X - low.X), onGrid(p.Y - low.Y)}
	}
	return vertices
}

// cross is positive when a, b and c turn counterclockwise.
func cross(a, b, c vertex) int64 { return (b.x-a.x)*(c.y-a.y) - (b.y-a.y)*(c.x-a.x) }

// dot is negative when the angle at a, between b and c, is obtuse.
func dot(a, b, c vertex) int64 { return (b.x-a.x)*(c.x-a.x) + (b.y-a.y)*(c.y-a.y) }

// inCircle says whether d is strictly inside the circle through a, b and c,
// which turn counterclockwise.
func inCircle(a, b, c, d vertex) bool {
	var sum int128
	sum.addProduct(dot(d, a, a), cross(d, b, c))
	sum.addProduct(dot(d, b, b), cross(d, c, a))
	sum.addProduct(dot(d, c, c), cross(d, a, b))
	return int64(sum.high) > 0 || sum.high == 0 && sum.low > 0
}

// An int128 is in two's complement.
type int128 struct{ high, low uint64 }

func (s *int128) addProduct(nonNegative, factor int64) {
	high, low := bits.Mul64(uint64(nonNegative), uint64(factor))
	if factor < 0 {
		high -= uint64(nonNegative)
	}
	var carry uint64
	s.low, carry = bits.Add64(s.low, low, 0)
	s.high += high + carry
}
