package network

import (
	"fmt"
	"slices"
	"testing"

	"github.com/chanplan/chanplan/internal/compare"
)

func TestChangedColumnIsOneDifference(t *testing.T) {
	before, after := &Network{}, &Network{}
	for i := range 30 {
		name, status := fmt.Sprint(i), "On Air"
		tags := NewTags([]string{"Date", "Active", "Old"}, []string{"May", status, name})
		before.Cells = append(before.Cells, Cell{Name: name, Tags: tags})
		if i < 2 {
			status = ""
		}
		tags = NewTags([]string{"Active", "Date"}, []string{status, "June"})
		after.Cells = append(after.Cells, Cell{Name: name, Layer: "low", Tags: tags})
	}
	after.Cells[9].Site = "s"
	want := []compare.Difference{
		{Kind: compare.OnlyInNew, Property: "site", Cell: "9", New: "s"},
		{Kind: compare.OnlyInNew, Property: "layer", Cells: 30, New: "low"},
		{Kind: compare.InBoth, Property: "tag Date", Cells: 30, Old: "May", New: "June"},
		{Kind: compare.OnlyInOld, Property: "tag Old", Cells: 30, Old: "0, 1, 2, 3, 4 and 25 more"},
		{Kind: compare.OnlyInOld, Property: "tag Active", Cell: "0", Old: "On Air"},
		{Kind: compare.OnlyInOld, Property: "tag Active", Cell: "1", Old: "On Air"},
	}
	if got := Diff(before, after); !slices.Equal(got, want) {
		t.Errorf("got %+v", got)
	}
}
