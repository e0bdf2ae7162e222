package input_test

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/formatstest"
	"github.com/chanplan/chanplan/internal/formats/input"
)

const benchRows, benchColumns = 100_000, 60

// largeSheet has three cells a site, their channels, and other columns of text and numbers.
func largeSheet() [][]string {
	header := strings.Fields("BTS_Name Name Longitude Latitude Azimuth Band NumTRX BCCH TRX2 TRX3 TRX4")
	own := len(header)
	for len(header) < benchColumns {
		header = append(header, fmt.Sprint("Param_", len(header)))
	}
	rows, random := [][]string{header}, rand.New(rand.NewPCG(1, 2))
	for i := range benchRows {
		site, channel := i/3, 520+random.IntN(100)
		place := rand.New(rand.NewPCG(uint64(site), 3))
		row := strings.Fields(fmt.Sprintf("S%d%c S%[1]d %.5[3]f %.5f %d DCS1800 3 %d %d %d 0",
			site, 'A'+i%3, 6+8*place.Float64(), 47+7*place.Float64(), i%3*120, channel, channel+100, channel+200))
		for column := own; column < benchColumns; column++ {
			switch column % 3 {
			case 0:
				row = append(row, strconv.Itoa(random.IntN(100_000)))
			case 1:
				row = append(row, fmt.Sprintf("%.2f", 100*random.Float64()))
			default:
				row = append(row, fmt.Sprint("kind ", random.IntN(50)))
			}
		}
		rows = append(rows, row)
	}
	return rows
}

func sheetAsText(_ *testing.B, rows [][]string) formats.File {
	var text strings.Builder
	for _, row := range rows {
		text.WriteString(strings.Join(row, "\t") + "\r\n")
	}
	return formatstest.File("sheet.txt", text.String())
}

func sheetAsWorkbook(b *testing.B, rows [][]string) formats.File {
	book := excelize.NewFile()
	stream, err := book.NewStreamWriter("Sheet1")
	formatstest.Check(b, err)
	for y, row := range rows {
		values := make([]any, len(row))
		for x, text := range row {
			values[x] = text
			if number, err := strconv.ParseFloat(text, 64); err == nil {
				values[x] = number
			}
		}
		formatstest.Check(b, stream.SetRow(fmt.Sprint("A", y+1), values))
	}
	formatstest.Check(b, stream.Flush())
	data, err := book.WriteToBuffer()
	formatstest.Check(b, err)
	return formats.File{Name: "sheet.xlsx", Data: data.Bytes()}
}

// BenchmarkLargeSheet reads network, demand, channels and tags, and derives the neighbors.
// What it allocates bounds what it can hold at any time.
func BenchmarkLargeSheet(b *testing.B) {
	for name, save := range map[string]func(*testing.B, [][]string) formats.File{"text": sheetAsText, "workbook": sheetAsWorkbook} {
		b.Run(name, func(b *testing.B) {
			sheet := save(b, largeSheet())
			b.ReportAllocs()
			for b.Loop() {
				in, err := input.Read(input.Sources{Input: []formats.File{sheet}, OwnBaseline: true})
				formatstest.Check(b, err)
				if got := in.Contents(); got.Cells != benchRows || got.Channels != 3*benchRows {
					b.Fatalf("read %+v", got)
				}
			}
		})
	}
}
