package formats

import "github.com/chanplan/chanplan/internal/formats/table"

// identities are the numbers by which other tables may name cells, as neighbor lists often do by LAC and CI.
type identities struct {
	areas    map[string]string // by the name of a cell that has a number, as looseName leaves them
	byNumber map[string]string // names by number, and by area and number; "" for one that several cells have
}

// noteIdentity takes the current row's cell. The place of its number may be absent.
func (t *tableReader) noteIdentity(ids *identities, name string, numberPlace int) {
	if ids.areas == nil {
		ids.areas, ids.byNumber = map[string]string{}, map[string]string{}
	}
	number := table.At(t.fields, numberPlace)
	if area := t.text(table.Area); area != "" && (number != "" || isDigits(name)) {
		ids.areas[name] = looseName(area)
	}
	if number == "" {
		return
	}
	for _, key := range []string{number, t.qualified(table.Cell, number)} {
		if earlier, seen := ids.byNumber[key]; seen && earlier != name {
			ids.byNumber[key] = ""
		} else {
			ids.byNumber[key] = name
		}
	}
}

func (ids *identities) isNumber(text string) bool {
	_, ok := ids.byNumber[text]
	return ok
}

// inOtherArea says whether the row gives a cell's number with another area than that cell's.
func (t *tableReader) inOtherArea(ids identities, c table.Field, cell string) bool {
	own, given := ids.areas[cell], t.areaOf(c)
	return own != "" && given != "" && isDigits(t.text(c)) && looseName(given) != own
}
