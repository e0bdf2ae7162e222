package api

import (
	"errors"
	"io"
	"maps"
	"mime/multipart"
	"slices"

	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formats"
)

// An upload says where each part of a multipart body goes. Other parts are refused.
type upload struct {
	texts map[string]*string
	files map[string]**formats.File

	// input, if set, takes the one part that may come many times.
	input *[]formats.File
}

func (u upload) read(c echo.Context) error {
	if err := requireType(c, echo.MIMEMultipartForm); err != nil {
		return err
	}
	form, err := c.MultipartForm()
	if err != nil {
		return fault.Invalid("the upload could not be read: %w", err)
	}
	for _, name := range slices.Sorted(maps.Keys(form.Value)) {
		if u.texts[name] == nil || len(form.Value[name]) > 1 {
			return u.refuse(name, len(form.Value[name]))
		}
		*u.texts[name] = form.Value[name][0]
	}
	for _, name := range slices.Sorted(maps.Keys(form.File)) {
		files, err := readFiles(form.File[name])
		switch {
		case err != nil:
			return err
		case name == "input" && u.input != nil:
			*u.input = files
		case u.files[name] != nil && len(files) == 1:
			*u.files[name] = &files[0]
		default:
			return u.refuse(name, len(files))
		}
	}
	return nil
}

func (u upload) refuse(name string, count int) error {
	switch {
	case u.texts[name] != nil:
		return invalid(name, "%s must be sent once, as text", name)
	case u.files[name] != nil && count > 1:
		return invalid(name, "%s must be sent once, as a file", name)
	case u.files[name] != nil || name == "input" && u.input != nil:
		return invalid(name, "%s must be sent as a file", name)
	}
	return invalid(name, "there is no part %q here", name)
}

func readFiles(headers []*multipart.FileHeader) ([]formats.File, error) {
	files := make([]formats.File, len(headers))
	for i, header := range headers {
		file, err := header.Open()
		if err != nil {
			return nil, err
		}
		data, err := io.ReadAll(file)
		if err := errors.Join(err, file.Close()); err != nil {
			return nil, err
		}
		files[i] = formats.File{Name: header.Filename, Data: data}
	}
	return files, nil
}
