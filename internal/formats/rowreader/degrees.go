package rowreader

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/chanplan/chanplan/internal/formats/table"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/words"
)

var (
	degreeMarks = strings.NewReplacer(
		"''", `"`, "′′", `"`, "’’", `"`, "″", `"`, "”", `"`, "“", `"`, "′", "'", "’", "'", "‘", "'", "´", "'",
		"º", "°", "˚", "°", "deg", "°", "\u2212", "-", "\u00a0", " ", ",", ".",
	)
	// The groups: hemisphere, sign, degrees, minutes, seconds, hemisphere.
	sexagesimal = regexp.MustCompile(`(?i)^([NSEW])?\s*([-+])?(\d+(?:\.\d+)?)` +
		`(?:(?:\s*[°d:-]\s*|\s+)(\d+(?:\.\d+)?)(?:(?:\s*[':-]\s*|\s+)(\d+(?:\.\d+)?)\s*"?|\s*')?|\s*°)?\s*([NSEW])?$`)
	// In 50d5m12s the s is seconds, and in 50d5m12S it may be south.
	lettered = regexp.MustCompile(`m\s*([\d.]+)\s*s|M\s*([\d.]+)\s*S`)

	// Licence registers put the hemisphere in place of the degree sign: 52N13'47".
	hemisphereInside = regexp.MustCompile(`^(\d+)\s*°?\s*([NSEWnsew])\s*(\d.*)$`)

	// They also run the parts together: 52N1347, or 521347N.
	packedInside = regexp.MustCompile(`^(\d{1,3})([NSEW])(\d\d)(\d\d(?:\.\d+)?)$`)
	packedBefore = regexp.MustCompile(`^(\d{2,3})(\d\d)(\d\d(?:\.\d+)?)\s*([NSEW])$`)

	errNotDegrees = errors.New(`is not a number, nor degrees, minutes and seconds such as 50°05'12"N`)
)

// parseDegrees reads an angle whose hemispheres are "NS" or "EW".
func parseDegrees(text, hemispheres string) (float64, error) {
	text = packedInside.ReplaceAllString(degreeMarks.Replace(text), "$1 $3 $4$2")
	text = packedBefore.ReplaceAllString(text, "$1 $2 $3$4")
	text = hemisphereInside.ReplaceAllString(text, "${2}${1}°${3}")
	match := sexagesimal.FindStringSubmatch(lettered.ReplaceAllString(text, `'$1$2"`))
	if match == nil || match[1] != "" && match[6] != "" {
		return 0, errNotDegrees
	}
	hemisphere, negative := strings.ToUpper(match[1]+match[6]), match[2] == "-"
	switch {
	case !strings.Contains(hemispheres, hemisphere):
		return 0, fmt.Errorf("has %s where %c or %c belongs; are latitude and longitude swapped?", hemisphere, hemispheres[0], hemispheres[1])
	case negative && hemisphere != "":
		return 0, errors.New("has both a minus sign and a hemisphere; keep one")
	}
	degrees, unit := 0.0, 1.0
	for i := 3; i <= 5 && match[i] != ""; i++ {
		value, _ := strconv.ParseFloat(match[i], 64) // an overflow is infinite, and so out of range
		if i > 3 && strings.Contains(match[i-1], ".") {
			return 0, errNotDegrees
		} else if i > 3 && value >= 60 {
			return 0, errors.New("has minutes or seconds of 60 or more")
		}
		degrees += value / unit
		unit *= 60
	}
	if negative || hemisphere == hemispheres[1:] {
		return -degrees, nil
	}
	return degrees, nil
}

// Degrees reads a latitude or a longitude.
func (t *Reader) Degrees(c table.Field, allowed network.Range) float64 {
	text := t.Text(c)
	// 21E00 is a longitude, and no power of ten.
	if isEast := strings.ContainsAny(text, "eE") && hemisphereInside.MatchString(text); text == "" || isDecimal(text) && !isEast {
		return t.Number(c, allowed)
	}
	hemispheres := "EW"
	if c == table.Lat {
		hemispheres = "NS"
	}
	value, err := parseDegrees(text, hemispheres)
	if err == nil {
		err = allowed.Check(value)
	}
	if err != nil {
		t.ValueProblemf(c, "%s %v", words.Quote(text), err)
		return 0
	}
	return value
}
