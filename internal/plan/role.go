package plan

import (
	"slices"

	"github.com/chanplan/chanplan/internal/constraint"
)

// ByRole parts the cell's channels, of which both parts are still the cell's own.
// Without roles, all are traffic channels.
func (c CellPlan) ByRole(hasRoles bool) (control *Assignment, traffic []Assignment) {
	return constraint.ByRole(c.Channels, hasRoles)
}

// Control gives the cell's control channel, and nil if it has none.
func (c CellPlan) Control(hasRoles bool) *int {
	if control, _ := c.ByRole(hasRoles); control != nil {
		return new(control.Channel)
	}
	return nil
}

// Add gives the cell a channel in a role.
func (c *CellPlan) Add(channel Assignment, role constraint.Role) {
	at := len(c.Channels)
	if role == constraint.Control {
		at = 0
	}
	c.Channels = slices.Insert(c.Channels, at, channel)
}
