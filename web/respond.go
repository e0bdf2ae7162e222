package web

import (
	"bytes"
	"net/http"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/views/ui"
)

func fromHTMX(c echo.Context) bool { return c.Request().Header.Get("HX-Request") == "true" }

// render sends a page, or only the ui.Region of it that htmx is aiming at.
func render(c echo.Context, page templ.Component) error {
	return renderStatus(c, http.StatusOK, page)
}

// renderStatus draws into a buffer, so that a failure sends no half page.
func renderStatus(c echo.Context, status int, page templ.Component) error {
	request := ui.Request{URL: c.Request().URL, Region: c.Request().Header.Get("HX-Target"), Visitor: visitorOf(c)}
	var body bytes.Buffer
	var err error
	if request.Region == "" {
		request.Flash = takeFlash(c)
		err = page.Render(ui.WithRequest(c.Request().Context(), request), &body)
	} else {
		err = templ.RenderFragments(ui.WithRequest(c.Request().Context(), request), &body, page, request.Region)
	}
	if err != nil {
		return err
	}
	c.Response().Header().Add(echo.HeaderVary, "HX-Target")
	c.Response().Header().Set(echo.HeaderCacheControl, "private, no-cache")
	return c.HTMLBlob(status, body.Bytes())
}

// redirect takes the whole window to another page, also when htmx asked.
func redirect(c echo.Context, url string) error {
	if fromHTMX(c) {
		c.Response().Header().Set("HX-Redirect", url)
		return c.NoContent(http.StatusOK)
	}
	return c.Redirect(http.StatusSeeOther, url)
}
