package formfield

import (
	"math"
	"strconv"
	"strings"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/spectrum"
)

// ParseNumber reads a finite number. As with the other parsers, its error is tied to the named field.
func ParseNumber(name, text string) (float64, error) {
	value, err := strconv.ParseFloat(strings.Replace(text, "−", "-", 1), 64)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		return 0, fault.InvalidField(name, "%q is not a number", text)
	}
	return value, nil
}

// ParseCount reads a whole number, 0 or more.
func ParseCount(name, text string) (int, error) {
	count, err := strconv.ParseUint(text, 10, 31)
	if err != nil {
		return 0, fault.InvalidField(name, "%q is not a whole number, 0 or more", text)
	}
	return int(count), nil
}

// ParseChannels reads a list of channels. Empty text gives nil.
func ParseChannels(name, text string) (spectrum.ChannelList, error) {
	list, err := spectrum.ParseChannelList(text)
	if err != nil {
		return nil, fault.InvalidField(name, "%w", err)
	}
	return list, nil
}
