package rules

import (
	"net/url"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/chanplan/chanplan/internal/spectrum"
)

// samples has at least one value of each setting, each valid beside DefaultProfile.
var samples = []Setting{
	ByHops(5, 2, 0),
	Hops{[]int{4, 2, 2, 1}, true},
	SameSite(7),
	Channels{1, 2, 3, 9},
	Distances{{1500.25, 2}, {2e21, 0}},
	Numbering{Band: spectrum.EGSM900},
	Numbering{Raster: &spectrum.Raster{FirstChannel: 3, First: 380_012_500, Step: 6_250, Duplex: -10 * spectrum.Megahertz}},
	PerSite,
	&Control{},
	&Control{spectrum.ChannelList{0, 1023}, spectrum.ChannelList{4, 5}, [4]int{4, 3, 2, 1}},
	&Traffic{Blocking: 0.07},
	&Traffic{0.02, []int{7, 14, 22}},
}

const sampleLayer = `GSM "900"`

func TestEverySettingHasASampleAndItsOwnKeysAndFields(t *testing.T) {
	for s := range unsetSettings() {
		if s.isSet() || !slices.ContainsFunc(samples, func(sample Setting) bool { return sample.spec() == s.spec() }) {
			t.Errorf("%s must be unset in the list, and have a sample", nameOf(s))
		}
		if s.spec().keys[0].Help == "" {
			t.Errorf("%s has no help", nameOf(s))
		}
	}
	seen := map[string]bool{}
	note := func(name string) {
		if seen[name] {
			t.Errorf("two rules have the %s", name)
		}
		seen[name] = true
	}
	for _, key := range schema().Keys {
		note("key " + key.Path)
	}
	for _, field := range slices.Concat(FormRows(nil)...) {
		note("field " + field.Name)
	}
}

// profilesWith gives the sample at the top of a profile and, if it may stand there, in a layer.
func profilesWith(sample Setting) (without, with []Profile) {
	without, with = []Profile{DefaultProfile()}, []Profile{DefaultProfile().With(sample)}
	if sample.spec().byLayer {
		without = append(without, DefaultProfile().WithLayers(NewLayer(sampleLayer)))
		with = append(with, DefaultProfile().WithLayers(NewLayer(sampleLayer, sample)))
	}
	return without, with
}

// posted is what a browser sends for a profile: the fields that are laid out, and no others.
func posted(p Profile) url.Values {
	filled, sent := p.FormValues(), url.Values{}
	rows := FormRows(filled)
	for _, layer := range LayerForms(filled) {
		rows = append(append(rows, layer.Row), layer.More...)
	}
	for _, field := range slices.Concat(rows...) {
		sent.Set(field.Name, filled.Get(field.Name))
	}
	return sent
}

func TestEverySettingSurvivesTOMLAndTheFormAndShowsInPageAndDiff(t *testing.T) {
	for _, sample := range samples {
		without, with := profilesWith(sample)
		for i, p := range with {
			t.Run(p.TOML(), func(t *testing.T) {
				if back, problems := ReadTOML([]byte(p.TOML())); problems != nil || !reflect.DeepEqual(back, p) {
					t.Errorf("its file reads as %+v, with %v", back, problems)
				}
				if back, err := p.ReadForm(posted(p)); err != nil || !reflect.DeepEqual(back, p) {
					t.Errorf("its form reads as %+v, with %v", back, err)
				}
				if back, err := p.ReadForm(posted(without[i])); err != nil || !reflect.DeepEqual(back.Layers, without[i].Layers) ||
					!reflect.DeepEqual(back.With(Get[Hops](without[i])), without[i]) {
					t.Errorf("the form cannot take it out again: %+v, with %v", back, err)
				}
				if p.Equal(without[i]) || len(Diff(without[i], p)) == 0 || len(Diff(p, p)) > 0 {
					t.Error("it makes no difference")
				}
				if slices.Equal(p.LayerFacts(sampleLayer), without[i].LayerFacts(sampleLayer)) && slices.Equal(p.Facts(), without[i].Facts()) {
					t.Error("its page does not show it")
				}
			})
		}
	}
}

func TestEveryKeyRefusesAValueOfTheWrongType(t *testing.T) {
	for _, key := range schema().Keys {
		text := "\n" + key.Path + " = true\n"
		if key.Path != "separation" {
			text += "separation = [1]"
		}
		_, problems := ReadTOML([]byte(text))
		if len(problems) != 1 || problems[0].Line != 2 || problems[0].Message != key.Path+" must be "+key.Takes {
			t.Errorf("%s = true gives %v", key.Path, problems)
		}
	}
}

func TestTheDefaultIsStatedAsItIs(t *testing.T) {
	for _, text := range []string{strings.Replace(DefaultKeys, " and ", "\n", 1), Template} {
		if p, problems := ReadTOML([]byte(text)); problems != nil || !p.Equal(DefaultProfile()) {
			t.Errorf("%q reads as %+v, with %v", text, p, problems)
		}
	}
}

func TestTheFormKeepsReuseDistancesOnlyWhereTheyReadBack(t *testing.T) {
	stored := NewProfile(Hops{[]int{2, 1}, true})
	for farther, want := range map[string]Hops{
		"1, 0, 0":                      {[]int{3, 1, 1}, true},
		strings.Repeat("1,", maxReuse): {append([]int{3}, slices.Repeat([]int{1}, maxReuse+1)...), false},
	} {
		p, err := stored.ReadForm(url.Values{"own": {"3"}, "neighbors": {"1"}, "farther": {farther}})
		if back, _ := LoadTOML(p.TOML()); err != nil || !reflect.DeepEqual(Get[Hops](back), want) || !back.Equal(p) {
			t.Errorf("%.20s gives %+v, with %v", farther, Get[Hops](back), err)
		}
	}
}
