package options

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/go-json-experiment/json"

	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/spectrum"
	"github.com/chanplan/chanplan/solver"
)

// text serves a value that is written alike everywhere. Empty text means unset.
func text[T any](parse func(string) (T, error), format func(T) string) kind[T] {
	return kind[T]{
		fromFlag:  parse,
		fromField: parse,
		fromJSON: func(data []byte) (none T, _ error) {
			text, err := decode[string](data, "text")
			if err != nil {
				return none, err
			}
			return parse(text)
		},
		isSet: func(v T) bool { return format(v) != "" },
		check: func(T) error { return nil },
		json:  func(v T) ([]byte, error) { return json.Marshal(format(v)) },
		exact: format,
		show:  format,
	}
}

func channelList() kind[spectrum.ChannelList] {
	k := text(spectrum.ParseChannelList, spectrum.ChannelList.String)
	k.fromFlag = func(text string) (spectrum.ChannelList, error) {
		list, err := spectrum.ParseChannelList(text)
		if err == nil && list == nil {
			return nil, errors.New("the list is empty")
		}
		return list, err
	}
	return k
}

func algorithmName() kind[string] {
	k := text(func(name string) (string, error) { return name, nil }, func(name string) string { return name })
	k.check = checkAlgorithmName
	return k
}

// checkAlgorithmName learns the names from an empty problem, which costs nothing to try.
func checkAlgorithmName(name string) error {
	algorithms, err := solver.Algorithms(&solver.Problem{})
	if err != nil {
		return err
	}
	names := lists.Map(algorithms, func(a solver.Algorithm) string { return a.Name })
	if slices.Contains(names, name) {
		return nil
	}
	return fmt.Errorf("there is no algorithm %q: the algorithms are %s", name, strings.Join(names, ", "))
}
