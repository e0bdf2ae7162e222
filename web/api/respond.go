package api

import (
	"fmt"
	"net/http"
	"strconv"
	"time"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/optional"
)

const (
	defaultLimit = 100
	maxLimit     = 10_000
)

// send writes a nil slice as an empty list.
func send[T any](c echo.Context, status int, body T) error {
	data, err := json.Marshal(body, jsontext.AllowInvalidUTF8(true))
	if err != nil {
		return err
	}
	c.Response().Header().Set(echo.HeaderCacheControl, "no-cache")
	return c.JSONBlob(status, append(data, '\n'))
}

func sendOK[T any](c echo.Context, body T) error { return send(c, http.StatusOK, body) }

// sendStored answers 201 if something was stored, and 200 if it was there already.
func sendStored[T any](c echo.Context, isNew bool, path string, body T) error {
	if !isNew {
		return sendOK(c, body)
	}
	c.Response().Header().Set(echo.HeaderLocation, root+path)
	return send(c, http.StatusCreated, body)
}

func pathOf(collection string, id int64) string { return fmt.Sprintf("/%s/%d", collection, id) }

type paging struct {
	Total int     `json:"total"`
	Next  *string `json:"next"`
}

type page[T any] struct {
	Items []T `json:"items"`
	paging
}

// cut gives the rows that the query's limit and offset ask for.
func cut[R any](c echo.Context, rows []R) ([]R, paging, error) {
	limit, err := queryNumber(c, "limit", defaultLimit)
	if err != nil || limit < 1 || limit > maxLimit {
		return nil, paging{}, fault.InvalidField("limit", "limit must be a whole number from 1 to %d", maxLimit)
	}
	offset, err := queryNumber(c, "offset", 0)
	if err != nil {
		return nil, paging{}, err
	}
	start := min(offset, len(rows))
	end := min(start+limit, len(rows))
	place := paging{Total: len(rows)}
	if end < len(rows) {
		query := c.Request().URL.Query()
		query.Set("offset", strconv.Itoa(end))
		place.Next = new(c.Request().URL.Path + "?" + query.Encode())
	}
	return rows[start:end], place, nil
}

// sendPage converts only the rows that it sends.
func sendPage[R, T any](c echo.Context, rows []R, convert func(R) T) error {
	rows, place, err := cut(c, rows)
	if err != nil {
		return err
	}
	return sendOK(c, page[T]{lists.Map(rows, convert), place})
}

func asIs[T any](row T) T { return row }

func timeOrNull(t time.Time) *time.Time {
	if t.IsZero() {
		return nil
	}
	return new(t.UTC())
}

// A stamp says when something was stored, why and by whom.
type stamp struct {
	CreatedAt time.Time `json:"created_at"`
	Note      string    `json:"note"`
	Author    *string   `json:"author"`
}

func stampOf(v app.Version) stamp {
	return stamp{v.CreatedAt.UTC(), v.Note, optional.NonZero(v.Author)}
}
