package api

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"mime"
	"net/http"
	"reflect"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/web/internal/handler"
)

type versioned interface{ Base() app.Version }

// withVersion loads the version that the query names, or else the newest.
func withVersion[V versioned](load func(context.Context, int64) ([]V, error), handle func(echo.Context, V) error) echo.HandlerFunc {
	return handler.WithRecord(load, func(c echo.Context, versions []V) error {
		version, err := askedVersion(c, versions, "version", versions[0].Base().Number)
		if err != nil {
			return err
		}
		return handle(c, version)
	})
}

func askedVersion[V versioned](c echo.Context, versions []V, parameter string, fallback int) (none V, _ error) {
	number, err := queryNumber(c, parameter, fallback)
	if err != nil {
		return none, err
	}
	return numbered(versions, parameter, number)
}

func numbered[V versioned](versions []V, field string, number int) (V, error) {
	version, err := app.Numbered(versions, number)
	return version, fault.Field(field, err)
}

func queryNumber(c echo.Context, name string, fallback int) (int, error) {
	if !c.QueryParams().Has(name) {
		return fallback, nil
	}
	n, err := strconv.ParseUint(c.QueryParam(name), 10, 31)
	if err != nil {
		return 0, fault.InvalidField(name, "%s must be a whole number, not %q", name, c.QueryParam(name))
	}
	return int(n), nil
}

func requiredNumber(c echo.Context, name string) (int, error) {
	if !c.QueryParams().Has(name) {
		return 0, missing(name)
	}
	return queryNumber(c, name, 0)
}

func missing(field string) error { return fault.InvalidField(field, "%s is required", field) }

func unknownKey(field, key string) error {
	return fault.InvalidField(field, "there is no key %q here", key)
}

func requireType(c echo.Context, wanted string) error {
	if given, _, _ := mime.ParseMediaType(c.Request().Header.Get(echo.HeaderContentType)); given != wanted {
		return echo.NewHTTPError(http.StatusUnsupportedMediaType, "send the body with Content-Type: "+wanted)
	}
	return nil
}

// readJSON refuses keys that are unknown, repeated or in another case, of
// which encoding/json would notice only the first, and not say where.
func readJSON[T any](c echo.Context) (body T, _ error) {
	if err := requireType(c, echo.MIMEApplicationJSON); err != nil {
		return body, err
	}
	data, err := io.ReadAll(c.Request().Body)
	if err != nil {
		return body, fault.Invalid("the body could not be read: %w", err)
	}
	err = json.Unmarshal(data, &body, json.RejectUnknownMembers(true))
	if mismatch, ok := errors.AsType[*json.SemanticError](err); ok {
		field := strings.ReplaceAll(strings.TrimPrefix(string(mismatch.JSONPointer), "/"), "/", ".")
		if errors.Is(err, json.ErrUnknownName) {
			return body, unknownKey(field, mismatch.JSONPointer.LastToken())
		}
		return body, fault.InvalidField(field, "%s must be %s", cmp.Or(field, "the body"), describeType(mismatch.GoType))
	}
	if syntax, ok := errors.AsType[*jsontext.SyntacticError](err); ok {
		return body, echo.NewHTTPError(http.StatusBadRequest, fmt.Sprintf("the body is not JSON at byte %d: %v", syntax.ByteOffset, syntax.Err))
	}
	return body, err
}

func describeType(t reflect.Type) string {
	switch t.Kind() {
	case reflect.Bool:
		return "true or false"
	case reflect.String:
		return "text"
	case reflect.Int, reflect.Int64:
		return "a whole number"
	case reflect.Uint64:
		return "a whole number, 0 or more"
	case reflect.Float64:
		return "a number"
	case reflect.Slice:
		return "a list"
	default:
		return "an object"
	}
}
