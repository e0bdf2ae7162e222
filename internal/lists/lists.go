// Package lists holds the few operations on slices that the standard library lacks.
package lists

import "slices"

// Map converts each item. No items give nil.
func Map[From, To any](items []From, convert func(From) To) []To {
	if len(items) == 0 {
		return nil
	}
	converted := make([]To, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

// Set sorts numbers in place and drops repeats.
func Set[N ~int | ~int32](numbers []N) []N {
	slices.Sort(numbers)
	return slices.Compact(numbers)
}

// Range lists the numbers from low to high.
func Range(low, high int) []int {
	numbers := make([]int, high-low+1)
	for i := range numbers {
		numbers[i] = low + i
	}
	return numbers
}
