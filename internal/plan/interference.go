package plan

import (
	"strconv"

	"github.com/chanplan/chanplan/internal/words"
)

// TidyCost drops the residue that summing decimal costs leaves.
func TidyCost(sum float64) float64 { return significant(sum, 12) }

// InterferenceText writes a cost to six significant digits, with no exponent.
func InterferenceText(cost float64) string { return words.Decimal(significant(cost, 6)) }

func significant(v float64, digits int) float64 {
	rounded, err := strconv.ParseFloat(strconv.FormatFloat(v, 'g', digits, 64), 64)
	if err != nil {
		return v
	}
	return rounded
}
