package web

import (
	"errors"
	"io"
	"mime/multipart"
	"net/http"
	"strconv"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formats"
)

// askedVersion picks, from versions listed newest first, the one that the
// query's version names, or else the newest.
func askedVersion[V any](c echo.Context, versions []V, number func(V) int) (V, error) {
	asked := c.QueryParam("version")
	for _, v := range versions {
		if asked == "" || asked == strconv.Itoa(number(v)) {
			return v, nil
		}
	}
	var none V
	return none, fault.NotFound("there is no version %q", asked)
}

// field gives a form's field or a query's parameter, without outer spaces.
func field(c echo.Context, name string) string { return strings.TrimSpace(c.FormValue(name)) }

// wholeField reads a whole number that is not negative. Left empty, it is 0.
func wholeField(c echo.Context, name string) (int64, error) {
	return wholeNumber(name, field(c, name))
}

func wholeNumber(name, text string) (int64, error) {
	if text == "" {
		return 0, nil
	}
	n, err := strconv.ParseUint(text, 10, 63)
	if err != nil {
		return 0, fault.InvalidField(name, "%s must be a whole number, not %q", name, text)
	}
	return int64(n), nil
}

// uploads reads the files sent in a field, if any. Call it before reading
// other fields, since it reports a form that is too large or cut short.
func uploads(c echo.Context, name string) ([]formats.File, error) {
	form, err := c.MultipartForm()
	if errors.Is(err, http.ErrNotMultipart) {
		return nil, nil
	}
	if err != nil {
		return nil, fault.InvalidField(name, "the upload could not be read: %w", err)
	}
	files := make([]formats.File, len(form.File[name]))
	for i, header := range form.File[name] {
		if files[i], err = readUpload(header); err != nil {
			return nil, err
		}
	}
	return files, nil
}

// requiredUploads is uploads for a field that needs a file.
func requiredUploads(c echo.Context, name string) ([]formats.File, error) {
	files, err := uploads(c, name)
	if err == nil && len(files) == 0 {
		return nil, fault.InvalidField(name, "choose a file to upload")
	}
	return files, err
}

func readUpload(header *multipart.FileHeader) (formats.File, error) {
	file, err := header.Open()
	if err != nil {
		return formats.File{}, err
	}
	defer file.Close()
	data, err := io.ReadAll(file)
	return formats.File{Name: header.Filename, Data: data}, err
}
