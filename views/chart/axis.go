package chart

import (
	"math"
	"slices"

	"github.com/chanplan/chanplan/internal/words"
)

const (
	wantedSteps = 5
	maxNames    = 6
	maxNameSize = 14
)

// An Axis says what one direction measures.
type Axis struct {
	Label string

	// Names, if set, makes the axis a row of things: value i is Names[i].
	Names []string

	Whole    bool // ticks stand at whole numbers only
	FromZero bool

	// Format writes a value. Nil gives a number with at most three decimals.
	Format func(float64) string
}

func (a Axis) write(v float64) string {
	if i := int(v); i >= 0 && i < len(a.Names) {
		return a.Names[i]
	}
	if a.Format != nil {
		return a.Format(v)
	}
	return words.Rounded(v)
}

// A scale is an axis fitted to its values.
type scale struct {
	Axis
	low, high, step float64
	downward        bool
}

type tick struct {
	at, label string
	late      bool // in the second half of the axis
}

// fit ends the axis on multiples of 1, 2 or 5 times a power of ten.
func (a Axis) fit(values []float64) scale {
	if n := len(a.Names); n > 0 {
		return scale{Axis: a, low: -0.5, high: float64(n) - 0.5, step: float64((n + maxNames - 1) / maxNames)}
	}
	if a.FromZero || len(values) == 0 {
		values = append(slices.Clone(values), 0)
	}
	low, high := slices.Min(values), slices.Max(values)
	if low == high {
		if high++; low != 0 {
			low--
		}
	}
	rough := (high - low) / wantedSteps
	power := math.Pow(10, math.Floor(math.Log10(rough)))
	step := 10 * power
	for _, factor := range []float64{5, 2, 1} {
		if factor*power >= rough {
			step = factor * power
		}
	}
	if a.Whole {
		step = max(step, 1)
	}
	return scale{Axis: a, low: math.Floor(low/step) * step, high: math.Ceil(high/step) * step, step: step}
}

// place gives a value's position in percent.
func (s scale) place(v float64) float64 {
	share := (v - s.low) / (s.high - s.low)
	if s.downward {
		share = 1 - share
	}
	return 100 * share
}

func (s scale) ticks() (ticks []tick) {
	const slack = 1e-6 // for steps that floats cannot hold exactly
	for i := int(math.Ceil(s.low/s.step - slack)); float64(i) <= s.high/s.step+slack; i++ {
		v := float64(i) * s.step
		label := []rune(s.write(v))
		if len(s.Names) > 2 && len(label) > maxNameSize {
			label = append(label[:maxNameSize-1], '…')
		}
		ticks = append(ticks, tick{at: percent(s.place(v)), label: string(label)})
	}
	return ticks
}
