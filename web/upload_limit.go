package web

import (
	"net/http"

	"github.com/labstack/echo/v4"
)

// refuseLargeUploads answers a request that announces too many bytes before any is read.
func refuseLargeUploads(limit int64) echo.MiddlewareFunc {
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			if c.Request().ContentLength > limit {
				return &http.MaxBytesError{Limit: limit}
			}
			return next(c)
		}
	}
}
