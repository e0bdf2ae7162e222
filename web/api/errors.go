package api

import (
	"cmp"
	"errors"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/optional"
)

type errorBody struct {
	Error problem `json:"error"`
}

type problem struct {
	Code    string  `json:"code"`
	Message string  `json:"message"`
	Field   *string `json:"field"`
}

// codes are spelt out, since the standard names of statuses can change.
var codes = map[int]string{
	http.StatusBadRequest:            "malformed",
	http.StatusUnauthorized:          "unauthorized",
	http.StatusForbidden:             "forbidden",
	http.StatusNotFound:              "not_found",
	http.StatusMethodNotAllowed:      "method_not_allowed",
	http.StatusConflict:              "conflict",
	http.StatusRequestEntityTooLarge: "too_large",
	http.StatusUnsupportedMediaType:  "unsupported_media_type",
	http.StatusUnprocessableEntity:   "invalid",
	http.StatusServiceUnavailable:    "unavailable",
}

// WriteError answers with the API's one shape of error. The status and message
// are those that a page would show for err.
func WriteError(c echo.Context, err error, status int, message string) error {
	field := fault.FieldOf(err)
	if status == http.StatusNotFound && field != "" && c.Request().Method == http.MethodPost {
		status = http.StatusUnprocessableEntity // the address is right, and the body wrong
	}
	if errors.Is(err, echo.ErrNotFound) {
		message = "there is no such route; " + root + "/openapi.yaml lists them"
	}
	return send(c, status, errorBody{problem{Code: cmp.Or(codes[status], "internal"), Message: message, Field: optional.NonZero(field)}})
}

// renameField ties an error to the API's key, where the forms' field has another name.
func renameField(err error, from, to string) error {
	if err != nil && fault.FieldOf(err) == from {
		return fault.Field(to, err)
	}
	return err
}
