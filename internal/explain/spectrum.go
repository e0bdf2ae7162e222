package explain

import (
	"slices"

	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/spectrum"
	"github.com/chanplan/chanplan/solver"
)

// A Spectrum is one band of a plan, seen by channel.
type Spectrum struct {
	// Channels is in order of frequency. It holds a limited band whole, else
	// the plan's span, and in both cases whatever the plan uses outside it.
	Channels []ChannelUse

	// Layers names those of the band. It is empty under a profile without layers.
	Layers []string

	// Cells are those of the band, as places in the network, ascending.
	Cells []int

	// Bands is all those of the plan, this one included.
	Bands []*Spectrum

	set    *constraint.Set
	plan   solver.Plan
	layers []*constraint.Layer
	steps  []int // of Channels, as the solver's channels
}

// A ChannelUse says who has a channel.
type ChannelUse struct {
	Channel int
	Cells   []int // places in the network, ascending
	Locked  int   // how many of them lock it
	InBand  bool
}

// NewSpectrum indexes a plan that has the network's cells in their order, and gives its first band.
func NewSpectrum(set *constraint.Set, p *plan.Plan) *Spectrum {
	steps, _ := p.Steps(&set.Mapping)
	bands := make([]*Spectrum, set.BandCount)
	for i := range bands {
		bands[i] = &Spectrum{Bands: bands, set: set, plan: steps}
	}
	for i, layer := range set.Layers {
		s := bands[layer.Band]
		if s.layers, s.steps = append(s.layers, &set.Layers[i]), append(s.steps, layer.Channels...); layer.Name != "" {
			s.Layers = append(s.Layers, layer.Name)
		}
	}
	for cell := range p.Cells {
		s := bands[set.Layer(cell).Band]
		s.Cells = append(s.Cells, cell)
	}
	for _, s := range bands {
		s.index(p)
	}
	return bands[0]
}

func (s *Spectrum) index(p *plan.Plan) {
	uses := map[int]ChannelUse{}
	for _, cell := range s.Cells {
		for _, a := range p.Cells[cell].Channels {
			step := s.Numbering().Step(a.Channel)
			use := uses[step]
			if use.Cells = append(use.Cells, cell); len(use.Cells) == 1 {
				s.steps = append(s.steps, step)
			}
			if a.Locked {
				use.Locked++
			}
			uses[step] = use
		}
	}
	unlimited := slices.ContainsFunc(s.layers, func(l *constraint.Layer) bool { return l.Channels == nil })
	if s.steps = lists.Set(s.steps); unlimited && len(s.steps) > 0 {
		s.steps = lists.Range(s.steps[0], s.steps[len(s.steps)-1])
	}
	s.Channels = make([]ChannelUse, len(s.steps))
	for i, step := range s.steps {
		s.Channels[i] = uses[step]
		s.Channels[i].Channel, s.Channels[i].InBand = s.Numbering().Number(step), s.inBand(step)
	}
}

// Numbering gives the band's channels their frequencies.
func (s *Spectrum) Numbering() spectrum.Numbering { return s.layers[0].Numbering }

// OfLayer gives the plan's band that a layer is in. No name gives the first.
func (s *Spectrum) OfLayer(name string) (*Spectrum, error) {
	for _, band := range s.Bands {
		if name == "" || slices.Contains(band.Layers, name) {
			return band, nil
		}
	}
	return nil, fault.NotFound("the plan has no layer %q", name)
}

// OfCell gives the plan's band that a cell is in, by its place in the network.
func (s *Spectrum) OfCell(cell int) *Spectrum { return s.Bands[s.set.Layer(cell).Band] }

// OfChannel gives the first of the plan's bands that lists a channel, or else the first of all.
func (s *Spectrum) OfChannel(channel int) *Spectrum {
	return s.Bands[max(0, slices.IndexFunc(s.Bands, func(band *Spectrum) bool {
		_, listed := slices.BinarySearch(band.steps, band.Numbering().Step(channel))
		return listed
	}))]
}

func (s *Spectrum) inBand(step int) bool {
	return slices.ContainsFunc(s.layers, func(l *constraint.Layer) bool { return l.Allows(step) })
}

// Place gives a channel's index in Channels, or that of the next one up.
func (s *Spectrum) Place(channel int) int {
	at, _ := slices.BinarySearch(s.steps, s.Numbering().Step(channel))
	return at
}

// A Reuse says who has a channel, and who has those next to it in frequency.
// Below and Above are nil past the ends of the channel numbers.
type Reuse struct {
	ChannelUse
	Below, Above *ChannelUse
}

// Reuse looks up any channel, used or not.
func (s *Spectrum) Reuse(channel int) (Reuse, error) {
	if channel < 0 || channel > spectrum.MaxChannel {
		return Reuse{}, fault.NotFound("there is no channel %d", channel)
	}
	numbering := s.Numbering()
	use := func(step int) *ChannelUse {
		if at, found := slices.BinarySearch(s.steps, step); found {
			return &s.Channels[at]
		}
		if number := numbering.Number(step); number >= 0 && number <= spectrum.MaxChannel && numbering.Step(number) == step {
			return &ChannelUse{Channel: number, InBand: s.inBand(step)}
		}
		return nil
	}
	step := numbering.Step(channel)
	return Reuse{ChannelUse: *use(step), Below: use(step - 1), Above: use(step + 1)}, nil
}
