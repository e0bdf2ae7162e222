package web

import (
	"crypto/sha256"
	"embed"
	"fmt"
	"net/http"
	"strings"

	"github.com/labstack/echo/v4"
)

//go:embed static
var static embed.FS

func staticRoutes(e *echo.Echo) {
	e.GET("/static/*", serveStatic)
}

// serveStatic tags each file with its content, so that browsers keep it until
// a new binary changes it.
func serveStatic(c echo.Context) error {
	name := strings.TrimPrefix(c.Request().URL.Path, "/")
	content, err := static.ReadFile(name)
	if err != nil {
		return echo.ErrNotFound
	}
	c.Response().Header().Set("ETag", fmt.Sprintf(`"%.12x"`, sha256.Sum256(content)))
	c.Response().Header().Set(echo.HeaderCacheControl, "no-cache")
	http.ServeFileFS(c.Response(), c.Request(), static, name)
	return nil
}
