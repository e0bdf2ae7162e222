package formats

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/spectrum"
	"github.com/chanplan/chanplan/internal/words"
)

// profileFile is profile.toml. Pointers tell a key that is left out from zero.
type profileFile struct {
	radioKeys

	Separation []int   `toml:"separation"`
	Reuse      []int   `toml:"reuse"`
	SameSite   int     `toml:"same_site"`
	Channels   *string `toml:"channels"`
	Distances  []struct {
		Within     *float64 `toml:"within"`
		Separation *int     `toml:"separation"`
	} `toml:"distance"`
	Layers map[string]layerKeys `toml:"layers"`
}

// ReadProfile reads profile.toml. A key that it cannot honor is an error.
func ReadProfile(file File) (rules.Profile, error) {
	r := &Report{File: file.Name}
	text := []byte(strings.ReplaceAll(Decode(file.Data, r), "\u00a0", " ")) // as pasted from a page
	keys := listKeys(text)
	keys.check(r)
	if err := r.Err(); err != nil {
		return rules.Profile{}, err
	}
	var parsed profileFile
	if err := toml.Unmarshal(text, &parsed); err != nil {
		reportTOML(r, keys, err)
		return rules.Profile{}, r.Err()
	}
	profile := parsed.profile(r, keys)
	if err := profile.Validate(); err != nil && r.Total == 0 {
		r.Problemf(keys.placeOfField(fault.FieldOf(err)), "%v", err)
	}
	if err := r.Err(); err != nil {
		return rules.Profile{}, err
	}
	return profile, nil
}

// reportTOML says what a key takes, in place of the decoder's talk of Go types.
func reportTOML(r *Report, keys keyList, err error) {
	message := strings.TrimPrefix(err.Error(), "toml: ")
	decodeErr, ok := errors.AsType[*toml.DecodeError](err)
	if !ok {
		r.Problemf("", "%s", message)
		return
	}
	line, _ := decodeErr.Position()
	if key := keys.before(line); key.path != "" && strings.HasPrefix(message, "cannot ") {
		message = key.path + " must be " + key.takes()
	}
	r.Problemf(AtLine(line), "%s", message)
}

func (f profileFile) profile(r *Report, keys keyList) rules.Profile {
	profile := rules.Profile{Separation: f.Separation, WrittenAsReuse: f.Reuse != nil, SameSite: f.SameSite}
	switch {
	case f.Separation != nil && f.Reuse != nil:
		r.Problemf(keys.place("reuse", 0), "separation and reuse are two ways to write one rule; keep only one of them")
	case f.Reuse != nil:
		var err error
		if profile.Separation, err = rules.SeparationFromReuse(f.Reuse); err != nil {
			r.Problemf(keys.place("reuse", 0), "%v", err)
		}
	case f.Separation == nil:
		r.Problemf("", "the key separation is missing; put a line such as separation = [3, 1] at the top")
	}
	profile.Channels = keys.channelList(r, "channels", f.Channels)
	f.fill(&profile, r, keys)
	profile.Layers = f.layers(r, keys)
	for i, rule := range f.Distances {
		if rule.Within == nil || rule.Separation == nil {
			r.Problemf(keys.place("distance", i), "a distance rule needs both within and separation")
			continue
		}
		profile.Distances = append(profile.Distances, rules.DistanceRule{Within: *rule.Within, Separation: *rule.Separation})
		// Validating the rules as they come ties an error to its own line.
		soFar := rules.Profile{Separation: []int{1}, Distances: profile.Distances}
		if err := soFar.Validate(); err != nil {
			r.Problemf(keys.place("distance", i), "%v", err)
			break
		}
	}
	return profile
}

// channelList reads a key that may be left out.
func (keys keyList) channelList(r *Report, key string, text *string) spectrum.ChannelList {
	if text == nil {
		return nil
	}
	list, err := spectrum.ParseChannelList(*text)
	if err != nil {
		r.Problemf(keys.place(key, 0), "%s: %v", key, err)
	} else if list == nil {
		r.Problemf(keys.place(key, 0), "%s is empty; leave the key out to allow every channel", key)
	}
	return list
}

// WriteProfile writes the profile as ReadProfile reads it. The rule by hops
// stands as the planner wrote it, with its other form in a comment.
func WriteProfile(w io.Writer, profile rules.Profile) error {
	var text strings.Builder
	written := "separation = [" + words.JoinNumbers(profile.Separation, ", ") + "]"
	other := "reuse = [" + words.JoinNumbers(profile.Reuse(), ", ") + "]"
	if profile.WrittenAsReuse {
		written, other = other, written
	}
	fmt.Fprintf(&text, "%s\n# the same as %s\n", written, other)
	if profile.SameSite != 0 {
		fmt.Fprintf(&text, "same_site = %d\n", profile.SameSite)
	}
	if len(profile.Channels) > 0 {
		fmt.Fprintf(&text, "channels = %q\n", profile.Channels.String())
	}
	writeRadioRules(&text, profile)
	for _, rule := range profile.Distances {
		within := strconv.FormatFloat(rule.Within, 'g', -1, 64)
		fmt.Fprintf(&text, "\n[[distance]]\nwithin = %s\nseparation = %d\n", within, rule.Separation)
	}
	writeLayers(&text, profile.Layers)
	_, err := io.WriteString(w, text.String())
	return err
}
