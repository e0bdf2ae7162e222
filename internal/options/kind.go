package options

import "github.com/go-json-experiment/json"

// A kind says how the values of one type and range are read and written.
type kind[T any] struct {
	fromFlag, fromField func(string) (T, error)
	fromJSON            func([]byte) (T, error)
	isSet               func(T) bool

	// The rest see only values that are set.
	check func(T) error
	json  func(T) ([]byte, error)
	exact func(T) string // tells any two values apart
	show  func(T) string // for a page
}

// mustBe is the error for a value out of range. It lacks its subject, which
// is a flag on the command line and a noun elsewhere.
type mustBe string

func (m mustBe) Error() string { return "must be " + string(m) }

func (k kind[T]) shownAs(show func(T) string) kind[T] {
	k.show = show
	return k
}

// orAbsent serves an option for which zero is a value, and nil is none.
func orAbsent[T any](k kind[T]) kind[*T] {
	return kind[*T]{
		fromFlag:  toPointer(k.fromFlag),
		fromField: toPointer(k.fromField),
		fromJSON:  toPointer(k.fromJSON),
		isSet:     func(v *T) bool { return v != nil },
		check:     func(v *T) error { return k.check(*v) },
		json:      func(v *T) ([]byte, error) { return k.json(*v) },
		exact:     func(v *T) string { return k.exact(*v) },
		show:      func(v *T) string { return k.show(*v) },
	}
}

func toPointer[T, Input any](read func(Input) (T, error)) func(Input) (*T, error) {
	return func(input Input) (*T, error) {
		value, err := read(input)
		return &value, err
	}
}

func decode[T any](data []byte, otherwise mustBe) (value T, _ error) {
	if json.Unmarshal(data, &value) != nil {
		return value, otherwise
	}
	return value, nil
}
