package construct

import "slices"

// The bytes of a row, which says for each label whether a taker accepts it.
const (
	no byte = iota
	yes
)

const nobody = -1

// A matching gives takers distinct labels, by augmenting paths.
type matching struct {
	rows   []string
	label  []int // of each taker
	owner  []int // of each label
	barred int

	triedIn []int // the round in which each label's owner was asked to move
	round   int
}

func newMatching(labels int) matching {
	return matching{owner: slices.Repeat([]int{nobody}, labels), triedIn: make([]int, labels)}
}

// reset drops the takers, and keeps one label from those to come.
func (m *matching) reset(barred int) {
	for _, label := range m.label {
		if label != unlabeled {
			m.owner[label] = nobody
		}
	}
	m.rows, m.label, m.barred = m.rows[:0], m.label[:0], barred
}

func (m *matching) free(label int) bool { return m.owner[label] == nobody && label != m.barred }

// add reports whether one more taker can be given a label.
func (m *matching) add(row string) bool {
	m.rows, m.label = append(m.rows, row), append(m.label, unlabeled)
	m.round++
	return m.place(len(m.rows) - 1)
}

func (m *matching) place(taker int) bool {
	row := m.rows[taker]
	for label := range len(row) {
		if row[label] == yes && m.free(label) {
			m.owner[label], m.label[taker] = taker, label
			return true
		}
	}
	for label := range len(row) {
		if row[label] == yes && label != m.barred && m.triedIn[label] != m.round {
			if m.triedIn[label] = m.round; m.place(m.owner[label]) {
				m.owner[label], m.label[taker] = taker, label
				return true
			}
		}
	}
	return false
}

// spare lists the labels that the takers could do without, one at a time.
func (m *matching) spare() []int {
	spare := make([]int, 0, len(m.owner))
	for label := range m.owner {
		if m.free(label) {
			spare = append(spare, label)
		}
	}
	canMove := make([]bool, len(m.rows))
	for i := 0; i < len(spare) && len(spare) < len(m.owner); i++ {
		for taker, row := range m.rows {
			if !canMove[taker] && row[spare[i]] == yes {
				canMove[taker], spare = true, append(spare, m.label[taker])
			}
		}
	}
	return spare
}
