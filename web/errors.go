package web

import (
	"errors"
	"fmt"
	"net/http"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/limits"
	"github.com/chanplan/chanplan/views"
	"github.com/chanplan/chanplan/views/ui"
	"github.com/chanplan/chanplan/web/api"
)

// explain gives the status for an error, and what users may be told of it.
func explain(err error) (status int, message string) {
	if tooLarge, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return http.StatusRequestEntityTooLarge, fmt.Sprintf("the request is over %v", limits.UploadSize(int(tooLarge.Limit)))
	}
	switch fault.KindOf(err) {
	case fault.KindInvalid:
		return http.StatusUnprocessableEntity, err.Error()
	case fault.KindNotFound:
		return http.StatusNotFound, err.Error()
	case fault.KindConflict:
		return http.StatusConflict, err.Error()
	case fault.KindUnavailable:
		return http.StatusServiceUnavailable, err.Error()
	}
	if errors.Is(err, echo.ErrNotFound) {
		return http.StatusNotFound, "there is no page at this address"
	}
	if refusal, ok := errors.AsType[*echo.HTTPError](err); ok {
		return refusal.Code, fmt.Sprint(refusal.Message)
	}
	return http.StatusInternalServerError, "something went wrong; the server's log has the details"
}

// showError is where every error that a handler returns becomes a page, or the API's JSON.
func (s *server) showError(err error, c echo.Context) {
	request := c.Request()
	if request.Context().Err() != nil {
		return // the browser has moved on
	}
	status, message := explain(err)
	if status >= http.StatusInternalServerError {
		s.log.Error("request failed", "method", request.Method, "path", request.URL.Path, "error", err)
	}
	if c.Response().Committed {
		return
	}
	if api.Owns(request) {
		if err := api.WriteError(c, err, status, message); err != nil {
			s.log.Error("sending an error failed", "error", err)
		}
		return
	}
	if fromHTMX(c) {
		// htmx shows no error pages, so have the browser ask for itself.
		c.Response().Header().Set("HX-Redirect", request.URL.RequestURI())
	}
	if err := renderStatus(c, status, views.Error(http.StatusText(status), message)); err != nil {
		s.log.Error("showing an error failed", "error", err)
	}
}

// refuse shows a form again with what was typed and what is wrong with it.
// Errors that the user cannot mend go on to showError.
func refuse(c echo.Context, err error, page func(ui.Form) templ.Component) error {
	status, message := explain(err)
	if status == http.StatusInternalServerError {
		return err
	}
	return renderStatus(c, status, page(ui.Form{Values: c.Request().PostForm, Error: message, ErrorField: fault.FieldOf(err)}))
}

func withStack(_ echo.Context, err error, stack []byte) error {
	return fmt.Errorf("panic: %w\n%s", err, stack)
}
