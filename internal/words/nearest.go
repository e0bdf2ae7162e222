package words

import "strings"

// Nearest gives the choice that the fewest edits turn word into.
func Nearest(word string, choices []string) string {
	best, edits := "", 0
	word = strings.ToLower(word)
	for _, choice := range choices {
		if d := EditDistance(word, choice); best == "" || d < edits {
			best, edits = choice, d
		}
	}
	return best
}

// EditDistance is Levenshtein's distance over bytes.
func EditDistance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0] = i + 1
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
