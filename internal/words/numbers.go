package words

import (
	"math"
	"strconv"
	"strings"
)

// Grouped writes a number with commas between its thousands.
func Grouped(n int) string { return withCommas(strconv.Itoa(n)) }

// Rounded writes a measure as Grouped does, with up to three decimals.
func Rounded(v float64) string {
	whole, fraction, _ := strings.Cut(Decimal(math.Round(v*1000)/1000), ".")
	return strings.TrimSuffix(withCommas(whole)+"."+fraction, ".")
}

func withCommas(text string) string {
	for at := len(text) - 3; at > 0 && text[at-1] != '-'; at -= 3 {
		text = text[:at] + "," + text[at:]
	}
	return text
}

// Signed writes a change as "+1,200", "−3" or "0", with a true minus sign.
func Signed(n int) string {
	if n > 0 {
		return "+" + Grouped(n)
	}
	return strings.Replace(Grouped(n), "-", "−", 1)
}

// Decimal writes a number in full, with no exponent, so that a form or a file can read it back.
func Decimal(v float64) string { return strconv.FormatFloat(v, 'f', -1, 64) }

// JoinNumbers writes numbers ungrouped, so that a form or a file can read them back.
func JoinNumbers(numbers []int, between string) string {
	texts := make([]string, len(numbers))
	for i, n := range numbers {
		texts[i] = strconv.Itoa(n)
	}
	return strings.Join(texts, between)
}
