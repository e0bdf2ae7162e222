package formats

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/chanplan/chanplan/internal/limits"
)

// maxWorkbookValues counts blanks too, since one value far to the right costs
// a few bytes in the file and a whole row in memory.
const maxWorkbookValues = limits.MaxWorkbookValues

var (
	errDamagedWorkbook = errors.New("the workbook is damaged; save it again as .xlsx, or save each table as CSV")
	errLargeWorkbook   = fmt.Errorf("the workbook has too many rows and columns for %v; save each table as CSV", limits.WorkbookValues)
)

// A worksheet is one sheet of a workbook, as text.
type worksheet struct {
	name   string
	hidden bool
	rows   [][]string
}

// A workbookReader turns stored values into the text that a planner meant.
type workbookReader struct {
	book     *excelize.File
	values   int
	date1904 bool
	isDate   map[int]bool // by style
}

// readWorkbook gives the sheets that hold anything.
func readWorkbook(data []byte) (sheets []worksheet, err error) {
	archive, err := openArchive(data)
	if err != nil {
		return nil, err
	}
	r := workbookReader{isDate: map[int]bool{}}
	for _, entry := range archive.File {
		content, err := readEntry(entry)
		if err != nil {
			return nil, errDamagedWorkbook
		}
		if err := r.measure(content); err != nil {
			return nil, err
		}
	}
	// The library indexes by numbers that it takes from the file.
	defer func() {
		if recover() != nil {
			sheets, err = nil, errDamagedWorkbook
		}
	}()
	// With equal limits nothing is unpacked to disk.
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: maxUnpacked, UnzipXMLSizeLimit: maxUnpacked})
	if err != nil {
		return nil, errDamagedWorkbook
	}
	defer func() { _ = book.Close() }() // it only removes temporary files
	r.book = book
	if props, err := book.GetWorkbookProps(); err == nil && props.Date1904 != nil {
		r.date1904 = *props.Date1904
	}
	for _, name := range book.GetSheetList() {
		rows, err := r.readSheet(name)
		if errors.Is(err, errLargeWorkbook) {
			return nil, err
		} else if err != nil {
			return nil, fmt.Errorf("sheet %s: %w", quote(name), errDamagedWorkbook)
		}
		if visible, _ := book.GetSheetVisible(name); len(rows) > 0 {
			sheets = append(sheets, worksheet{name: name, hidden: !visible, rows: rows})
		}
	}
	if len(sheets) == 0 {
		return nil, errors.New("the workbook is empty")
	}
	return sheets, nil
}

func (r *workbookReader) readSheet(name string) ([][]string, error) {
	stored, err := r.readRows(name, true)
	if err != nil || len(stored) == 0 {
		return nil, err
	}
	shown, err := r.readRows(name, false)
	if err != nil {
		return nil, err
	}
	merged, err := r.book.GetMergeCells(name, true)
	if err != nil {
		return nil, err
	}
	for y := range min(len(stored), len(shown)) {
		for x := range min(len(stored[y]), len(shown[y])) {
			if stored[y][x] != shown[y][x] {
				stored[y][x] = r.meant(name, x, y, stored[y][x], shown[y][x])
			}
		}
	}
	return stored, r.fillDown(stored, merged)
}

func (r *workbookReader) spend(values int) error {
	if r.values += values; r.values > maxWorkbookValues {
		return errLargeWorkbook
	}
	return nil
}

