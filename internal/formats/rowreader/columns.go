package rowreader

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/cellnames"
	"github.com/chanplan/chanplan/internal/formats/table"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/words"
)

// ChooseColumns ties the layout's fields to the table's columns, and stops before
// the first row of data. It says whether the rows can be read.
func (t *Reader) ChooseColumns(evidence table.Evidence, where []network.Filter, earlier formats.Columns) bool {
	if len(t.Header.Headings) == 0 {
		return false
	}
	evidence.IsPlan = evidence.IsPlan || t.Layout.Part == formats.Plan
	if t.evidence = evidence; t.lacksHeader(evidence.IsCell) {
		t.dropHeader()
	} else {
		t.skipMoreHeaders(evidence.IsCell)
	}
	if !t.sampleIsWithinLimit() {
		return false
	}
	where = t.filterByHeading(where)
	t.Values = t.Sample()
	t.applyRemembered(earlier)
	t.applyChoices()
	t.findSeries()
	t.Mapping.Choose(t.Values, t.Layout.allFields(), evidence)
	for f := range table.FieldCount {
		t.Places[f] = t.Mapping.Place(f)
	}
	if len(t.Mapping.Channels) > 0 {
		t.Places[table.Channel] = t.Mapping.Channels[0].Place
	}
	t.filterByField(where)
	for _, f := range t.Layout.fields() {
		// What is wrong with the channels in a table of cells matters only to those who read them.
		if t.Layout.Part != formats.Cells || !slices.Contains(ChannelFields, f) {
			t.ReportAmbiguous(f)
		}
	}
	for _, f := range t.Layout.Required {
		t.Require(f)
	}
	t.warnOfColumns()
	if t.sheet = t.body(); t.Total == 0 && t.Has(table.Area) {
		t.findRepeats()
	}
	return t.Total == 0
}

// ChooseIfUnreached gives a table that reading stopped short of its columns, so that it can be inspected.
func (t *Reader) ChooseIfUnreached() {
	if t.unreached = t.Values == nil && t.Total == 0; t.unreached {
		t.ChooseColumns(table.Evidence{}, nil, nil)
	}
}

// ChoiceFlag gives the flag that chooses a column for a field.
func (t *Reader) ChoiceFlag(f table.Field, place int) string {
	return "--column " + words.Quote(f.String()+"="+headingChoice(t.Header.Headings, place))
}

// seriesFlag chooses a column of channels together with those that are numbered like it.
func (t *Reader) seriesFlag(f table.Field, place int) string {
	headings := t.Header.Headings
	stem := stemOf(headings[place])
	inSeries := func(other string) bool { return other != headings[place] && stemOf(other) == stem }
	if (f == table.TCH || f == table.Channel) && stem != "" && stem != "#" && stem != headings[place] &&
		slices.ContainsFunc(headings, inSeries) {
		return "--column " + words.Quote(f.String()+"="+stem+"*")
	}
	return t.ChoiceFlag(f, place)
}

func stemOf(heading string) string { return strings.TrimRight(heading, "0123456789") }

// ReportAmbiguous reports a field that several columns could hold, with the answers.
func (t *Reader) ReportAmbiguous(f table.Field) {
	places := t.Mapping.Fields[f].Candidates
	if places == nil {
		return
	}
	var names, answers []string
	for _, place := range places[:min(len(places), formats.MaxProblems)] {
		names = append(names, fmt.Sprintf("%d (%s)", place+1, words.Quote(t.Header.Headings[place])))
		answers = append(answers, t.seriesFlag(f, place))
	}
	t.RowProblemf("columns %s could each mean %s; which is it?%s", strings.Join(names, " and "), f,
		t.FlagAdvice(" Choose with %s", strings.Join(answers, " or ")))
}

// channelsAreAmbiguous says whether there is a question about the columns of channels.
func (t *Reader) channelsAreAmbiguous() bool {
	return slices.ContainsFunc(ChannelFields, func(f table.Field) bool { return t.Mapping.Fields[f].Candidates != nil })
}

// Require reports a field that no column holds.
func (t *Reader) Require(f table.Field) {
	if t.Has(f) || t.Mapping.Fields[f].Candidates != nil || f == table.Channel && t.channelsAreAmbiguous() {
		return
	}
	if t.Header.missing {
		t.RowProblemf("the column %q is missing, and so is the header%s", f,
			t.FlagAdvice(". To say which column it is, give --column '%s=#1' or its like", f))
		return
	}
	likely, advice := t.Mapping.UnreadChannels, fmt.Sprintf("--column %s=NAME", f)
	if f == table.Cell && t.Layout.Part == formats.Cells {
		likely = t.Values.UniqueColumns()
	} else if f != table.Channel {
		likely = nil
	}
	if len(likely) > 0 {
		var flags []string
		for _, place := range likely[:min(len(likely), cellnames.MaxHints)] {
			flags = append(flags, t.ChoiceFlag(f, place))
		}
		advice = strings.Join(flags, " or ")
	}
	t.RowProblemf("the column %q is missing; the header has %s%s", f, formats.QuoteFew(t.Header.Headings),
		t.FlagAdvice(". If it has another name, give %s", advice))
}

