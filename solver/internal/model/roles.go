package model

import "slices"

// Partners lists the cells that share more than separations with the given
// one, itself included: its other role, and its group.
func (m *Model) Partners(index int32) []int32 {
	switch cell := &m.Cells[index]; {
	case cell.Group != nil:
		return cell.Group.Cells
	case cell.Traffic != nil || cell.Control != nil:
		return []int32{index &^ 1, index | 1}
	}
	return []int32{index}
}

// LacksControl reports whether the cell holds traffic channels and its control
// channel is unmet. They then count as unmet too.
func (p Plan) LacksControl(cell *Cell) bool {
	return cell.Control != nil && p[cell.Control.FirstSlot] == Unmet
}

// ControlChanged reports whether the cell is a control channel that is not where it was.
func (p Plan) ControlChanged(cell *Cell) bool {
	return cell.HadControl && (p[cell.FirstSlot] == Unmet || p[cell.FirstSlot] != cell.OldControl)
}

// Clean is a copy of the plan without the traffic channels that lack a control channel, locks aside.
func (m *Model) Clean(plan Plan) Plan {
	plan = slices.Clone(plan)
	for i := 1; m.HasRoles && i < len(m.Cells); i += 2 {
		if cell := &m.Cells[i]; plan.LacksControl(cell) {
			for slot := cell.FirstFree(); slot < cell.EndSlot(); slot++ {
				plan[slot] = Unmet
			}
		}
	}
	return plan
}

func (m *Model) pairRoles() {
	for i := 0; m.HasRoles && i < len(m.Cells); i += 2 {
		control, traffic := &m.Cells[i], &m.Cells[i+1]
		control.HadControl = control.HadControl && control.Demand > 0
		if control.Demand > 0 && traffic.Demand > 0 {
			control.Traffic, traffic.Control = traffic, control
		}
	}
}
