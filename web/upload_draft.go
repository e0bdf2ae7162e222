package web

import (
	"cmp"
	"context"
	"maps"
	"net/url"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/input"
	"github.com/chanplan/chanplan/internal/formats/rowreader"
	"github.com/chanplan/chanplan/internal/importer"
	"github.com/chanplan/chanplan/views"
)

// A draft is an upload with its settings applied.
type draft struct {
	upload
	settings url.Values // with the defaults filled in
	network  app.Network
	files    []formats.File // out of their archives, each with the part that was chosen
	columns  formats.Columns

	// keptProfile is set where a stored profile applies, unless the upload replaces it.
	keptProfile bool

	// mistake is one that the planner can mend in the preview.
	mistake error
}

func (s *server) draftOf(ctx context.Context, u upload, settings url.Values) (d draft, err error) {
	d = draft{upload: u, settings: maps.Clone(settings), keptProfile: u.networkID != 0}
	if err := cmp.Or(d.sortFiles(), d.readColumns()); err != nil {
		return d, err
	}
	if u.networkID != 0 {
		d.network, err = s.app.Network(ctx, u.networkID)
	} else if u.kind == views.NetworkUpload {
		d.keptProfile, err = exists(s.app.ProfileNamed(ctx, settings.Get("network")))
	}
	if u.kind == views.NetworkUpload || u.kind == views.VersionUpload {
		rules := views.LearnRules
		if d.keptProfile {
			rules = views.KeepRules
		}
		d.settings.Set(views.RulesField, cmp.Or(settings.Get(views.RulesField), rules))
		d.settings.Set(views.OnAirField, cmp.Or(settings.Get(views.OnAirField), views.StayOnAir))
	}
	if u.kind == views.VersionUpload {
		d.settings.Set(views.PairsField, cmp.Or(settings.Get(views.PairsField), views.KeepPairs))
	}
	if scope := settings.Get(views.ScopeField); u.networkID == 0 || scope != views.UpdateCells && scope != views.ReplaceAll {
		d.settings.Del(views.ScopeField)
	}
	return d, err
}

func (d *draft) sortFiles() error {
	if !d.kind.SortsFiles() {
		d.files = d.upload.files[:1]
		return nil
	}
	for _, file := range d.upload.files {
		inner, err := file.Unzipped()
		if err != nil {
			inner = []formats.File{file} // reading it says what is wrong
		}
		d.files = append(d.files, inner...)
	}
	for i := range d.files {
		part := formats.Part(d.settings.Get(views.FileField(i)))
		if part != "" && !slices.Contains(views.FileParts, part) {
			return fault.Invalid("a file cannot be read as %q", part)
		}
		d.files[i].Part = part
	}
	if !slices.ContainsFunc(d.files, func(file formats.File) bool { return file.Part != formats.Unused }) {
		d.mistake = fault.Invalid("none of the files is used")
	}
	return nil
}

func (d *draft) readColumns() error {
	for _, name := range slices.Sorted(maps.Keys(d.settings)) {
		if key, ok := strings.CutPrefix(name, views.JoinPrefix); ok && !d.settings.Has(views.ColumnPrefix+key) {
			d.mistake = fault.Invalid("to join two columns, choose both of them")
		}
		key, ok := strings.CutPrefix(name, views.ColumnPrefix)
		if !ok {
			continue
		}
		for _, text := range d.settings[name] {
			choice, err := rowreader.ParseColumnChoice(text)
			if err != nil {
				return err
			}
			if second := d.settings.Get(views.JoinPrefix + key); second != "" && choice.Heading != "" {
				choice.Heading += "+" + second
			}
			d.columns = append(d.columns, choice)
		}
	}
	return nil
}

func (d draft) partial() bool { return d.settings.Get(views.ScopeField) == views.UpdateCells }

func (d draft) importRequest(partial bool) importer.Request {
	get := d.settings.Get
	request := importer.Request{
		Network: d.network.Name, Snapshot: get("snapshot"), Date: get("date"), Note: get("note"), OnAir: get(views.OnAirField) == views.PutOnAir,
		Sources: input.Sources{Columns: d.columns, Partial: partial, KeepPairs: get(views.PairsField) == views.KeepPairs, Previewed: true},
	}
	switch sources := &request.Sources; d.kind {
	case views.DemandUpload:
		sources.Demand = d.file()
	case views.ProfileUpload:
		sources.Profile, request.ProfileName, request.New = d.file(), cmp.Or(d.profile, get("name")), d.profile == ""
	default:
		sources.Input, sources.Where, sources.LearnProfile = d.files, views.Filters(d.settings), get(views.RulesField) == views.LearnRules
		if request.New = d.kind == views.NetworkUpload; request.New {
			request.Network = get("network")
		}
	}
	return request
}

func (d draft) planRequest(partial bool) app.PlanRequest {
	get := d.settings.Get
	return app.PlanRequest{Network: d.network.Name, Snapshot: get("snapshot"), Profile: get("profile"), Note: get("note"), Partial: partial}
}

// file is for the kinds of upload that have one.
func (d draft) file() *formats.File {
	file := d.files[0]
	file.Columns, file.Previewed = d.columns, true
	return &file
}
