package web_test

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/input"
	"github.com/chanplan/chanplan/internal/importer"
	"github.com/chanplan/chanplan/web"
)

func TestDownloadedBackupRestores(t *testing.T) {
	ctx, s := t.Context(), newSite(t, web.Config{})
	cells := &formats.File{Name: "cells.csv", Data: []byte("cell\nA\n")}
	_, err := s.app.Import(ctx, importer.Request{Network: "town", Sources: input.Sources{Cells: cells}})
	must(t, err)
	s.play(t, step{get: "/", shows: []string{"Download a backup"}, has: []string{`action="/backup"`}})

	response, err := s.Client().PostForm(s.URL+"/backup", nil)
	must(t, err)
	defer response.Body.Close()
	if header := response.Header.Get("Content-Disposition"); !strings.HasPrefix(header, "attachment; filename=chanplan-") {
		t.Errorf("sent as %q", header)
	}
	content, err := io.ReadAll(response.Body)
	must(t, err)
	path := filepath.Join(t.TempDir(), "restored.db")
	must(t, os.WriteFile(path, content, 0o600))
	restored, err := app.Open(ctx, path)
	must(t, err)
	defer restored.Close()
	_, err = restored.NetworkNamed(ctx, "town")
	must(t, err)
}
