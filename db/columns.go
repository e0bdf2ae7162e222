package db

import (
	"database/sql"
	"errors"
	"time"

	"github.com/chanplan/chanplan/internal/fault"
)

// timeLayout has a fixed width, so that times sort as text.
const timeLayout = "2006-01-02T15:04:05.000Z"

func timeText(t time.Time) string { return t.UTC().Format(timeLayout) }

// parseTime gives the zero time for a column that is not set.
func parseTime(text string) time.Time {
	t, _ := time.Parse(timeLayout, text)
	return t
}

func flag(set bool) int64 {
	if set {
		return 1
	}
	return 0
}

// orZero reads NULL as the zero value.
func orZero[T any](column *T) (value T) {
	if column != nil {
		value = *column
	}
	return value
}

// orNull writes the zero value as NULL.
func orNull[T comparable](value T) *T {
	var zero T
	if value == zero {
		return nil
	}
	return &value
}

// resize converts an optional integer between Go's width and SQLite's.
func resize[To, From int | int64](value *From) *To {
	if value == nil {
		return nil
	}
	return new(To(*value))
}

// convert maps rows to records. No rows give nil.
func convert[Row, Record any](rows []Row, record func(Row) Record) []Record {
	if len(rows) == 0 {
		return nil
	}
	records := make([]Record, len(rows))
	for i, row := range rows {
		records[i] = record(row)
	}
	return records
}

// missing words the error of a look-up that found no row.
func missing[Key int64 | string](err error, what string, key Key) error {
	if errors.Is(err, sql.ErrNoRows) {
		return fault.NotFound("there is no %s %#v", what, key)
	}
	return err
}
