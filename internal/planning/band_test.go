package planning

import (
	"math"
	"testing"

	"github.com/chanplan/chanplan/internal/explain"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/spectrum"
)

func TestEveryChannelConvertsToFrequencyAndBack(t *testing.T) {
	for _, test := range []struct {
		band        spectrum.Band
		first, last int
		kHz, duplex spectrum.Hertz // of the first channel, and in megahertz
		whole       string
	}{
		{spectrum.GSM850, 128, 251, 824_200, 45, "128-251"},
		{spectrum.PGSM900, 1, 124, 890_200, 45, "1-124"},
		{spectrum.EGSM900, 975, 1023, 880_200, 45, "0-124, 975-1023"},
		{spectrum.EGSM900, 0, 124, 890_000, 45, "0-124, 975-1023"},
		{spectrum.DCS1800, 512, 885, 1_710_200, 95, "512-885"},
		{spectrum.PCS1900, 512, 810, 1_850_200, 80, "512-810"},
	} {
		p := rules.NewProfile(rules.Numbering{Band: test.band})
		if got := p.UsableChannels().String(); got != test.whole {
			t.Errorf("%s has %s", test.band, got)
		}
		for n := test.first; n <= test.last; n++ {
			up, down, ok := p.Numbering().Frequencies(n)
			back, found := p.Numbering().ChannelAtUplink(up)
			if !ok || !found || back != n || up != (test.kHz+200*spectrum.Hertz(n-test.first))*spectrum.Kilohertz ||
				down != up+test.duplex*spectrum.Megahertz {
				t.Fatalf("%s, channel %d: %d and %d Hz, and back %d", test.band, n, up, down, back)
			}
		}
		for _, n := range []int{test.first - 1, test.last + 1} {
			if _, _, ok := p.Numbering().Frequencies(n); ok {
				t.Errorf("%s has channel %d", test.band, n)
			}
		}
		for n := range 3000 {
			if p.Numbering().Number(p.Numbering().Step(n)) != n {
				t.Fatalf("%s takes channel %d for another", test.band, n)
			}
		}
	}
}

func TestReuseFollowsFrequency(t *testing.T) {
	input := street()
	input.Profile = input.Profile.With(rules.Numbering{Band: spectrum.EGSM900}, rules.Channels(nil))
	spectrum := explain.NewSpectrum(mustCompile(t, input).Set, planOf(holding("a", 1023), holding("b"), holding("c", 974)))
	zero, _ := spectrum.Reuse(0)
	stray, _ := spectrum.Reuse(974)
	if zero.Below.Channel != 1023 || len(zero.Below.Cells) != 1 || stray.InBand || stray.Above != nil || spectrum.Channels[0].Channel != 975 {
		t.Errorf("got %+v and %+v", zero, stray)
	}
}

func TestErlangB(t *testing.T) {
	plain := rules.Traffic{Blocking: 0.02}
	for circuits, erlangs := range map[int]float64{7: 2.935, 14: 8.200, 22: 14.896, 30: 21.932} {
		if plain.ChannelsFor(erlangs-0.0005) != circuits || plain.ChannelsFor(erlangs+0.0005) != circuits+1 {
			t.Errorf("%d circuits do not carry %v erlangs", circuits, erlangs)
		}
	}
	gsm := rules.Traffic{Blocking: 0.02, Circuits: []int{7, 14, 22, 30}}
	if plain.ChannelsFor(10) != 17 || gsm.ChannelsFor(10) != 3 || gsm.ChannelsFor(0) != 0 || gsm.CircuitsOf(6) != 46 {
		t.Error("10 erlangs need 17 circuits on 3 channels, none need none, and 6 channels have 46 circuits")
	}
	// As many circuits as erlangs lose sqrt(2 / (pi n)) in the limit.
	if got, want := rules.ErlangB(1e6, 1e6), math.Sqrt(2/(math.Pi*1e6)); math.Abs(got/want-1) > 0.001 {
		t.Errorf("got %v, want %v", got, want)
	}
}
