package formats

import (
	"strings"
	"testing"

	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/spectrum"
)

func TestProfileReadsBack(t *testing.T) {
	for _, profile := range []rules.Profile{
		rules.NewProfile(rules.ByHops(1)),
		rules.NewProfile(
			rules.ByHops(1),
			rules.Numbering{Raster: &spectrum.Raster{FirstChannel: 1, First: 446_006_250, Step: 12_500, Duplex: -4_600_000}},
			&rules.Control{},
		),
		rules.NewProfile(
			rules.ByHops(1),
			rules.Numbering{Band: spectrum.EGSM900},
			rules.PerSite,
			&rules.Control{Channels: spectrum.ChannelList{0, 1023}, TrafficChannels: spectrum.ChannelList{5}, Handover: [4]int{4, 3, 2, 1}},
			&rules.Traffic{Blocking: 0.02, Circuits: []int{7, 14}},
		),
		rules.NewProfile(
			rules.ByHops(3, 1), rules.Distances{{Within: 9, Separation: 1}}, &rules.Traffic{Blocking: 0.01},
		).WithLayers([]rules.Layer{
			rules.NewLayer("z 1.8 \"GHz\" \\ 100%", rules.Numbering{Band: spectrum.DCS1800}, &rules.Traffic{Blocking: 0.02}),
			rules.NewLayer("宏站\u00a0\t900", rules.Channels{1, 2}, rules.Numbering{Band: spectrum.EGSM900}, &rules.Control{}),
			rules.NewLayer("band", rules.Numbering{Raster: &spectrum.Raster{FirstChannel: 1, First: 446_006_250, Step: 12_500}}),
			rules.NewLayer("Band"),
		}...),
		rules.NewProfile(rules.Hops{Separation: []int{5, 2, 1, 1}, AsReuse: true}),
		rules.NewProfile(
			rules.ByHops(3, 2, 1),
			rules.SameSite(2),
			rules.Channels{1, 2, 3, 9},
			rules.Distances{{Within: 1500, Separation: 2}, {Within: 1.75, Separation: 3}, {Within: 2e21}},
		),
	} {
		var text strings.Builder
		expect.Equal(t, WriteProfile(&text, profile), nil)
		got, err := ReadProfile(file("p.toml", "\ufeff"+text.String()))
		expect.Equal(t, err, nil)
		expect.Equal(t, got, profile)
	}
}

func TestBadProfilesNameTheLine(t *testing.T) {
	const start = "separation = [3, 1]\n"
	const rule = "[[distance]]\nwithin = 5\nseparation = 1\n"
	for text, want := range map[string]string{
		"":                                                     "p.toml: the key separation is missing",
		"\nseparaton = [3]":                                    `p.toml, line 2: unknown key "separaton"; did you mean "separation"?`,
		"# rules\nseparation = [1,2]":                          "line 2: separation must never increase",
		"separation = 3":                                       "line 1: separation must be a list",
		"separation = [\n3,\n1.5]":                             "line 3: separation must be a list",
		"separation = [3":                                      "line 1: ",
		start + start:                                          "line 2: ",
		start + "Separation = [2]":                             "line 2: ",
		start + "same_site = -1":                               "line 2: same_site is -1",
		start + "channels = 5":                                 "line 2: channels must be a channel list in quotes",
		start + "channels = '5-1'":                             `line 2: channels: "5-1" runs backwards`,
		start + "channels = ''":                                "line 2: channels is empty",
		start + "band = 'gsm'":                                 `line 2: band is "gsm", and must be`,
		start + "band = ''":                                    "line 2: band must be one of",
		start + "band = 'pgsm900'\nchannels = '0-5'":           "line 3: channels holds 0, but pgsm900 has the channels 1-124",
		start + "intermodulation = true":                       "line 2: intermodulation must be",
		start + "[control]\nhandovr = 1":                       `line 3: unknown key "handovr" in [control]; did you mean "handover"?`,
		start + "[control]\nhandover = [2]":                    "line 3: control.handover must be a list of four",
		start + "[control]\nband = 'gsm850'":                   "line 3: band belongs at the top of the file, above any [control]",
		start + "[traffic]":                                    "line 2: [traffic] needs blocking",
		start + "[traffic]\nblocking = 2":                      "line 3: traffic.blocking is 2",
		start + "[traffic]\nblocking = 0.1\ncircuits = [7, 7]": "line 4: traffic.circuits must rise",
		start + "[raster]\nstep_khz = 25":                      "line 2: [raster] needs",
		start + "[raster]\nfirst_channel = 0\nfirst_mhz = nan\nstep_khz = 25": "line 4: raster.first_mhz is NaN",
		start + "[[distances]]": `line 2: unknown key "distances"; did you mean "distance"?`,

		start + "[layers]":                        "line 2: layers must be written as",
		start + "[layers]\nband = 'dcs1800'":      `line 3: layers."band" must be written as`,
		start + "[layers.'']":                     `line 2: layers."" needs a name`,
		start + "[layers.'a.b']\nchanels = '1'":   `line 3: unknown key "chanels" in [layers."a.b"]; did you mean "channels"?`,
		start + "[layers.a]\nsame_site = 2":       "line 3: same_site holds for every layer",
		start + "[layers.a]\nchannels = 5":        `line 3: layers."a".channels must be a channel list`,
		start + "[layers.a.control]\nhandovr = 1": `line 3: unknown key "handovr" in [layers."a".control]; did you mean "handover"?`,
		start + "[layers.a.control]\nband = 'x'":  `line 3: band belongs right under [layers."a"], above any [layers."a".control]`,
		start + "[layers.a.traffic]":              "line 2: [traffic] needs blocking",
		start + "[layer.a]":                       `line 2: unknown key "layer.a"; did you mean "layers"?`,

		start + "[layers.a]\nband = 'dcs1800'\nchannels = '1-5'": `line 4: layers."a".channels holds 1, but dcs1800 has`,
		start + "channels = '1-5'\n[layers.a]\nband = 'dcs1800'": `line 3: layers."a" needs its own channels`,

		start + "[layers.a]\nband = 'pgsm900'\n[layers.b.raster]\n" +
			"first_channel = 0\nfirst_mhz = 900\nstep_khz = 25": `line 4: layers."b" overlaps`,

		start + "reuse = [1, 0, 0]": "line 2: separation and reuse are two ways",
		start + "reuse = []":        "line 2: separation and reuse are two ways",
		"reuse = []":                "line 1: reuse is empty",
		"reuse = 2":                 "line 1: reuse must be a list",
		"reuse = [1, 2]":            "line 1: reuse must never increase",
		"reuse = [1, -1]":           "line 1: reuse holds -1",
		"reuse = [99999999999]":     "line 1: reuse holds 99999999999",

		start + "distance = [{witin = 1}]":                         `line 2: unknown key "witin" in [[distance]]; did you mean "within"?`,
		start + rule + "same_site = 2":                             "line 5: same_site belongs at the top",
		start + rule + "[[distance]]\nwithin = 9":                  "line 5: a distance rule needs both",
		start + rule + "[[distance]]\nwithin = -9\nseparation = 1": "line 5: distance rule 2: within must be",
	} {
		_, err := ReadProfile(file("p.toml", text))
		expect.Invalid(t, err, want)
	}
}
