// Package api is the JSON API under /api/v1, which openapi.yaml describes. Its
// routes and keys are promised for good, so stored records are copied into types
// of its own. Where a command prints the same thing with --json, both share
// the type of internal/planning.
package api

import (
	_ "embed"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/fault"
)

const root = "/api/v1"

//go:embed openapi.yaml
var description []byte

type server struct {
	app  *app.App
	echo *echo.Echo
}

// Register adds the API's routes. The errors that they return are for WriteError.
func Register(e *echo.Echo, a *app.App) {
	s := &server{app: a, echo: e}
	s.get("/openapi.yaml", func(c echo.Context) error { return c.Blob(http.StatusOK, "application/yaml", description) })
	s.networkRoutes()
	s.importRoutes()
	s.snapshotRoutes()
	s.profileRoutes()
	s.runRoutes()
	s.planRoutes()
	s.diffRoutes()
	s.exportRoutes()
	s.historyRoutes()
	s.networkEditRoutes()
	s.handEditRoutes()
	s.spectrumRoutes()
	s.studyRoutes()
}

// Owns says whether a request is addressed to the API, rightly or not.
func Owns(r *http.Request) bool { return strings.HasPrefix(r.URL.Path+"/", "/api/") }

// get adds a route that takes the named query parameters and no others.
func (s *server) get(path string, handle echo.HandlerFunc, parameters ...string) {
	s.echo.GET(root+path, handle, onlyParameters(parameters))
}

// list is get for a route that answers with a page.
func (s *server) list(path string, handle echo.HandlerFunc, parameters ...string) {
	s.get(path, handle, append(parameters, "limit", "offset")...)
}

func (s *server) post(path string, handle echo.HandlerFunc) {
	s.echo.POST(root+path, handle, onlyParameters(nil))
}

// act is post for a route that takes no keys.
func (s *server) act(path string, handle echo.HandlerFunc) {
	s.post(path, func(c echo.Context) error {
		if c.Request().ContentLength != 0 {
			if _, err := readJSON[struct{}](c); err != nil {
				return err
			}
		}
		return handle(c)
	})
}

// onlyParameters keeps a misspelt filter from passing for no filter.
func onlyParameters(known []string) echo.MiddlewareFunc {
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			query, err := url.ParseQuery(c.QueryString())
			if err != nil {
				return echo.NewHTTPError(http.StatusBadRequest, "the query could not be read: "+err.Error())
			}
			for _, name := range slices.Sorted(maps.Keys(query)) {
				if !slices.Contains(known, name) {
					return fault.InvalidField(name, "there is no parameter %q here", name)
				}
				if len(query[name]) > 1 {
					return fault.InvalidField(name, "%s is given more than once", name)
				}
			}
			return next(c)
		}
	}
}
