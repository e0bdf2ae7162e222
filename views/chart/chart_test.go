package chart

import (
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestAnAxisHoldsItsValuesUnderAFewTicks(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var values []float64
		for _, n := range rapid.SliceOf(rapid.IntRange(-1e9, 1e9)).Draw(t, "thousandths") {
			values = append(values, float64(n)/1000)
		}
		s := Axis{Whole: rapid.Bool().Draw(t, "whole"), FromZero: rapid.Bool().Draw(t, "zero")}.fit(values)
		for _, v := range values {
			if at := s.place(v); !(at > -0.01 && at < 100.01) {
				t.Fatalf("%v is at %v%%", v, at)
			}
		}
		if n := len(s.ticks()); n < 2 || n > wantedSteps+3 {
			t.Fatalf("%d ticks", n)
		}
	})
}

func TestStepsHoldTheirValuesInLineAndTable(t *testing.T) {
	d := Chart{Series: []Series{
		{Step: true, HoldTo: 10, Points: []Point{{X: 0, Y: 10}, {X: 5, Y: 0}}},
		{Points: []Point{{X: 2, Y: 5}}},
	}}.draw()
	if got := d.lines[0].path; got != "M0.00 0.00H50.00V100.00H100.00" {
		t.Errorf("the path is %s", got)
	}
	if want := [][]string{{"0", "10", "–"}, {"2", "10", "5"}, {"5", "0", "–"}}; !reflect.DeepEqual(d.rows, want) {
		t.Errorf("the table is %v", d.rows)
	}
}

func TestNamesStayText(t *testing.T) {
	var page strings.Builder
	err := Chart{X: Axis{Names: []string{"<b>"}}, Series: []Series{{Points: []Point{{}}}}}.Render(t.Context(), &page)
	if err != nil || strings.Contains(page.String(), "<b>") || !strings.Contains(page.String(), "&lt;b&gt;") {
		t.Error(err, page.String())
	}
}
