package plan

// A Bound is a proof that no plan that meets demand has a span under Value.
type Bound struct {
	Method string `json:"method"`
	Value  int    `json:"value"`

	// Cells need that span even with no other cell present.
	Cells       []string `json:"cells"`
	Explanation string   `json:"explanation"`
}

// HighestBound is the span that bounds prove together, and 0 for none.
func HighestBound(bounds []Bound) (highest int) {
	for _, b := range bounds {
		highest = max(highest, b.Value)
	}
	return highest
}
