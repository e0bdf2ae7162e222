package options

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json"

	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/spectrum"
	"github.com/chanplan/chanplan/internal/words"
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

func scope() kind[network.Scope] {
	k := text(network.ParseScope, network.Scope.String)
	k.fromFlag = func(text string) (network.Scope, error) {
		scope, err := network.ParseScope(text)
		if err == nil && scope == nil {
			return nil, errors.New("it is empty")
		}
		return scope, err
	}
	return k.shownAs(func(scope network.Scope) string { return words.Few(scope.Lines()) })
}

// onOrOff is unset when it is off.
func onOrOff(shown string) kind[bool] {
	const either = mustBe("true or false")
	parse := func(text string) (bool, error) {
		on, err := strconv.ParseBool(text)
		if err != nil {
			return false, either
		}
		return on, nil
	}
	return kind[bool]{
		fromFlag: parse, fromField: parse,
		fromJSON: func(data []byte) (bool, error) { return decode[bool](data, either) },
		isSet:    func(on bool) bool { return on },
		check:    func(bool) error { return nil },
		json:     func(on bool) ([]byte, error) { return json.Marshal(on) },
		exact:    strconv.FormatBool,
		show:     func(bool) string { return shown },
	}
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
