package solver

import "slices"

// A Change counts what happens to channels between two plans.
type Change struct {
	Kept     int // in both plans
	Retuned  int // existing channels that have to change
	Added    int // beyond what was held before
	Released int // no longer needed
}

// Diff compares a cell's channels before and after. Demand is what the cell
// needs afterwards, unmet channels included.
func Diff(before, after []int, demand int) Change {
	kept := 0
	for _, channel := range before {
		if slices.Contains(after, channel) {
			kept++
		}
	}
	demand = max(demand, len(after))
	return Change{
		Kept:     kept,
		Retuned:  max(0, min(len(before), demand)-kept),
		Added:    max(0, len(after)-len(before)),
		Released: max(0, len(before)-demand),
	}
}
