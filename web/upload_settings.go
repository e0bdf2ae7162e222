package web

import (
	"context"
	"fmt"
	"maps"
	"net/url"
	"path"
	"slices"
	"strings"
	"unicode"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/input"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/views"
)

var (
	settingNames = []string{
		"network", "name", "snapshot", "date", "profile", "note", views.ScopeField, views.RulesField, views.OnAirField, views.PairsField,
	}
	settingPrefixes = []string{views.ColumnPrefix, views.JoinPrefix, views.FilePrefix, views.FilterPrefix}
)

// settingsOf picks what was said about an upload. It travels in the preview's
// address, so going back undoes a change.
func settingsOf(values url.Values) url.Values {
	settings := url.Values{}
	for name, all := range values {
		hasPrefix := func(prefix string) bool { return strings.HasPrefix(name, prefix) }
		if !slices.Contains(settingNames, name) && !slices.ContainsFunc(settingPrefixes, hasPrefix) {
			continue
		}
		for _, value := range slices.Sorted(slices.Values(all)) {
			if value = strings.TrimSpace(value); value != "" {
				settings.Add(name, value)
			}
		}
	}
	return settings
}

func previewURL(token string, settings url.Values) string {
	return (&url.URL{Path: "/uploads/" + token, RawQuery: settings.Encode()}).String()
}

// changedSettings applies a form to what was previewed. A setting that the form has no field for stays.
func changedSettings(previewed, sent url.Values) (url.Values, error) {
	shortcut, err := url.ParseQuery(sent.Get(views.ShortcutField))
	if err != nil {
		return nil, fault.Invalid("the form could not be read: %w", err)
	}
	asked := maps.Clone(previewed)
	maps.Copy(asked, sent)
	maps.Copy(asked, shortcut)
	asked = settingsOf(asked)
	// Columns that were chosen in one file mean nothing in the one that takes its place.
	for name := range sent {
		if strings.HasPrefix(name, views.FilePrefix) && asked.Get(name) != previewed.Get(name) {
			dropColumns(asked, formats.Part(previewed.Get(name)))
			dropColumns(asked, formats.Part(asked.Get(name)))
		}
	}
	return asked, nil
}

func dropColumns(settings url.Values, part formats.Part) {
	maps.DeleteFunc(settings, func(name string, _ []string) bool {
		return strings.HasPrefix(name, views.ColumnPrefix+string(part)+"-") || strings.HasPrefix(name, views.JoinPrefix+string(part)+"-")
	})
}

// spareProfile keeps learned rules from replacing a stored profile just because a new network is given its name.
func (s *server) spareProfile(ctx context.Context, previewed, asked url.Values) error {
	if asked.Get("network") == previewed.Get("network") {
		return nil
	}
	stored, err := exists(s.app.ProfileNamed(ctx, asked.Get("network")))
	if stored {
		asked.Set(views.RulesField, views.KeepRules)
	}
	return err
}

// sameOutcome says whether a preview still holds under other settings. The names
// of a new network and its snapshot change nothing that the basis does not cover.
func sameOutcome(kind views.UploadKind, previewed, asked url.Values) bool {
	previewed, asked = maps.Clone(previewed), maps.Clone(asked)
	free := []string{"note"}
	if kind == views.NetworkUpload {
		free = append(free, "network", "snapshot", "date")
	}
	for _, name := range free {
		previewed.Del(name)
		asked.Del(name)
	}
	return previewed.Encode() == asked.Encode()
}

// propose adds what a first preview starts from: a name for a new network, and the last filter for a stored one.
func (s *server) propose(ctx context.Context, u upload, settings url.Values) error {
	switch {
	case u.kind == views.NetworkUpload && !settings.Has("network"):
		name, err := s.freeName(ctx, nameAfter(u.files))
		settings.Set("network", name)
		return err
	case u.kind == views.VersionUpload:
		last, err := s.app.ImportSettings(ctx, u.networkID)
		for i, text := range last.Where {
			if filter, err := network.ParseFilter(text); err == nil {
				views.FilterRow(i).Set(settings, filter)
			}
		}
		return err
	}
	return nil
}

// nameAfter names a network after its file of cells.
func nameAfter(files []formats.File) string {
	const longest = 80
	name := files[0].Name
	if len(files) > 1 {
		name = input.CellsFile(files)
	}
	words := strings.FieldsFunc(strings.TrimSuffix(name, path.Ext(name)), func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsNumber(r) && !unicode.IsMark(r) && r != '-'
	})
	letters := []rune(strings.Join(words, " "))
	if len(letters) == 0 || strings.EqualFold(string(letters), string(formats.Cells)) {
		return "Network"
	}
	letters[0] = unicode.ToUpper(letters[0])
	return strings.TrimSpace(string(letters[:min(len(letters), longest)]))
}

// freeName numbers a name that a network or a profile has, since a new network's profile is named after it.
func (s *server) freeName(ctx context.Context, stem string) (string, error) {
	for name, n := stem, 2; ; name, n = fmt.Sprint(stem, " ", n), n+1 {
		hasProfile, err := exists(s.app.ProfileNamed(ctx, name))
		if err != nil {
			return "", err
		}
		if hasNetwork, err := exists(s.app.NetworkNamed(ctx, name)); err != nil || !hasNetwork && !hasProfile {
			return name, err
		}
	}
}

func exists[T any](_ T, err error) (bool, error) {
	if fault.KindOf(err) == fault.KindNotFound {
		return false, nil
	}
	return err == nil, err
}
