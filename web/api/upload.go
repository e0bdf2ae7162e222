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
	"github.com/chanplan/chanplan/internal/formats/input"
	"github.com/chanplan/chanplan/internal/formats/rowreader"
	"github.com/chanplan/chanplan/internal/network"
)

// An upload says where each part of a multipart body goes. Other parts are refused.
type upload struct {
	texts map[string]*string
	flags map[string]*bool
	files map[string]**formats.File

	// lists take the texts that may come many times, one by one.
	lists map[string]func(string) error

	// input, if set, takes the one file part that may come many times.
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
		if err := u.readTexts(name, form.Value[name]); err != nil {
			return err
		}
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

func (u upload) readTexts(name string, texts []string) error {
	switch {
	case u.lists[name] != nil:
		for _, text := range texts {
			if err := u.lists[name](text); err != nil {
				return fault.Field(name, err)
			}
		}
	case u.texts[name] != nil && len(texts) == 1:
		*u.texts[name] = texts[0]
	case u.flags[name] != nil && len(texts) == 1 && (texts[0] == "true" || texts[0] == "false"):
		*u.flags[name] = texts[0] == "true"
	default:
		return u.refuse(name, len(texts))
	}
	return nil
}

// appendParsed makes a list's taker.
func appendParsed[S ~[]T, T any](list *S, parse func(string) (T, error)) func(string) error {
	return func(text string) error {
		item, err := parse(text)
		*list = append(*list, item)
		return err
	}
}

// sourcesUpload names its parts after the flags that say what to read, and how.
func sourcesUpload(from *input.Sources) upload {
	return upload{
		texts: map[string]*string{},
		files: map[string]**formats.File{
			"cells": &from.Cells, "neighbors": &from.Neighbors, "separations": &from.Separations,
			"interference": &from.Interference, "demand": &from.Demand, "profile": &from.Profile,
		},
		lists: map[string]func(string) error{
			"column": appendParsed(&from.Columns, rowreader.ParseColumnChoice),
			"where":  appendParsed(&from.Where, network.ParseFilter),
		},
		input: &from.Input,
	}
}

func (u upload) refuse(name string, count int) error {
	switch {
	case u.texts[name] != nil:
		return fault.InvalidField(name, "%s must be sent once, as text", name)
	case u.flags[name] != nil:
		return fault.InvalidField(name, "%s must be sent once, as true or false", name)
	case u.lists[name] != nil:
		return fault.InvalidField(name, "%s must be sent as text", name)
	case u.files[name] != nil && count > 1:
		return fault.InvalidField(name, "%s must be sent once, as a file", name)
	case u.files[name] != nil || name == "input" && u.input != nil:
		return fault.InvalidField(name, "%s must be sent as a file", name)
	}
	return fault.InvalidField(name, "there is no part %q here", name)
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
