package options_test

import (
	"math"
	"net/url"
	"reflect"
	"testing"
	"time"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/options/optionstest"
)

func TestEachFieldIsDeclaredOnce(t *testing.T) {
	sample := reflect.ValueOf(optionstest.Sample(t))
	if sample.NumField() != len(options.All) {
		t.Errorf("%d options declare %d fields", len(options.All), sample.NumField())
	}
	for field, value := range sample.Fields() {
		if value.IsZero() {
			t.Errorf("no option sets %s", field.Name)
		}
	}
}

func TestJSONIsReadBack(t *testing.T) {
	for _, want := range []options.Solve{{}, {MaxRetunes: new(0), StopAt: new(0.0), Seed: math.MaxUint64}, optionstest.Sample(t)} {
		var got options.Solve
		for _, option := range options.All {
			data, err := option.JSON(want)
			if err == nil {
				err = option.ReadJSON(&got, data)
			}
			if err != nil {
				t.Fatal(err)
			}
		}
		if !reflect.DeepEqual(got, want) {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
}

func TestEveryOptionIsPartOfTheIdentity(t *testing.T) {
	sample := optionstest.Sample(t)
	for _, option := range options.All {
		if options.All.Identity(sample.Without(options.List{option})) == options.All.Identity(sample) {
			t.Errorf("%s makes no difference", option.Key)
		}
	}
}

func TestFlagsReadGoNumbersAndFormsDecimalOnes(t *testing.T) {
	var flags, form options.Solve
	if err := options.Named("seed").ReadFlag(&flags, "0x10"); err != nil || flags.Seed != 16 {
		t.Errorf("the flag gives %d, %v", flags.Seed, err)
	}
	err := options.All.ReadForm(&form, url.Values{"time": {" 0.5 "}, "seed": {"010"}, "steps": {"9"}})
	if want := (options.Solve{Time: time.Second / 2, Seed: 10}); err != nil || !reflect.DeepEqual(form, want) {
		t.Errorf("the form gives %+v, %v", form, err)
	}
}

func TestSettleNamesTheOptionThatIsOutOfRange(t *testing.T) {
	for key, o := range map[string]options.Solve{
		"time": {Time: -1}, "steps": {Steps: -1}, "threads": {Threads: options.MaxThreads + 1}, "stop_at": {StopAt: new(math.NaN())},
		"max_retunes": {MaxRetunes: new(-1)}, "uniform_demand": {UniformDemand: new(-1)}, "algorithm": {Algorithm: "none"},
	} {
		if _, err := o.Settle(); fault.KindOf(err) != fault.KindInvalid || fault.FieldOf(err) != key {
			t.Errorf("%s: got %v", key, err)
		}
	}
}

func TestStepsTakeThePlaceOfTheDefaultTime(t *testing.T) {
	for steps, want := range map[int64]time.Duration{0: options.DefaultTime, 5: 0} {
		if got, err := (options.Solve{Steps: steps}).Settle(); err != nil || got.Time != want || got.Threads < 1 {
			t.Errorf("%d steps give %+v, %v", steps, got, err)
		}
	}
}
