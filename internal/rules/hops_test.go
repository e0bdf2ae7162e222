package rules

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func descending(random *rand.Rand, least int) []int {
	numbers := make([]int, 1+random.IntN(6))
	for i := range numbers {
		numbers[i] = least + random.IntN(7)
	}
	slices.Sort(numbers)
	slices.Reverse(numbers)
	return numbers
}

// sameRule compares the two forms by what each allows.
func sameRule(separation, reuse []int) bool {
	for hops := range 10 {
		for apart := range 10 {
			if (hops >= len(separation) || apart >= separation[hops]) != (apart >= len(reuse) || hops > reuse[apart]) {
				return false
			}
		}
	}
	return true
}

func TestReuseAndSeparationRoundTrip(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		separation := descending(random, 1)
		padded := append(slices.Clone(separation), make([]int, random.IntN(3))...)
		reuse := ByHops(padded...).reuse()
		if back, err := separationFromReuse(reuse); err != nil || !slices.Equal(back, separation) || !sameRule(padded, reuse) {
			t.Fatalf("separation %v gives reuse %v, and that gives %v, %v", padded, reuse, back, err)
		}

		reuse = descending(random, 0)
		separation, err := separationFromReuse(reuse)
		if err != nil || !slices.Equal(ByHops(separation...).reuse(), reuse) || !sameRule(separation, reuse) {
			t.Fatalf("reuse %v gives separation %v, %v", reuse, separation, err)
		}
	}
}

// Janssen's chapter prints d0 = k+1 and dl = min{i : ci < l}, which do not fit
// its own rule that cells be strictly more than dl apart.
func TestPrintedReuseDistancesAreAnotherRule(t *testing.T) {
	separation := []int{3, 2, 1, 0}
	printed := []int{3}
	for apart := 1; apart < separation[0]; apart++ {
		printed = append(printed, slices.IndexFunc(separation, func(c int) bool { return c < apart }))
	}
	if sameRule(separation, printed) {
		t.Errorf("the printed distances %v state the same rule as %v", printed, separation)
	}
	if got := ByHops(separation...).reuse(); !slices.Equal(got, []int{2, 1, 0}) {
		t.Errorf("reuse is %v, want [2 1 0]", got)
	}
}
