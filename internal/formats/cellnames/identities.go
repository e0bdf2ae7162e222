package cellnames

// Identities are the numbers by which other tables may name cells, as neighbor lists often do by LAC and CI.
type Identities struct {
	Areas    map[string]string // by the name of a cell that has a number, as Loose leaves them
	ByNumber map[string]string // names by number, and by area and number; "" for one that several cells have
}

// IsNumber says whether some cell has the text as its number.
func (ids *Identities) IsNumber(text string) bool {
	_, ok := ids.ByNumber[text]
	return ok
}