// measure spends what a sheet takes once its gaps are filled, before the
// library fills them. What is no sheet costs nothing.
func (r *workbookReader) measure(content []byte) error {
	if !bytes.Contains(content, []byte("sheetData")) {
		return nil
	}
	decoder := xml.NewDecoder(bytes.NewReader(content))
	height, width := 0, 0
	for {
		token, err := decoder.RawToken()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return errDamagedWorkbook
		}
		element, ok := token.(xml.StartElement)
		if !ok || element.Name.Local != "row" && element.Name.Local != "c" {
			continue
		}
		x, y := width+1, height
		if element.Name.Local == "row" {
			width, x, y = 0, 0, height+1
		}
		for _, attribute := range element.Attr {
			if attribute.Name.Local != "r" {
				continue
			}
			column, row, err := excelize.CellNameToCoordinates(attribute.Value)
			if err != nil {
				column = 0
				row, _ = strconv.Atoi(attribute.Value)
			}
			x, y = max(x, column), max(y, min(row, maxWorkbookValues+1))
		}
		if err := r.spend(x - width + y - height); err != nil {
			return err
		}
		width, height = x, y
	}
}

// readRows leaves out the blank rows at the end.
func (r *workbookReader) readRows(name string, raw bool) ([][]string, error) {
	iterator, err := r.book.Rows(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = iterator.Close() }()
	var rows [][]string
	filled := 0
	for iterator.Next() {
		row, err := iterator.Columns(excelize.Options{RawCellValue: raw})
		if err != nil {
			return nil, err
		}
		if rows = append(rows, row); len(row) > 0 {
			filled = len(rows)
		}
	}
	return rows[:filled], iterator.Error()
}

var zeroPadded = regexp.MustCompile(`^0\d+$`)

// meant chooses between a number as stored and as shown. Rounding for show is
// undone, but 007 keeps its zeros, and a date never passes for a number: a
// spreadsheet makes one of the channel list "1-12".
func (r *workbookReader) meant(sheet string, x, y int, stored, shown string) string {
	value, err := strconv.ParseFloat(stored, 64)
	if err != nil {
		return stored
	}
	if shown == "TRUE" || shown == "FALSE" {
		return shown
	}
	if padded, _ := strconv.ParseFloat(shown, 64); zeroPadded.MatchString(shown) && padded == value {
		return shown
	}
	if r.hasDateFormat(sheet, x, y) {
		date, err := excelize.ExcelDateToTime(value, r.date1904)
		if err != nil {
			return shown
		}
		return strings.TrimSuffix(date.Format(time.DateTime), " 00:00:00")
	}
	// Spreadsheets keep 15 digits; the rest is binary noise.
	value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', 15, 64), 64)
	return strconv.FormatFloat(value, 'f', -1, 64)
}

var formatLiterals = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].`)

func (r *workbookReader) hasDateFormat(sheet string, x, y int) bool {
	cell, _ := excelize.CoordinatesToCellName(x+1, y+1)
	id, _ := r.book.GetCellStyle(sheet, cell)
	isDate, known := r.isDate[id]
	if known {
		return isDate
	}
	if style, err := r.book.GetStyle(id); err == nil && style.CustomNumFmt != nil {
		isDate = strings.ContainsAny(strings.ToLower(formatLiterals.ReplaceAllString(*style.CustomNumFmt, "")), "ymdhs")
	} else if err == nil {
		n := style.NumFmt // the built-in formats of dates and times
		isDate = n >= 14 && n <= 22 || n >= 27 && n <= 36 || n >= 45 && n <= 47 || n >= 50 && n <= 58
	}
	r.isDate[id] = isDate
	return isDate
}

// fillDown repeats a value that is merged over several rows, as a site's name
// often is over its cells.
func (r *workbookReader) fillDown(rows [][]string, merged []excelize.MergeCell) error {
	for _, area := range merged {
		x, top, startErr := excelize.CellNameToCoordinates(area.GetStartAxis())
		_, bottom, endErr := excelize.CellNameToCoordinates(area.GetEndAxis())
		if startErr != nil || endErr != nil || top > len(rows) || x > len(rows[top-1]) {
			continue
		}
		for y := top; y < min(bottom, len(rows)); y++ {
			missing := max(0, x-len(rows[y]))
			if err := r.spend(missing + 1); err != nil {
				return err
			}
			if len(rows[y]) > 0 {
				rows[y] = append(rows[y], make([]string, missing)...)
				rows[y][x-1] = rows[top-1][x-1]
			}
		}
	}
	return nil
}
