package web

import (
	"io"
	"net/url"
	"strings"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/views"
	"github.com/chanplan/chanplan/views/ui"
)

func (s *server) profileRoutes(e *echo.Echo) {
	e.GET("/profiles", s.listProfiles)
	e.GET("/profiles/new", newProfile)
	e.POST("/profiles", s.createProfile)
	e.GET("/profiles/:id", s.withProfile(showProfile))
	e.GET("/profiles/:id/edit", s.withProfile(editProfile))
	e.GET("/profiles/:id/export.toml", s.withProfile(exportProfile))
}

// withProfile loads the version of a profile that the URL names.
func (s *server) withProfile(handle func(echo.Context, views.ProfilePage) error) echo.HandlerFunc {
	return withRecord(s.app.ProfileVersions, func(c echo.Context, versions []app.ProfileVersion) error {
		version, err := askedVersion(c, versions, func(v app.ProfileVersion) int { return v.Number })
		if err != nil {
			return err
		}
		page := views.ProfilePage{Version: version, Versions: versions}
		if page.Content, err = s.app.LoadProfile(c.Request().Context(), version.ID); err != nil {
			return err
		}
		if page.TOML, err = profileText(page.Content); err != nil {
			return err
		}
		return handle(c, page)
	})
}

func profileText(profile planning.Profile) (string, error) {
	var text strings.Builder
	err := formats.WriteProfile(&text, profile)
	return text.String(), err
}

func (s *server) listProfiles(c echo.Context) error {
	profiles, err := s.app.Profiles(c.Request().Context())
	if err != nil {
		return err
	}
	return render(c, views.Profiles(profiles))
}

func showProfile(c echo.Context, page views.ProfilePage) error {
	return render(c, views.Profile(page))
}

func exportProfile(c echo.Context, page views.ProfilePage) error {
	return download(c, "profile.toml", "application/toml", func(w io.Writer) error { return formats.WriteProfile(w, page.Content) })
}

func newProfile(c echo.Context) error {
	text, err := profileText(planning.DefaultProfile())
	if err != nil {
		return err
	}
	return render(c, views.ProfileForm("New profile", ui.Form{Values: url.Values{"toml": {text}}}))
}

func editProfile(c echo.Context, page views.ProfilePage) error {
	values := url.Values{"profile_name": {page.Version.Name}, "toml": {page.TOML}}
	return render(c, views.ProfileForm("Edit "+page.Version.Name, ui.Form{Values: values}))
}

func (s *server) createProfile(c echo.Context) error {
	page := func(form ui.Form) templ.Component { return views.ProfileForm("Store a profile", form) }
	files, err := uploads(c, "file")
	if err != nil {
		return refuse(c, err, page)
	}
	name := field(c, "profile_name")
	if name == "" {
		return refuse(c, fault.Field("profile_name", fault.Invalid("give the profile a name")), page)
	}
	source, sourceField := formats.File{Name: "profile.toml", Data: []byte(c.FormValue("toml"))}, "toml"
	if len(files) > 0 {
		source, sourceField = files[0], "file"
	}
	result, err := s.store(c, app.ImportRequest{Sources: formats.Sources{Profile: &source}, ProfileName: name})
	if err != nil {
		if fault.FieldOf(err) != "profile_name" {
			err = fault.Field(sourceField, err)
		}
		return refuse(c, err, page)
	}
	return redirect(c, views.ProfileURL(result.Profile.ProfileID, result.Profile.Number))
}
