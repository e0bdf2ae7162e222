package bounds

import "testing"

// rulerFits searches all rulers that go on from the marks, with gaps of at least gap.
func rulerFits(marks []int, distances uint64, more, gap, length int) bool {
	if more == 0 {
		return true
	}
	for next := marks[len(marks)-1] + gap; next+more*(more-1)/2 <= length; next++ {
		var added uint64
		for _, mark := range marks {
			added |= 1 << (next - mark)
		}
		if added&distances == 0 && rulerFits(append(marks, next), distances|added, more-1, gap, length) {
			return true
		}
	}
	return false
}

func TestNoRulerIsShorterThanItsBound(t *testing.T) {
	for marks := 3; marks <= 9; marks++ {
		for gap := 1; gap <= 5; gap++ {
			bound := rulerBound(marks, gap)
			if bound < 64 && rulerFits([]int{0}, 0, marks-1, gap, bound-1) {
				t.Errorf("%d marks at least %d apart fit under the bound %d", marks, gap, bound)
			}
			if gap == 1 && !rulerFits([]int{0}, 0, marks-1, gap, bound) {
				t.Errorf("%d marks do not fit in %d", marks, bound)
			}
		}
	}
}
