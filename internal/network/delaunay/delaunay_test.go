package delaunay

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// emptyCircle looks at all circles through a and b. Their centres lie on a
// line, and each other vertex rules out one end of it. It says whether some
// circle has nothing inside, and whether some has nothing else on it either.
func emptyCircle(a, b vertex, all []vertex) (allowed, forced bool) {
	low, high := -1e18, 1e18
	for _, c := range all {
		side, angle := float64(cross(a, b, c)), float64(dot(c, a, b))
		switch {
		case side > 0:
			high = min(high, angle/side)
		case side < 0:
			low = max(low, angle/side)
		case angle < 0:
			return false, false
		}
	}
	return low <= high, low < high
}

func TestLinksMatchBruteForce(t *testing.T) {
	for seed := range uint64(1500) {
		random := rand.New(rand.NewPCG(seed, 0))
		// Small grids are full of equal, collinear and cocircular points.
		sizes := []int{1, 3, 6, 1000}
		width, height := sizes[random.IntN(4)], sizes[random.IntN(4)]
		points, whole := make([]Point, random.IntN(40)), []vertex{}
		for i := range points {
			v := vertex{int64(random.IntN(width)), int64(random.IntN(height))}
			points[i], whole = Point{float64(v.x) - 500, float64(v.y) + 5e6}, append(whole, v)
		}
		groups, links := Neighbors(points)
		var places []vertex
		for _, group := range groups {
			if slices.Contains(places, whole[group[0]]) || slices.ContainsFunc(group, func(i int) bool { return whole[i] != whole[group[0]] }) {
				t.Fatalf("seed %d: group %v is not one place", seed, group)
			}
			places = append(places, whole[group[0]])
		}
		if len(slices.Concat(groups...)) != len(points) || !connected(len(groups), links) {
			t.Fatalf("seed %d: points were lost or cut off", seed)
		}
		for i, a := range places {
			for j, b := range places[:i] {
				linked := slices.Contains(links, [2]int{i, j}) || slices.Contains(links, [2]int{j, i})
				allowed, forced := emptyCircle(a, b, places)
				passesBy := slices.ContainsFunc(places, func(c vertex) bool { return -dot(c, a, b) > max(cross(a, b, c), -cross(a, b, c)) })
				if linked && !allowed || !linked && forced && !passesBy {
					t.Fatalf("seed %d: %v and %v: linked %v, allowed %v, forced %v", seed, a, b, linked, allowed, forced)
				}
			}
		}
	}
}

func connected(count int, links [][2]int) bool {
	reached := map[int]bool{0: true}
	for range count {
		for _, link := range links {
			if reached[link[0]] || reached[link[1]] {
				reached[link[0]], reached[link[1]] = true, true
			}
		}
	}
	return len(reached) >= count
}

func TestTheRimHasNoLongLinks(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	var points []Point
	for i := range 60 * 60 {
		points = append(points, Point{float64(i%60) + random.Float64()/2, float64(i/60) + random.Float64()/2})
	}
	groups, links := Neighbors(points)
	if len(links) < 29*len(points)/10 {
		t.Errorf("only %d links", len(links))
	}
	for _, link := range links {
		a, b := points[groups[link[0]][0]], points[groups[link[1]][0]]
		if (a.X-b.X)*(a.X-b.X)+(a.Y-b.Y)*(a.Y-b.Y) > 9 {
			t.Errorf("%v is linked to %v", a, b)
		}
	}
}
