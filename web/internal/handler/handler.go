// Package handler holds what the handlers of the pages and of the API do alike.
package handler

import (
	"bytes"
	"context"
	"io"
	"mime"
	"net/http"
	"strconv"

	"github.com/labstack/echo/v4"
)

// WithRecord makes a handler for a path whose :id names a stored record. The
// record is loaded first, so that the handler meets only ones that exist.
func WithRecord[T any](load func(context.Context, int64) (T, error), handle func(echo.Context, T) error) echo.HandlerFunc {
	return func(c echo.Context) error {
		id, err := strconv.ParseInt(c.Param("id"), 10, 64)
		if err != nil {
			return echo.ErrNotFound
		}
		record, err := load(c.Request().Context(), id)
		if err != nil {
			return err
		}
		return handle(c, record)
	}
}

// SendFile sends what write makes as a download, or nothing if it fails.
func SendFile(c echo.Context, name, contentType string, write func(io.Writer) error) error {
	var body bytes.Buffer
	if err := write(&body); err != nil {
		return err
	}
	c.Response().Header().Set(echo.HeaderContentDisposition, mime.FormatMediaType("attachment", map[string]string{"filename": name}))
	return c.Blob(http.StatusOK, contentType, body.Bytes())
}
