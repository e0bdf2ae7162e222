package options

import (
	"fmt"
	"math"
	"strconv"
	"time"

	"github.com/go-json-experiment/json"

	"github.com/chanplan/chanplan/internal/formfield"
	"github.com/chanplan/chanplan/internal/words"
)

// number takes the values from least to most. If 0 is not among them, it means unset.
func number[N int | int64 | uint64 | float64](least, most N, must mustBe, flag, field func(string) (N, error)) kind[N] {
	inRange := func(n N, err error) (N, error) {
		if err == nil && least <= n && n <= most {
			return n, nil
		}
		return 0, must
	}
	text := func(n N) string { return fmt.Sprint(n) }
	return kind[N]{
		fromFlag:  func(text string) (N, error) { return inRange(flag(text)) },
		fromField: func(text string) (N, error) { return inRange(field(text)) },
		fromJSON:  func(data []byte) (N, error) { return decode[N](data, must) },
		isSet:     func(n N) bool { return n != 0 || least <= 0 },
		check: func(n N) error {
			_, err := inRange(n, nil)
			return err
		},
		json:  func(n N) ([]byte, error) { return json.Marshal(n) },
		exact: text,
		show:  text,
	}
}

// whole reads a flag as Go does, 0x10 and 1_000 included.
func whole[N int | int64](least, most N, wording string) kind[N] {
	return number(least, most, mustBe(wording),
		func(text string) (N, error) {
			n, err := strconv.ParseInt(text, 0, 64)
			if int64(N(n)) != n {
				err = strconv.ErrRange
			}
			return N(n), err
		},
		func(text string) (N, error) {
			n, err := formfield.ParseCount("", text)
			return N(n), err
		})
}

// unsetAtZero serves a number for which 0 may be given, and changes nothing.
func unsetAtZero(k kind[int]) kind[int] {
	k.isSet = func(n int) bool { return n != 0 }
	return k
}

// unsigned takes any 64 bits.
func unsigned() kind[uint64] {
	return number(0, math.MaxUint64, "a whole number, 0 or more",
		func(text string) (uint64, error) { return strconv.ParseUint(text, 0, 64) },
		func(text string) (uint64, error) { return strconv.ParseUint(text, 10, 64) })
}

// decimal takes any finite number that is not negative.
func decimal() kind[float64] {
	return number(0, math.MaxFloat64, "a number, 0 or more",
		func(text string) (float64, error) { return strconv.ParseFloat(text, 64) },
		func(text string) (float64, error) { return formfield.ParseNumber("", text) },
	).shownAs(words.Rounded)
}

// maxJSONSeconds is a year, far from where a time.Duration overflows.
const maxJSONSeconds = 365 * 24 * 60 * 60

// duration has a unit in a flag, and is in seconds elsewhere.
func duration() kind[time.Duration] {
	const positive = mustBe("a number of seconds above 0")
	return kind[time.Duration]{
		fromFlag: func(text string) (time.Duration, error) {
			if d, err := time.ParseDuration(text); err == nil && d > 0 {
				return d, nil
			}
			return 0, mustBe("more than 0, with a unit, such as 500ms or 2m")
		},
		fromField: func(text string) (time.Duration, error) {
			seconds, err := strconv.ParseFloat(text, 64)
			if d := seconds * float64(time.Second); err == nil && d >= 1 && d < math.MaxInt64 {
				return time.Duration(math.Round(d)), nil
			}
			return 0, positive
		},
		fromJSON: func(data []byte) (time.Duration, error) {
			must := mustBe(fmt.Sprintf("from 0.001 to %d seconds", maxJSONSeconds))
			if seconds, err := decode[float64](data, must); err == nil && seconds >= 0.001 && seconds <= maxJSONSeconds {
				return time.Duration(math.Round(seconds * float64(time.Second))), nil
			}
			return 0, must
		},
		isSet: func(d time.Duration) bool { return d != 0 },
		check: func(d time.Duration) error {
			if d < 0 {
				return positive
			}
			return nil
		},
		json:  func(d time.Duration) ([]byte, error) { return json.Marshal(d.Seconds()) },
		exact: time.Duration.String,
		show:  time.Duration.String,
	}
}