func (t *Reader) headingsAt(places []int) []string {
	headings := make([]string, len(places))
	for i, place := range places {
		headings[i] = cmp.Or(t.Header.Headings[place], fmt.Sprint("#", place+1))
	}
	return headings
}

// warnOfColumns says what was not plain from the headings: what was chosen, and what is left.
func (t *Reader) warnOfColumns() {
	var found, remembered []string
	for _, f := range t.Layout.fields() {
		match := t.Mapping.Fields[f]
		if len(match.Places) > 0 && match.Reason.RestsOnValues() && match.Reason != table.LooksLikeDegrees {
			found = append(found, fmt.Sprintf("%s from %s", f, formats.QuoteFew(t.headingsAt(match.Places))))
		} else if match.Reason == table.Remembered {
			remembered = append(remembered, fmt.Sprintf("%s from %s", f, cmp.Or(formats.QuoteFew(t.headingsAt(match.Places)), "no column")))
		}
	}
	if t.Header.missing {
		t.Warnf("there is no header, so the first row is read as data")
	} else if t.Header.known == 0 && t.Total == 0 {
		t.Warnf("row %d is read as the header; if it is data, put a row of headings above it", t.Header.row)
	}
	if len(remembered) > 0 && !t.Previewed {
		t.Warnf("as chosen for the last import, reading %s", strings.Join(remembered, "; "))
	}
	if len(found) > 0 && !t.Previewed {
		t.Warnf("going by the values, reading %s", strings.Join(found, "; "))
	}
	if t.Mapping.Fields[table.Cell].Reason == table.StandsForCell && t.Layout.Part == formats.Cells {
		t.Warnf("there is no cell column, so each row is one cell, named after its site")
	}
	if lon, lat := t.Mapping.Fields[table.Lon], t.Mapping.Fields[table.Lat]; lon.Reason == table.LooksLikeDegrees {
		t.Warnf("%s and %s look like degrees, and are read as longitude and latitude%s",
			formats.QuoteFew(t.headingsAt(lon.Places)), formats.QuoteFew(t.headingsAt(lat.Places)),
			t.FlagAdvice("; if they are metres, give %s", t.ChoiceFlag(table.X, min(lon.Places[0], lat.Places[0]))))
	}
	if place := t.Places[table.Demand]; t.Mapping.DemandLikeChannels {
		t.Warnf("the column %s is read as the demand, but its values look like channels%s", words.Quote(t.Header.Headings[place]),
			t.FlagAdvice("; if they are, give %s", t.ChoiceFlag(table.TCH, place)))
	}
	if !t.Previewed {
		t.warnOfUnreadColumns()
	}
}

// channelAdvice says how to read some columns as traffic channels.
func (t *Reader) channelAdvice(places []int) string {
	stem := stemOf(t.Header.Headings[places[0]])
	switch {
	case len(places) == 1:
		return "to read it too, give " + t.trafficFlags(places[0])
	case !slices.ContainsFunc(places, func(place int) bool { return stemOf(t.Header.Headings[place]) != stem }):
		return "to read them instead, give " + t.seriesFlag(table.TCH, places[0])
	}
	return "to read one too, give " + t.trafficFlags(places[0])
}

// trafficFlags chooses a column beside those that are read, since a choice replaces them.
func (t *Reader) trafficFlags(place int) string {
	var flags []string
	for _, read := range t.Mapping.Fields[table.TCH].Places {
		flags = append(flags, t.seriesFlag(table.TCH, read))
	}
	return strings.Join(append(slices.Compact(flags), t.ChoiceFlag(table.TCH, place)), " ")
}

func (t *Reader) warnOfUnreadColumns() {
	unread := t.Mapping.UnreadChannels
	if len(unread) > 0 && (t.Layout.Part == formats.Cells || t.Has(table.Channel)) {
		t.Warnf("columns that look like channels on air are not read: %s; %s", formats.QuoteFew(t.headingsAt(unread)), t.channelAdvice(unread))
	}
	var rest []string
	for place, heading := range t.Header.Headings {
		if t.Mapping.FieldsAt(place) == nil && heading != "" && !t.Mapping.IsCandidate(place) &&
			!slices.Contains(unread, place) && !strings.HasPrefix(heading, table.TagPrefix) {
			rest = append(rest, heading)
		}
	}
	switch {
	case len(rest) == 0 || t.Layout.Part == formats.Plan:
	case t.Layout.Part == formats.Cells:
		t.Warnf("columns kept as tags: %s", formats.QuoteFew(rest))
	default:
		t.Warnf("ignored columns: %s", formats.QuoteFew(rest))
	}
}
