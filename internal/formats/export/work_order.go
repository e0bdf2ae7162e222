package export

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/optional"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/spectrum"
	"github.com/chanplan/chanplan/internal/words"
)

// A task is one row of a work order. A channel that does not apply is empty.
type task struct{ change, oldChannel, newChannel, reason string }

// WriteDiff writes a diff as a work order: one row for each channel to retune,
// add or release, or in the wide form for each cell that changes.
func WriteDiff(w io.Writer, diff *plan.Diff, format Format) error {
	switch {
	case format.Type == GeoJSON:
		return fault.Invalid("a work order is written as CSV or .xlsx, not as GeoJSON")
	case format.Wide:
		return wideWorkOrder(diff).withLayers(diff.Layers).write(w, format.Type)
	}
	return longWorkOrder(diff).withLayers(diff.Layers).write(w, format.Type)
}

func longWorkOrder(diff *plan.Diff) grid {
	columns := []gridColumn{
		{"cell", textValue}, {"change", textValue}, {"old_channel", numberValue}, {"new_channel", numberValue},
		{"old_demand", numberValue}, {"new_demand", numberValue}, {"reason", textValue},
	}
	tuned := diff.Profile.HasFrequencies()
	if tuned {
		columns = append(columns, frequencyColumns(numberValue)...)
	}
	return grid{"work order", columns, func(yield func([]string) bool) {
		for _, cell := range diff.Cells {
			numbering := diff.Profile.NumberingOf(diff.Layers[cell.Cell])
			for _, t := range tasks(cell) {
				record := []string{
					cell.Cell, t.change, t.oldChannel, t.newChannel, strconv.Itoa(cell.OldDemand), strconv.Itoa(cell.NewDemand), t.reason,
				}
				if tuned {
					before, after := megahertz(numbering, t.oldChannel), megahertz(numbering, t.newChannel)
					record = append(record, before[0], before[1], after[0], after[1])
				}
				if !yield(record) {
					return
				}
			}
		}
	}}
}

// wideWorkOrder lists channels with spaces, since a spreadsheet takes 1-3 for a date.
func wideWorkOrder(diff *plan.Diff) grid {
	columns := []gridColumn{
		{"cell", textValue}, {"old_channels", textValue}, {"new_channels", textValue}, {"off", textValue}, {"on", textValue},
		{"retuned", numberValue}, {"added", numberValue}, {"released", numberValue}, {"control_changed", flagValue},
		{"old_demand", numberValue}, {"new_demand", numberValue}, {"reason", textValue},
	}
	tuned := diff.Profile.HasFrequencies()
	if tuned {
		columns = append(columns, frequencyColumns(textValue)...)
	}
	return grid{"work order", columns, func(yield func([]string) bool) {
		for _, cell := range diff.Cells {
			var reasons []string
			for _, reason := range cell.Reasons {
				reasons = append(reasons, reason.Message)
			}
			if cell.ControlChanged {
				reasons = append(reasons, controlChange(cell))
			}
			off, on := cell.Changes().Channels()
			record := []string{
				cell.Cell, words.JoinNumbers(cell.Old, " "), words.JoinNumbers(cell.New, " "), words.JoinNumbers(off, " "), words.JoinNumbers(on, " "),
				strconv.Itoa(cell.Retuned), strconv.Itoa(cell.Added), strconv.Itoa(cell.Released), strconv.FormatBool(cell.ControlChanged),
				strconv.Itoa(cell.OldDemand), strconv.Itoa(cell.NewDemand), strings.Join(reasons, " "),
			}
			if tuned {
				numbering := diff.Profile.NumberingOf(diff.Layers[cell.Cell])
				record = slices.Concat(record, frequencyLists(numbering, off), frequencyLists(numbering, on))
			}
			if !yield(record) {
				return
			}
		}
	}}
}

// tasks are a cell's changes, and then that of its control channel.
func tasks(cell plan.CellDiff) []task {
	list := lists.Map(cell.Changes(), func(c plan.Change) task {
		return task{string(c.Kind), channelText(c.Old), channelText(c.New), optional.Value(c.Reason).Message}
	})
	if cell.ControlChanged {
		list = append(list, task{change: "control", reason: controlChange(cell)})
	}
	return list
}

func channelText(channel *int) string {
	if channel == nil {
		return ""
	}
	return strconv.Itoa(*channel)
}

func controlChange(cell plan.CellDiff) string {
	return fmt.Sprintf("The control channel changes from %d to %d.", cell.OldControl, cell.NewControl)
}

// frequencyColumns are those of what goes off the air, and then of what goes on.
func frequencyColumns(kind valueKind) []gridColumn {
	return []gridColumn{{"old_uplink_mhz", kind}, {"old_downlink_mhz", kind}, {"uplink_mhz", kind}, {"downlink_mhz", kind}}
}

// frequencyLists gives the uplinks and the downlinks, with ? for a channel that the band lacks.
func frequencyLists(numbering spectrum.Numbering, channels []int) []string {
	var uplinks, downlinks []string
	for _, channel := range channels {
		both := megahertz(numbering, strconv.Itoa(channel))
		uplinks, downlinks = append(uplinks, cmp.Or(both[0], "?")), append(downlinks, cmp.Or(both[1], "?"))
	}
	return []string{strings.Join(uplinks, " "), strings.Join(downlinks, " ")}
}
