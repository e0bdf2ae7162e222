package web

import (
	"net/http"
	"net/url"
	"path"
	"slices"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/accounts"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/views/ui"
	"github.com/chanplan/chanplan/web/api"
)

const userKey = "user"

// publicRoutes are all that may be asked for without a login.
var publicRoutes = []string{healthPath, loginPath, "/static/*"}

// plannerPages end the paths of the pages that only lead to a change.
var plannerPages = []string{"new", "edit", "several", "grow", "settings", "restore", "in-order"}

// forPlanners says whether even reading a path takes a planner. A backup does,
// since it holds the passwords' hashes.
func forPlanners(route string) bool {
	return slices.Contains(plannerPages, path.Base(route)) || strings.HasPrefix(route, "/uploads/") || strings.Contains(route, "/backup")
}

// guard stands before every route, so that a new one is closed from the start.
func (s *server) guard(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		r := c.Request()
		author := s.access.Author
		if s.access.Accounts && !slices.Contains(publicRoutes, c.Path()) {
			user, err := s.identify(r)
			if fault.KindOf(err) == fault.KindNotFound {
				return requireLogin(c)
			}
			if err != nil {
				return err
			}
			c.Set(userKey, user)
			writes := r.Method != http.MethodGet && r.Method != http.MethodHead && c.Path() != logoutPath
			if user.Role != accounts.Planner && (writes || forPlanners(c.Path())) {
				return echo.NewHTTPError(http.StatusForbidden, "this takes a planner's account, and yours is a viewer's")
			}
			author = user.Name
		}
		c.SetRequest(r.WithContext(accounts.WithAuthor(r.Context(), author)))
		return next(c)
	}
}

// identify reads the account anew for each request, so that a change to it
// counts at once. Without a login the error is of the kind not found.
func (s *server) identify(r *http.Request) (accounts.User, error) {
	if scheme, token, _ := strings.Cut(r.Header.Get(echo.HeaderAuthorization), " "); strings.EqualFold(scheme, "Bearer") {
		return s.app.Accounts.TokenOwner(r.Context(), strings.TrimSpace(token))
	}
	return s.signedIn(r)
}

// requireLogin sends a browser to the login page, and tells a script what it lacks.
func requireLogin(c echo.Context) error {
	r := c.Request()
	if api.Owns(r) || r.Header.Get(echo.HeaderAuthorization) != "" && !strings.Contains(r.Header.Get(echo.HeaderAccept), "text/html") {
		c.Response().Header().Set(echo.HeaderWWWAuthenticate, `Bearer realm="chanplan"`)
		return echo.NewHTTPError(http.StatusUnauthorized, `this takes a valid API token, sent as "Authorization: Bearer TOKEN"`)
	}
	if r.Method == http.MethodGet {
		return redirect(c, loginPath+"?"+url.Values{"next": {r.URL.RequestURI()}}.Encode())
	}
	back := "/"
	if from, err := url.Parse(r.Referer()); err == nil {
		back = from.RequestURI()
	}
	return showLogin(c, http.StatusUnauthorized, back, "Nothing was saved, because you are not signed in.")
}

// visitorOf tells the pages whom they are drawn for.
func visitorOf(c echo.Context) ui.Visitor {
	user, known := c.Get(userKey).(accounts.User)
	visitor := ui.Visitor{Name: user.Name, Role: string(user.Role)}
	if known && user.Role != accounts.Planner {
		visitor.Barred = forPlanners
	}
	return visitor
}
