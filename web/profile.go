package web

import (
	"io"

	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/views"
	"github.com/chanplan/chanplan/web/internal/handler"
)

func (s *server) profileRoutes(e *echo.Echo) {
	e.GET("/profiles", s.listProfiles)
	e.GET("/profiles/new", newProfile)
	e.POST("/profiles/new", s.createProfile)
	e.GET("/profiles/:id", s.withProfile(showProfile))
	e.GET("/profiles/:id/edit", s.withProfile(editProfile))
	e.POST("/profiles/:id/edit", s.withProfile(s.saveProfile))
	e.GET("/profiles/:id/export.toml", s.withProfile(exportProfile))
}

// withProfile loads the version of a profile that the URL names.
func (s *server) withProfile(handle func(echo.Context, views.ProfilePage) error) echo.HandlerFunc {
	return handler.WithRecord(s.app.ProfileVersions, func(c echo.Context, versions []app.ProfileVersion) error {
		version, err := askedVersion(c, versions, func(v app.ProfileVersion) int { return v.Number })
		if err != nil {
			return err
		}
		page := views.ProfilePage{Version: version, Versions: versions}
		if page.Content, err = s.app.LoadProfile(c.Request().Context(), version.ID); err != nil {
			return err
		}
		return handle(c, page)
	})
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
	return handler.SendFile(c, "profile.toml", "application/toml", func(w io.Writer) error { return formats.WriteProfile(w, page.Content) })
}
