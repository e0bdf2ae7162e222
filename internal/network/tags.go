package network

import (
	"iter"
	"slices"
)

// Tags are a cell's values in the columns that mean nothing to the planner's
// rules, such as its BSC or town. The cells of one table share their names, so
// a tag costs only its value. A blank value is no tag. Tags never change.
type Tags struct{ names, values []string }

// NewTags keeps both slices, which are equally long. The names must differ.
func NewTags(names, values []string) Tags { return Tags{names, values} }

// All yields each tag's name and value, in the order of their columns.
func (t Tags) All() iter.Seq2[string, string] {
	return func(yield func(string, string) bool) {
		for i, value := range t.values {
			if value != "" && !yield(t.names[i], value) {
				return
			}
		}
	}
}

// Get gives a tag's value, or "".
func (t Tags) Get(name string) string {
	if at := slices.Index(t.names, name); at >= 0 {
		return t.values[at]
	}
	return ""
}

// Len counts the tags.
func (t Tags) Len() (count int) {
	for range t.All() {
		count++
	}
	return count
}

// Bytes is roughly the memory that the values take, blank ones included.
func (t Tags) Bytes() int {
	const stringHeader = 16
	size := stringHeader * len(t.values)
	for _, value := range t.values {
		size += len(value)
	}
	return size
}

// Equal says whether the tags are the same, in any order.
func (t Tags) Equal(other Tags) bool {
	if slices.Equal(t.names, other.names) {
		return slices.Equal(t.values, other.values)
	}
	for name, value := range t.All() {
		if other.Get(name) != value {
			return false
		}
	}
	return t.Len() == other.Len()
}

// A Change is a tag's value before and after, either of which may be blank.
type Change struct{ Name, Old, New string }

// Changes yields each tag whose value differs in after.
func (t Tags) Changes(after Tags) iter.Seq[Change] {
	return func(yield func(Change) bool) {
		sameColumns := slices.Equal(t.names, after.names)
		for i, name := range after.names {
			change := Change{Name: name, New: after.values[i]}
			if sameColumns {
				change.Old = t.values[i]
			} else {
				change.Old = t.Get(name)
			}
			if change.Old != change.New && !yield(change) {
				return
			}
		}
		if sameColumns {
			return
		}
		for name, value := range t.All() {
			if !slices.Contains(after.names, name) && !yield(Change{Name: name, Old: value}) {
				return
			}
		}
	}
}

// With takes each of the other's columns, where a blank removes a tag, and keeps the rest.
func (t Tags) With(other Tags) Tags {
	merged := Tags{slices.Clip(t.names), slices.Clone(t.values)}
	for i, name := range other.names {
		if at := slices.Index(merged.names, name); at >= 0 {
			merged.values[at] = other.values[i]
		} else {
			merged.names, merged.values = append(merged.names, name), append(merged.values, other.values[i])
		}
	}
	return merged
}

// TagNames lists the tags that any of so many cells has, in the order of their columns.
func TagNames(cells int, tagsOf func(cell int) Tags) []string {
	var names, columns []string
	var places []int // of the columns, in names
	var filled []bool
	index := map[string]int{}
	for cell := range cells {
		tags := tagsOf(cell)
		if !slices.Equal(tags.names, columns) {
			columns, places = tags.names, places[:0]
			for _, name := range columns {
				if _, seen := index[name]; !seen {
					index[name], names, filled = len(names), append(names, name), append(filled, false)
				}
				places = append(places, index[name])
			}
		}
		for i, value := range tags.values {
			filled[places[i]] = filled[places[i]] || value != ""
		}
	}
	return slices.DeleteFunc(names, func(name string) bool { return !filled[index[name]] })
}
