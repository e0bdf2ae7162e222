package solver

import "slices"

// byRole gives a cell's control channel, if it has one, and its traffic channels.
func (c *checker) byRole(cell int) [2][]int {
	channels := c.plan[cell]
	if len(channels) == 0 || c.trafficOnly != nil && c.trafficOnly[cell] {
		return [2][]int{nil, channels}
	}
	return [2][]int{channels[:1], channels[1:]}
}

func (c *checker) checkRoles() {
	control := c.problem.Control
	if control == nil {
		return
	}
	for role, rule := range [2]Rule{RuleControl, RuleTraffic} {
		var pools []map[int]bool
		for _, layer := range c.problem.layers() {
			pools = append(pools, channelSet(layer.pools()[role]))
		}
		for cell := range c.plan {
			for _, channel := range c.byRole(cell)[role] {
				if pool := pools[c.problem.Cells[cell].Layer]; pool != nil && !pool[channel] {
					c.reportChannel(rule, cell, channel)
				}
			}
		}
	}
	for i, cell := range c.problem.Cells {
		if cell.ControlLocked && !cell.fixed && len(cell.Locked) > 0 && slices.Index(c.plan[i], cell.Locked[0]) > 0 {
			c.reportChannel(RuleLock, i, cell.Locked[0])
		}
	}
	for _, h := range control.Handovers {
		ours, theirs := c.byRole(h.Cell), c.byRole(h.Other)
		for roles, required := range h.Min {
			for _, channel := range ours[roles/2] {
				for _, other := range theirs[roles%2] {
					if max(channel-other, other-channel) < required {
						c.reportPair(Violation{Rule: RuleHandover, Cell: h.Cell, Other: h.Other, Channel: channel, OtherChannel: other, Required: required})
					}
				}
			}
		}
	}
}
