package main

import (
	"cmp"
	"errors"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/input"
	"github.com/chanplan/chanplan/internal/plan"
)

// An operatorCase is a sheet that is network, demand and plan on air at once, with its neighbor list.
type operatorCase struct {
	sheet, neighbors string
	profile          formats.File // the rules that it follows
	retunes          int
	fields           map[string]formats.Field // by heading; empty for a column that is not read
	secondSet        string                   // a column of channels that is not read
}

// readsAs wants fields of the first table.
func readsAs(t *testing.T, reading input.Reading, fields map[string]formats.Field) {
	t.Helper()
	got := map[string]formats.Field{}
	for _, column := range reading.Tables[0].Columns {
		if _, wanted := fields[column.Heading]; wanted {
			got[column.Heading] = *cmp.Or(column.Field, new(formats.Field))
		}
	}
	if !reflect.DeepEqual(got, fields) {
		t.Errorf("the columns are read as %v, want %v", got, fields)
	}
}

func (c operatorCase) test(t *testing.T) {
	dir := t.TempDir()
	files, learned := []string{c.sheet, "--neighbors", c.neighbors}, filepath.Join(dir, "learned.toml")
	onAir := append(slices.Clone(files), "--baseline", c.sheet)
	readsAs(t, runJSON[input.Reading](t, append([]string{"inspect"}, files...)...), c.fields)

	if status, output := runChanplan(append([]string{"profile", "--out", learned}, onAir...)...); status != exitDone {
		t.Fatal(output)
	}
	file, err := formats.OpenFile(learned)
	got, gotErr := formats.ReadProfile(file)
	want, wantErr := formats.ReadProfile(c.profile)
	if err := errors.Join(err, gotErr, wantErr); err != nil || !reflect.DeepEqual(got, want) {
		t.Fatalf("error %v; learned\n%s\nwant\n%s", err, file.Data, c.profile.Data)
	}

	for _, args := range [][]string{onAir, append(slices.Clone(onAir), "--profile", learned)} {
		solved := solveExport(t, args...)
		retunes(c.retunes)(solved)
		warns(c.secondSet)(solved)
		status, output := runChanplan(append([]string{"check", c.sheet, solved.path, "--profile", learned}, files[1:]...)...)
		if status != exitDone {
			t.Errorf("%v breaks the learned rules:\n%s", args, output)
		}
	}
	warns("afresh")(solveExport(t, files...))

	stored := []string{"--db", filepath.Join(dir, "chanplan.db"), "--network", "north", "--snapshot", "now"}
	if imported := runJSON[struct {
		OnAir bool `json:"on_air"`
	}](t, slices.Concat([]string{"import", "--learn-profile"}, files, stored)...); !imported.OnAir {
		t.Error("the sheet's channels are not on air")
	}
	retunes(c.retunes)(solvedExport{T: t, Summary: runJSON[plan.Summary](t, append([]string{"plan", "--steps=200000"}, stored...)...)})
}

func TestTheOperatorExample(t *testing.T) {
	operatorCase{
		sheet: "../../examples/operator/network.txt", neighbors: "../../examples/operator/neighbors.txt",
		profile: formats.File{Name: "profile.toml", Data: []byte(`separation = [3, 1]
			same_site = 2
			[layers."GSM 900"]
			band = "pgsm900"
			channels = "1-18"
			[layers."GSM 1800"]
			band = "dcs1800"
			channels = "612-647"`)},
		retunes: 4, secondSet: "OSS_TRX1",
		fields: map[string]formats.Field{
			"BTS_Name": "cell", "Name": "site", "CI": "", "NumTRX": "demand", "BCCH": "bcch", "TRX2": "tch", "TRX4": "tch", "OSS_TRX2": "",
			"Ant_Band": "layer", "x_Coord": "x",
		},
	}.test(t)
}

// Its twin on made-up data is TestTheOperatorExample.
func TestRhineland(t *testing.T) {
	dir := sharedCases(t, "rhineland")[0]
	profile, err := formats.OpenFile(filepath.Join(dir, "profile.toml"))
	if err != nil {
		t.Fatal(err)
	}
	operatorCase{
		sheet: filepath.Join(dir, "Network.txt"), neighbors: filepath.Join(dir, "Neighbours.txt"), profile: profile,
		retunes: 41, secondSet: "OMC_TRX1",
		fields: map[string]formats.Field{
			"BTS_Name": "cell", "Name": "site", "NumTRX": "demand", "BCCH": "bcch", "TRX2": "tch", "TRX6": "tch", "OMC_TRX2": "",
			"Ant_Freq_Band": "layer",
		},
	}.test(t)
}

// Its twin on made-up data is TestWorkbooksOfAnLTENetwork, in internal/formats/celltable.
func TestSanmenxia(t *testing.T) {
	dir := sharedCases(t, "sanmenxia")[0]
	reading := runJSON[input.Reading](t, "inspect", filepath.Join(dir, "tbCell.xlsx"), "--neighbors", filepath.Join(dir, "tbAdjCell.xlsx"))
	readsAs(t, reading, map[string]formats.Field{"SECTOR_ID": "cell", "LONGITUDE": "lon", "LATITUDE": "lat", "EARFCN": "layer", "PCI": ""})
	if n := reading.Network; n.Cells != 5504 || n.Sites != 2162 || len(n.Layers) != 7 || n.Neighbors != 18726 {
		t.Errorf("it holds %+v", *n)
	}
}
