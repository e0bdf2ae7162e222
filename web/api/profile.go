package api

import (
	"io"

	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/optional"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/spectrum"
	"github.com/chanplan/chanplan/web/internal/handler"
)

func (s *server) profileRoutes() {
	s.list("/profiles", s.listProfiles, "name")
	s.get("/profiles/:id", withVersion(s.app.ProfileVersions, s.getProfile), "version")
	s.get("/profiles/:id/export.toml", withVersion(s.app.ProfileVersions, s.exportProfile), "version")
	s.post("/profiles", s.createProfile)
	s.post("/profiles/:id/versions", withVersion(s.app.ProfileVersions, s.editProfile))
}

// A profile leaves its rules to TOML, so that they have one format.
type profile struct {
	ID      int64  `json:"id"`
	Name    string `json:"name"`
	Version int    `json:"version"`
	stamp
}

func profileOf(v app.ProfileVersion) profile {
	return profile{ID: v.ProfileID, Name: v.Name, Version: v.Number, stamp: stampOf(v.Version)}
}

// A profileLayer says what holds for a layer's cells, whether the layer sets it or the profile does.
type profileLayer struct {
	Name     string         `json:"name"`
	Band     *spectrum.Band `json:"band"`
	Channels *string        `json:"channels"`
}

func (s *server) getProfile(c echo.Context, v app.ProfileVersion) error {
	content, err := s.app.LoadProfile(c.Request().Context(), v.ID)
	if err != nil {
		return err
	}
	return sendOK(c, struct {
		profile
		Layers []profileLayer `json:"layers"`
	}{profileOf(v), lists.Map(content.Layers, func(layer rules.Layer) profileLayer {
		rules, _ := content.ForLayer(layer.Name)
		return profileLayer{layer.Name, optional.NonZero(rules.Numbering().Band), optional.NonZero(rules.UsableChannels().String())}
	})})
}

func (s *server) listProfiles(c echo.Context) error {
	profiles, err := s.app.Profiles(c.Request().Context())
	if err != nil {
		return err
	}
	return sendPage(c, named(c, profiles, func(v app.ProfileVersion) string { return v.Name }), profileOf)
}

func (s *server) exportProfile(c echo.Context, v app.ProfileVersion) error {
	content, err := s.app.LoadProfile(c.Request().Context(), v.ID)
	if err != nil {
		return err
	}
	return handler.SendFile(c, "profile.toml", "application/toml", func(w io.Writer) error { return formats.WriteProfile(w, content) })
}

type newProfile struct {
	Name string `json:"name"`
	TOML string `json:"toml"`
	Note string `json:"note"`
}

type profileEdit struct {
	save
	TOML string `json:"toml"`
}

func readRules(toml string) (rules.Profile, error) {
	rules, err := formats.ReadProfile(formats.File{Name: "profile.toml", Data: []byte(toml)})
	return rules, fault.Field("toml", err)
}

func (s *server) createProfile(c echo.Context) error {
	body, err := readJSON[newProfile](c)
	if err != nil {
		return err
	}
	rules, err := readRules(body.TOML)
	if err != nil {
		return err
	}
	created, err := s.app.CreateProfile(c.Request().Context(), body.Name, rules, save{Note: body.Note}.read())
	if err != nil {
		return err
	}
	return sendStored(c, true, pathOf("profiles", created.ProfileID), profileOf(created))
}

func (s *server) editProfile(c echo.Context, newest app.ProfileVersion) error {
	body, err := readJSON[profileEdit](c)
	if err != nil {
		return err
	}
	rules, err := readRules(body.TOML)
	if err != nil {
		return err
	}
	result, err := s.app.EditProfile(c.Request().Context(), newest.ProfileID, rules, body.read())
	return s.profiles().sendSaved(c, result, err)
}
