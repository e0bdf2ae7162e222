package formats

import (
	"encoding/csv"
	"io"
	"strconv"

	"github.com/chanplan/chanplan/internal/planning"
)

// A task is one row of a work order. A channel that does not apply is empty.
type task struct{ change, oldChannel, newChannel, reason string }

// WriteDiff writes a diff as a CSV work order: one row for each channel to
// retune, add or release. Kept channels need no work and have no row.
func WriteDiff(w io.Writer, diff *planning.Diff) error {
	out := csv.NewWriter(w)
	// The first error of a Write stays, for out.Error.
	_ = out.Write([]string{"cell", "change", "old_channel", "new_channel", "old_demand", "new_demand", "reason"})
	for _, cell := range diff.Cells {
		for _, t := range tasks(cell) {
			_ = out.Write([]string{
				guard(cell.Cell), t.change, t.oldChannel, t.newChannel,
				strconv.Itoa(cell.OldDemand), strconv.Itoa(cell.NewDemand), t.reason,
			})
		}
	}
	out.Flush()
	return out.Error()
}

// tasks pairs a cell's lost channels with its gained ones, the retunes first.
func tasks(cell planning.CellDiff) []task {
	var list []task
	lost := cell.LostInOrder()
	for i := range max(len(lost), len(cell.GainedChannels)) {
		var t task
		if i < len(lost) {
			t.oldChannel = strconv.Itoa(lost[i])
		}
		if i < len(cell.Reasons) {
			t.reason = cell.Reasons[i].Message
		}
		if i < len(cell.GainedChannels) {
			t.newChannel = strconv.Itoa(cell.GainedChannels[i])
		}
		switch {
		case i < cell.Retuned:
			t.change = "retuned"
		case t.newChannel != "":
			t.change = "added"
		default:
			t.change = "released"
		}
		list = append(list, t)
	}
	if cell.ControlChanged {
		list = append(list, task{change: "control"})
	}
	return list
}
