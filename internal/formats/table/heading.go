package table

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// TagPrefix marks a heading as a tag's, whatever follows it.
const TagPrefix = "tag:"

// A Heading is a column's title, taken apart.
type Heading struct {
	Text string

	folded   string
	concepts concept
	unknown  string // the words that the vocabulary lacks
	number   int    // as in TRX2; -1 for none
	isTag    bool
}

// longestHeading keeps a paragraph above the header from being searched for words.
const longestHeading = 80

// ParseHeading finds the known words in a heading.
func ParseHeading(text string) Heading {
	h := Heading{Text: text, number: -1, isTag: strings.HasPrefix(text, TagPrefix)}
	if h.isTag || len(text) > longestHeading {
		return h
	}
	h.folded = Fold(text)
	if strings.Contains(text, "#") {
		h.concepts = wordNumber
	}
	runs := splitRuns(text)
	for i, run := range runs {
		if number, err := strconv.Atoi(run); err == nil {
			isGeneration := i+1 < len(runs) && runs[i+1][0] == 'g' // as in SRC2GNCELLID
			if !isGeneration && (i == 0 || runs[i-1] != "wgs") {
				h.number = number
			}
			continue
		}
		if i > 0 && runs[i-1] == "2" {
			run = strings.TrimPrefix(strings.TrimPrefix(run, "gn"), "g")
		}
		h.addRun(run)
	}
	h.concepts &^= wordFiller
	// Letters may number a cell's TRXs.
	if len(h.unknown) == 1 && h.number < 0 && h.has(wordTRX|wordTraffic) && strings.EqualFold(runs[len(runs)-1], h.unknown) {
		h.number, h.unknown = int(h.unknown[0]-'a')+1, ""
	}
	return h
}

// addRun tries a run whole before splitting its camel case, so that eNodeB is one word and CellRef two.
func (h *Heading) addRun(run string) {
	if concepts, ok := segment(strings.ToLower(run)); ok {
		h.concepts |= concepts
		return
	}
	for _, word := range splitCamelCase(run) {
		concepts, ok := segment(word)
		if !ok {
			var rest string
			concepts, rest = affix(word)
			h.unknown += rest
		}
		h.concepts |= concepts
	}
}

// splitRuns gives the runs of letters and of digits. Those after a digit are in lower case.
func splitRuns(text string) (runs []string) {
	for _, part := range strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }) {
		for start := 0; part != ""; start++ {
			digits := part[0] >= '0' && part[0] <= '9'
			end := strings.IndexFunc(part, func(r rune) bool { return (r >= '0' && r <= '9') != digits })
			if end < 0 {
				end = len(part)
			}
			run := part[:end]
			if start > 0 || strings.EqualFold(run, "wgs") {
				run = strings.ToLower(run)
			}
			runs, part = append(runs, run), part[end:]
		}
	}
	return runs
}

func splitCamelCase(run string) (words []string) {
	start, afterLower := 0, false
	for i, r := range run {
		if afterLower && unicode.IsUpper(r) {
			words, start = append(words, strings.ToLower(run[start:i])), i
		}
		afterLower = unicode.IsLower(r)
	}
	return append(words, strings.ToLower(run[start:]))
}

func (h Heading) has(words concept) bool { return h.concepts&words != 0 }

// A Fit says how strongly a heading speaks for a field.
type Fit int

// The fits, weakest first. Up to Hinted, the values have to agree.
const (
	NoFit  Fit = iota
	Faint      // the field's word, among unknown ones
	Hinted     // made of the field's words alone
	Loose
	Usual
)

// A pattern is the words of a field's headings: one of needs, and beside it only those allowed.
type pattern struct{ needs, allows concept }

const (
	identifies = wordName | wordID | wordNumber
	ofCell     = wordCell | wordSector | wordBTS
	ofPlace    = ofCell | wordSite
	ofChannel  = wordControl | wordTraffic | wordHopping | wordTRX | wordChannel | wordCarrier | wordMHz
	ofLink     = wordUplink | wordDownlink
)

var patterns = [FieldCount][]pattern{
	Cell:              {{ofCell, identifies | wordSource}, {wordName, wordSource}},
	Site:              {{wordSite | wordBTS, identifies}},
	X:                 {{wordX, ofPlace}},
	Y:                 {{wordY, ofPlace}},
	Lat:               {{wordLat, ofPlace | wordY}},
	Lon:               {{wordLon, ofPlace | wordX}},
	Azimuth:           {{wordAzimuth, ofPlace}},
	Demand:            {{wordTRX | wordRequired, wordCount | wordNumber | wordTotal | wordChannel | wordCarrier | ofCell}},
	Neighbor:          {{wordOther, ofCell | identifies}},
	Other:             {{wordOther | wordNot, ofCell | identifies}},
	Area:              {{wordArea, wordSource | ofCell}},
	OtherArea:         {{wordArea, wordOther | ofCell}},
	Layer:             {{wordBand | wordCarrierNumber, ofCell | wordChannel | wordCarrier | wordControl | wordName | wordMHz | wordDownlink}},
	Role:              {{wordControl, wordFlag | wordTRX | wordChannel}},
	Channel:           {{ofChannel, wordNumber | wordList | wordNot | ofLink | wordCell}},
	BSIC:              {{wordBSIC, ofCell}},
	Height:            {{wordHeight, ofCell}},
	Tilt:              {{wordTilt, wordTotal}},
	Beamwidth:         {{wordBeam, 0}},
	VerticalBeamwidth: {{wordBeam, wordVertical}},
	Power:             {{wordPower, ofCell}},
}

// alsoNeeds are the words that tell a field from its twin.
var alsoNeeds = [FieldCount]concept{OtherArea: wordOther, VerticalBeamwidth: wordVertical}

// Fit weighs the heading for a field.
func (h Heading) Fit(f Field) Fit {
	switch {
	case h.folded == "":
		return NoFit
	case f.isSpelt(h.folded, usualHeadings[f]):
		return Usual
	case f.isSpelt(h.folded, looseHeadings[f]):
		return Loose
	}
	matches := slices.ContainsFunc(patterns[f], func(p pattern) bool { return h.has(p.needs) && h.concepts&^(p.needs|p.allows) == 0 })
	if f == Demand {
		counts := h.has(wordChannel|wordCarrier) && h.has(wordCount) && h.concepts&^(wordChannel|wordCarrier|wordCount|wordNumber) == 0
		matches = (matches || counts) && h.number < 0
	}
	switch {
	case !matches || h.concepts&alsoNeeds[f] != alsoNeeds[f]:
		return NoFit
	case h.unknown != "" || h.number >= 0 && f != Channel:
		return Faint
	}
	return Hinted
}
