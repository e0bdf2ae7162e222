package input

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/learn"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/words"
)

// assignLayers gives cells that have no layer the one that their channels show.
func (r *inputReader) assignLayers() error {
	plan := cmp.Or(r.Input.Baseline, r.own)
	if r.Network == nil || plan == nil && r.rules == nil {
		return nil
	}
	found, err := learn.AssignLayers(r.network, plan, r.rules, r.needsChannels)
	if err != nil {
		return fmt.Errorf("%s: %w", cmp.Or(r.parts[formats.CellsCSV], &formats.File{Name: "the network"}).Name, err)
	}
	if len(found.ByChannel) > 0 {
		r.warnf("the bands of their channels give %s their layers: %s",
			words.Count(len(found.ByChannel), "cell"), formats.QuoteFew(r.network.LayerNames()))
	}
	if len(found.BySite) > 0 {
		r.warnf("cells with no layer and no channel take the one layer of their site: %s", formats.QuoteFew(found.BySite))
	}
	if len(found.Idle) > 0 {
		r.warnf("cells that show no layer and need no channel are put in %s; set their layer before they get demand: %s",
			words.Quote(r.network.Cells[r.names.ByName[found.Idle[0]]].Layer), formats.QuoteFew(found.Idle))
	}
	return nil
}

// needsChannels says whether a cell may get any, as far as is known before the demand is read.
func (r *inputReader) needsChannels(cell string) bool {
	if r.UniformDemand != nil {
		return *r.UniformDemand > 0
	}
	demand := r.demands.ByCell[cell]
	return r.demands.ByCell == nil || demand.Channels > 0 || demand.Erlangs > 0
}

// chooseProfile learns or assumes the rules, where none are given.
func (r *inputReader) chooseProfile() error {
	baseline := r.Input.Baseline
	switch {
	case r.HasProfile || r.Network == nil:
	case r.LearnProfile && baseline != nil:
		rules, err := learn.Profile(r.network, baseline)
		if err != nil {
			return err
		}
		r.Learned, r.Input.Profile, r.HasProfile = &rules, rules.Profile, true
	default:
		r.Input.Profile = rules.DefaultProfile()
		if r.Previewed {
			r.warnOfDefault(formats.Profile, "no profile is given, so the default rules apply")
		} else {
			r.warnOfDefault(formats.Profile, "no profile is given, so "+rules.DefaultKeys)
		}
		if r.Stored.Profile == nil {
			r.assumeLayers()
		}
	}
	if r.rules == nil && r.Network != nil {
		r.rules = &r.Input.Profile
	}
	r.warnOfNoSites()
	r.warnOfOtherBands()
	return nil
}

// warnOfOtherBands is for a wrong layer column, or for cells that span two bands, which no layer can.
func (r *inputReader) warnOfOtherBands() {
	if r.Input.Baseline == nil || r.rules == nil || len(r.rules.Layers) == 0 {
		return
	}
	var cells []string
	channels := 0
	for _, row := range r.Input.Baseline.Cells {
		cell, known := r.names.ByName[row.Cell]
		if !known {
			continue
		}
		band, before := r.rules.NumberingOf(r.network.Cells[cell].Layer), channels
		for _, held := range row.Channels {
			if band.IsOfAnotherBand(held.Channel) {
				channels++
			}
		}
		if channels > before {
			cells = append(cells, row.Cell)
		}
	}
	if channels > 0 {
		r.warnf("%s on air in another band than the cell's layer, and must be retuned into that layer's wherever the cell may change: %s",
			words.CountIs(channels, "channel"), formats.QuoteFew(cells))
	}
}

// warnOfNoSites is for a rule that has no effect, where the site may be among the tags or the positions.
func (r *inputReader) warnOfNoSites() {
	t := r.tables[formats.Cells]
	if t == nil || rules.Get[rules.SameSite](*r.rules) == 0 ||
		slices.ContainsFunc(r.network.Cells, func(cell network.Cell) bool { return cell.Site != "" }) {
		return
	}
	switch {
	case r.network.NeighborsDerived && len(r.network.Neighbors) > 0 && r.network.Coordinates != network.Hexagons:
		r.warnf("no sites are given, so same_site applies to no cells; cells at one position are neighbors")
	case len(r.network.TagNames()) > 0:
		r.warnf("%s: no column is read as the site, so same_site applies to no cells; if one holds it, give --column site=NAME", t.File)
	}
}

// assumeLayers keeps each of several layers to the channels that it uses or, with
// none on air, to the band that it is named after.
func (r *inputReader) assumeLayers() {
	if len(r.network.LayerNames()) < 2 {
		return
	}
	plan := cmp.Or(r.Input.Baseline, r.own)
	layers := learn.Layers(r.network, plan)
	if plan == nil && slices.ContainsFunc(layers, func(l rules.Layer) bool { return !l.Own.HasFrequencies() }) {
		return
	}
	var ranges []string
	for _, layer := range layers {
		usable := cmp.Or(layer.Own.Channels().String(), string(layer.Own.Numbering().Band), "any")
		ranges = append(ranges, fmt.Sprintf("%s to %s", words.Quote(layer.Name), usable))
	}
	r.Input.Profile.Layers = layers
	r.warnf("with no profile, each layer keeps to the channels that it uses: %s", strings.Join(ranges, "; "))
}

// LearnProfile gives the rules that the baseline follows or, without one, the
// channels that the input lists. A profile and demand among the sources play no part.
func LearnProfile(sources Sources) (learn.Rules, []string, error) {
	sources.LearnProfile, sources.ignoresProfile, sources.OwnBaseline, sources.UniformDemand = true, true, true, new(0)
	in, err := Read(sources)
	switch {
	case err != nil:
		return learn.Rules{}, in.Warnings, err
	case in.Learned == nil:
		return learn.Rules{}, nil, fault.Invalid("the input lists no channels to learn from; give the plan on air as --baseline")
	}
	return *in.Learned, in.Warnings, nil
}

// WriteLearnedProfile writes a profile with the evidence for its rules in comments.
func WriteLearnedProfile(w io.Writer, rules learn.Rules) error {
	var text strings.Builder
	text.WriteString("# The rules that the plan follows: the largest separations that at most 1% break.\n")
	for _, finding := range rules.Findings {
		fmt.Fprintf(&text, "# %s\n", finding)
	}
	if rules.Strays > 0 {
		fmt.Fprintf(&text, "# %s outside the band of the cell's layer\n", words.CountIs(rules.Strays, "channel"))
	}
	if _, err := io.WriteString(w, text.String()+"\n"); err != nil {
		return err
	}
	return formats.WriteProfile(w, rules.Profile)
}
