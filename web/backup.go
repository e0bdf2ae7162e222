package web

import (
	"io"
	"mime"
	"net/http"
	"time"

	"github.com/labstack/echo/v4"
)

// backupRoutes takes a POST, since a copy is costly and is not for viewers.
func (s *server) backupRoutes(e *echo.Echo) {
	e.POST("/backup", s.sendBackup)
}

func (s *server) sendBackup(c echo.Context) error {
	name := "chanplan-" + time.Now().UTC().Format("20060102T150405Z") + ".db"
	// A large database may take longer than the server allows a page.
	_ = http.NewResponseController(c.Response().Writer).SetWriteDeadline(time.Now().Add(time.Hour))
	return s.app.SendBackup(c.Request().Context(), func(file io.ReadSeeker) error {
		header := c.Response().Header()
		header.Set(echo.HeaderContentType, "application/vnd.sqlite3")
		header.Set(echo.HeaderCacheControl, "no-store")
		header.Set(echo.HeaderContentDisposition, mime.FormatMediaType("attachment", map[string]string{"filename": name}))
		http.ServeContent(c.Response(), c.Request(), name, time.Time{}, file)
		return nil
	})
}
