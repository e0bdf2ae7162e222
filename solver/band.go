package solver

import "slices"

// withTop is the problem with its band cut off at a channel, or extended to it.
func (p *Problem) withTop(top int) *Problem {
	changed, next := *p, 0
	changed.Channels = make([]int, 0, len(p.Channels))
	for i, channel := range p.Channels {
		if i == 0 || channel >= next {
			next = channel + 1
		}
		if channel <= top {
			changed.Channels = append(changed.Channels, channel)
		}
	}
	for ; next <= top; next++ {
		changed.Channels = append(changed.Channels, next)
	}
	return &changed
}

// channelBelow is the next channel down, in the band extended upward without end.
func (p *Problem) channelBelow(channel int) (below int, exists bool) {
	channels := p.withTop(channel - 1).Channels
	if len(channels) == 0 {
		return 0, false
	}
	return slices.Max(channels), true
}
