package options

// A binding is a kind tied to a field of Solve. It hides the field's type, so
// that all options fit in one list.
type binding struct {
	readFlag, readField func(*Solve, string) error
	readJSON            func(*Solve, []byte) error
	json                func(*Solve) ([]byte, error)
	exact, show         func(*Solve) string
	isSet               func(*Solve) bool
	check               func(*Solve) error
	copy                func(to, from *Solve)
}

func bind[T any](field func(*Solve) *T, k kind[T]) binding {
	return binding{
		readFlag:  setter(field, k.fromFlag),
		readField: setter(field, k.fromField),
		readJSON:  setter(field, k.fromJSON),
		json:      func(o *Solve) ([]byte, error) { return k.json(*field(o)) },
		exact:     func(o *Solve) string { return k.exact(*field(o)) },
		show:      func(o *Solve) string { return k.show(*field(o)) },
		isSet:     func(o *Solve) bool { return k.isSet(*field(o)) },
		check:     func(o *Solve) error { return k.check(*field(o)) },
		copy:      func(to, from *Solve) { *field(to) = *field(from) },
	}
}

func setter[T, Input any](field func(*Solve) *T, read func(Input) (T, error)) func(*Solve, Input) error {
	return func(o *Solve, input Input) error {
		value, err := read(input)
		if err == nil {
			*field(o) = value
		}
		return err
	}
}
