package solver

import "slices"

// withTop is the problem with its band cut off at a channel, or extended to it.
// A role that may use the band's top channel may use the added ones too.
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
	within := len(changed.Channels)
	for channel := next; channel <= top; channel++ {
		changed.Channels = append(changed.Channels, channel)
	}
	if p.Control != nil && p.Channels != nil {
		changed.Control = new(*p.Control)
		for _, pool := range []*[]int{&changed.Control.Channels, &changed.Control.TrafficChannels} {
			if slices.Contains(*pool, next-1) {
				*pool = slices.Concat(*pool, changed.Channels[within:])
			}
		}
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

// withoutInterference is for questions about demand and retunes alone.
func (p *Problem) withoutInterference() *Problem {
	if p == nil {
		return nil
	}
	changed := *p
	changed.Interference = nil
	return &changed
}
