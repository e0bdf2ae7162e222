package construct

import (
	"encoding/binary"
	"errors"
	"slices"

	"github.com/chanplan/chanplan/solver/internal/kind"
)

var errNotTree = errors.New("the graph is not a tree: it has a cycle")

var treeAlgorithm = algorithm{
	name: "tree", reach: 2, plan: repeating(treeLabeling),
	handles: kind.Separations | kind.Interference | kind.Baseline,
}

// treeLabeling has the least span for L(2,1). That is the largest degree plus
// 1 or 2, and breadth-first greedy labels never need more than the latter.
func treeLabeling(p *part) (labeling, error) {
	return p.tree.get(func() (labeling, error) {
		if p.graph.edges() != len(p.graph)-1 {
			return labeling{}, errNotTree
		}
		l := p.measure("a tree, labeled breadth first", p.labelInOrder(nodes(len(p.graph))))
		top := p.graph.maxDegree() + 1
		if p.reach == 2 && 2*l.highest > top*max(p.c(1), 2*p.c(2)) {
			if labels := labelTree(p.graph, top); labels != nil {
				l = p.measure("a tree, labeled after Chang and Kuo", scaled(labels, p.c(1), p.c(2)))
			}
		}
		return l, nil
	})
}

// A treeSearch is the dynamic program of Chang and Kuo. Nearly all subtrees
// accept any labels at their top, and the rest are of few kinds, so a table is
// worked out once for each kind and not for each node.
type treeSearch struct {
	graph graph
	size  int // the number of labels

	// tables[kind[v]][a*size+b] says whether v's subtree can be labeled when v
	// has b and its parent has a.
	tables []string
	kind   []int

	byTable, byChildren map[string]int
	matching            matching
}

// easy is the kind of subtree that accepts any two labels that are 2 apart.
const easy = 0

// labelTree finds an L(2,1) labeling up to top, which is the largest degree
// plus 1, or gives nil. The nodes must be numbered breadth first.
func labelTree(g graph, top int) []int {
	t := &treeSearch{graph: g, size: top + 1, kind: make([]int, len(g)), byTable: map[string]int{}, byChildren: map[string]int{}}
	t.matching = newMatching(t.size)
	t.classify(nil, false)
	for v := int32(len(g) - 1); v > 0; v-- {
		if hard := t.hardChildren(v); len(hard) > 0 || t.full(v) {
			t.kind[v] = t.classify(hard, t.full(v))
		}
	}
	labels := make([]int, len(g))
	for !t.labelChildren(0, labels) {
		if labels[0]++; labels[0] > top {
			return nil
		}
	}
	for v := 1; v < len(g); v++ {
		t.labelChildren(int32(v), labels)
	}
	return labels
}

// full reports whether a node has the largest degree. Only the lowest and the
// highest label then leave room for its neighbors, and for other nodes any does.
func (t *treeSearch) full(v int32) bool { return len(t.graph[v]) == t.size-2 }

func (t *treeSearch) hasRoom(full bool, label int) bool {
	return !full || label == 0 || label == t.size-1
}

func (t *treeSearch) hardChildren(v int32) (hard []int32) {
	for _, u := range t.graph[v] {
		if u > v && t.kind[u] != easy {
			hard = append(hard, u)
		}
	}
	slices.SortFunc(hard, func(a, b int32) int { return t.kind[a] - t.kind[b] })
	return hard
}

// match gives the hard children distinct labels under a parent's label, none
// of them barred. Easy children can take whatever is left.
func (t *treeSearch) match(hard []int32, label, barred int) bool {
	t.matching.reset(barred)
	for _, u := range hard {
		if !t.matching.add(t.tables[t.kind[u]][label*t.size:][:t.size]) {
			return false
		}
	}
	return true
}

// classify gives the kind of a subtree from those of its hard children.
func (t *treeSearch) classify(hard []int32, full bool) int {
	key := []byte{no}
	if full {
		key[0] = yes
	}
	for _, u := range hard {
		key = binary.AppendUvarint(key, uint64(t.kind[u]))
	}
	if kind, known := t.byChildren[string(key)]; known {
		return kind
	}
	table := make([]byte, t.size*t.size)
	for b := range t.size {
		if t.hasRoom(full, b) && t.match(hard, b, unlabeled) {
			for _, a := range t.matching.spare() {
				if abs(a-b) >= 2 {
					table[a*t.size+b] = yes
				}
			}
		}
	}
	kind, known := t.byTable[string(table)]
	if !known {
		kind, t.tables = len(t.tables), append(t.tables, string(table))
		t.byTable[t.tables[kind]] = kind
	}
	t.byChildren[string(key)] = kind
	return kind
}

// labelChildren can fail only at the root, since the tables vouch for the rest.
func (t *treeSearch) labelChildren(v int32, labels []int) bool {
	barred, hard := unlabeled, t.hardChildren(v)
	if v > 0 {
		barred = labels[t.graph[v][0]]
	}
	if !t.hasRoom(t.full(v), labels[v]) || !t.match(hard, labels[v], barred) {
		return false
	}
	for i, u := range hard {
		labels[u] = t.matching.label[i]
	}
	next := 0
	for _, u := range t.graph[v] {
		if u > v && t.kind[u] == easy {
			for !t.matching.free(next) || abs(next-labels[v]) < 2 {
				next++
			}
			labels[u] = next
			next++
		}
	}
	return true
}
