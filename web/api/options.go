package api

import (
	"fmt"
	"maps"
	"slices"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/options"
)

// optionKeys is the order of the keys in answers.
var optionKeys = options.All.Leading("time", "steps", "stop_at", "seed", "threads", "max_retunes", "algorithm")

// storedOptions are those of a run or a plan. They can be sent again as they are.
type storedOptions options.Solve

// MarshalJSON writes every key, with null for an option that is unset.
func (o storedOptions) MarshalJSON() ([]byte, error) {
	object := []byte("{")
	for i, option := range optionKeys {
		value, err := option.JSON(options.Solve(o))
		if err != nil {
			return nil, err
		}
		if i > 0 {
			object = append(object, ',')
		}
		object = fmt.Appendf(object, "%q:%s", option.Key, value)
	}
	return append(object, '}'), nil
}

// sentOptions are those of a request, each left for its option to read.
type sentOptions map[string]jsontext.Value

func (sent sentOptions) read() (o options.Solve, _ error) {
	for _, key := range slices.Sorted(maps.Keys(sent)) {
		option, found := options.All.Find(key)
		if !found {
			return o, unknownKey("options."+key, key)
		}
		if err := option.ReadJSON(&o, sent[key]); err != nil {
			return o, underOptions(err)
		}
	}
	return o, nil
}

// underOptions gives an error about an option the whole path to its key.
func underOptions(err error) error {
	if option, found := options.All.Find(fault.FieldOf(err)); found {
		return fault.Field("options."+option.Key, err)
	}
	return err
}
