package words_test

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/chanplan/chanplan/internal/words"
)

type example struct{ got, want string }

func check(t *testing.T, examples []example) {
	t.Helper()
	for _, e := range examples {
		if e.got != e.want {
			t.Errorf("got %q, want %q", e.got, e.want)
		}
	}
}

func TestPlurals(t *testing.T) {
	check(t, []example{
		{words.Count(0, "cell"), "0 cells"},
		{words.Count(1, "cell"), "1 cell"},
		{words.Count(2000, "more channel"), "2000 more channels"},
		{words.GroupedCount(1, "cell"), "1 cell"},
		{words.GroupedCount(2000, "cell"), "2,000 cells"},
		{words.CountIs(1, "cell"), "1 cell is"},
		{words.CountIs(2, "cell"), "2 cells are"},
	})
}

func TestNumbers(t *testing.T) {
	check(t, []example{
		{words.Grouped(0), "0"},
		{words.Grouped(999), "999"},
		{words.Grouped(1000), "1,000"},
		{words.Grouped(-100), "-100"},
		{words.Grouped(-123456), "-123,456"},
		{words.Grouped(math.MinInt32), "-2,147,483,648"},
		{words.Signed(0), "0"},
		{words.Signed(1200), "+1,200"},
		{words.Signed(-1200), "−1,200"},
		{words.JoinNumbers(nil, ", "), ""},
		{words.JoinNumbers([]int{1000, -2}, ", "), "1000, -2"},
	})
}

func TestLists(t *testing.T) {
	firstTwo := func(items ...int) string { return words.And(words.FirstFew(items, 2, strconv.Itoa)) }
	check(t, []example{
		{firstTwo(), ""},
		{firstTwo(7), "7"},
		{firstTwo(7, 8), "7 and 8"},
		{firstTwo(7, 8, 9), "7, 8 and 9"},
		{firstTwo(7, 8, 9, 10), "7, 8 and 2 more"},
		{strings.Join(words.Abridge([]int{7, 8}, 2, strconv.Itoa), "; "), "7; 8"},
		{strings.Join(words.Abridge(make([]int, 1002), 2, strconv.Itoa), "; "), "0; 0; and 1,000 more"},
		{words.SomeOf(nil, 2), ""},
		{words.SomeOf([]string{"a", "b"}, 2), "a, b"},
		{words.SomeOf([]string{"a", "b", "c"}, 2), "a, b and 1 more"},
	})
}
