package plan

import (
	"fmt"

	"github.com/chanplan/chanplan/internal/words"
)

// A Rollout is the order of work from one plan to another.
type Rollout struct {
	// Steps lists the cells that change at the same moment, in an order that is safe.
	Steps [][]string `json:"steps"`

	// Waves lists indexes into Steps. The steps of one wave may be done in any order.
	Waves    [][]int  `json:"waves"`
	Warnings []string `json:"warnings"`
}

// Add appends a step to the last wave or the next.
func (r *Rollout) Add(wave int, cells []string) {
	if wave == len(r.Waves) {
		r.Waves = append(r.Waves, nil)
	}
	r.Waves[wave], r.Steps = append(r.Waves[wave], len(r.Steps)), append(r.Steps, cells)
}

// Sentence sums the work up.
func (r *Rollout) Sentence() string {
	cells, largest := 0, 0
	for _, step := range r.Steps {
		cells, largest = cells+len(step), max(largest, len(step))
	}
	if cells == 0 {
		return "No cell changes."
	}
	together := "Every cell can change by itself."
	if largest > 1 {
		together = "The largest step changes " + words.GroupedCount(largest, "cell") + " at once."
	}
	return fmt.Sprintf("The work on %s takes %s in %s. %s",
		words.GroupedCount(cells, "cell"), words.GroupedCount(len(r.Steps), "step"), words.GroupedCount(len(r.Waves), "wave"), together)
}
