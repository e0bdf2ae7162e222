package construct

import (
	"cmp"
	"slices"

	"github.com/chanplan/chanplan/solver/internal/kind"
)

// A labeling gives each node of a part one channel, the lowest being 0.
type labeling struct {
	labels  []int
	highest int
	variant string

	// cyclicSpan is the least period at which the labels can be repeated.
	cyclicSpan int
}

// measure makes a labeling of labels that keep the part's separations.
func (p *part) measure(variant string, labels []int) labeling {
	l, lowest := labeling{labels: labels, variant: variant, cyclicSpan: 1}, slices.Min(labels)
	for v := range labels {
		labels[v] -= lowest
		l.highest = max(l.highest, labels[v])
	}
	for v, cell := range p.cells {
		for _, arc := range p.arcs[cell] {
			if arc.To > cell {
				break
			}
			l.cyclicSpan = max(l.cyclicSpan, abs(labels[v]-labels[p.node[arc.To]])+int(arc.Separation))
		}
	}
	return l
}

// scaled stretches labels that keep neighbors 2 apart and the other constrained
// cells 1 apart, so that they keep c1 and far.
func scaled(labels []int, c1, far int) []int {
	return mapped(labels, func(label int) int { return label * max(c1, 2*far) / 2 })
}

func (p *part) period(l labeling) int { return max(p.c(0), l.cyclicSpan) }

// repeating is algorithm A', which repeats a labeling as often as each cell needs.
func repeating(label func(*part) (labeling, error)) func(*part) (design, error) {
	return func(p *part) (design, error) {
		l, err := label(p)
		if err != nil {
			return design{}, err
		}
		period := p.period(l)
		return design{channels: periodic(l.labels, period, p.weight), variant: l.variant, ratio: quotient(period, p.c(0)), ownSets: true}, nil
	}
}

// best has the shortest period, and then the least span. It ignores demand, so
// that a change in demand never changes the labels.
func (p *part) best(candidates []labeling) labeling {
	return slices.MinFunc(candidates, func(a, b labeling) int { return cmp.Or(p.period(a)-p.period(b), a.highest-b.highest) })
}

// leastCyclicSpan holds for any labeling: going once round the period passes a
// cell and each of its neighbors. It is meant for parts of low degree.
func (p *part) leastCyclicSpan() int {
	degree := p.graph.maxDegree()
	hub := slices.IndexFunc(p.graph, func(neighbors []int32) bool { return len(neighbors) == degree })
	fromHub, between := p.c(1), p.c(1)
	for i, u := range p.graph[hub] {
		fromHub = min(fromHub, p.separation(int32(hub), u))
		for _, v := range p.graph[hub][:i] {
			between = min(between, p.separation(u, v))
		}
	}
	if fromHub == 0 {
		return 1
	}
	return 2*fromHub + (degree-1)*between
}

// separation is what two nodes must keep, whatever their demands.
func (p *part) separation(u, v int32) int {
	for _, arc := range p.arcs[p.cells[u]] {
		if arc.To == p.cells[v] {
			return int(arc.Separation)
		}
	}
	return 0
}

var labelingAlgorithm = algorithm{
	name: "labeling", reach: anyMatrix, plan: repeating(bestLabeling),
	handles: kind.Separations | kind.Interference | kind.Baseline,
}

func bestLabeling(p *part) (labeling, error) {
	if p.unexplained != nil {
		return greedyLabeling(p)
	}
	candidates := append(p.chainLabelings(), p.latticeLabelings()...)
	regular := len(candidates) > 0 && len(p.cells) >= manyCells
	if regular {
		if l := p.best(candidates); l.cyclicSpan <= p.leastCyclicSpan() {
			return l, nil
		}
	}
	others := []func(*part) (labeling, error){greedyLabeling}
	if p.reach == 1 {
		colored := p.measure("a labeling by colors", mapped(p.coloring(), func(color int) int { return color * p.c(1) }))
		if colored.highest == p.c(1) {
			return colored, nil
		}
		candidates = append(candidates, colored)
	}
	if p.reach <= 2 {
		others = append(others, treeLabeling, chordalLabeling, unitIntervalLabeling, hypercubeLabeling)
		// Contraction is slow, and promises far less than a lattice does.
		if !regular {
			others = append(others, planarLabeling)
		}
	}
	for _, label := range others {
		if l, err := label(p); err == nil {
			candidates = append(candidates, l)
		}
	}
	return p.best(candidates), nil
}
