// Package export writes plans, work orders and networks as CSV, workbooks and GeoJSON.
package export

import (
	"cmp"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formats"
)

// A FileType is a kind of file that is written, named by its extension.
type FileType string

// The file types. Plans take the first three, work orders the first two.
const (
	CSV     FileType = "csv"
	XLSX    FileType = "xlsx"
	GeoJSON FileType = "geojson"
	Zip     FileType = "zip"
)

// MediaType is the type that a download is sent as.
func (t FileType) MediaType() string {
	switch t {
	case XLSX:
		return "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
	case GeoJSON:
		return "application/geo+json"
	case Zip:
		return "application/zip"
	}
	return "text/csv; charset=utf-8"
}

// A Format says how a plan or a work order is written. The zero value is CSV
// with one row a channel.
type Format struct {
	Type FileType
	Wide bool // one row a cell
}

var namedFormats = map[string]Format{
	"": {}, "long": {}, "wide": {Wide: true},
	"csv": {Type: CSV}, "wide-csv": {CSV, true}, "xlsx": {Type: XLSX}, "wide-xlsx": {XLSX, true}, "geojson": {Type: GeoJSON},
}

// ChooseFormat settles the format from its name and the path of the file,
// either of which may be empty. They must not contradict each other.
func ChooseFormat(name, path string) (Format, error) {
	format, ok := namedFormats[name]
	if !ok {
		return Format{}, fault.Invalid("there is no format %q; choose csv, xlsx, geojson, wide, wide-csv or wide-xlsx", name)
	}
	var implied FileType
	switch ext := formats.Extension(path); ext {
	case ".csv", ".xlsx", ".geojson":
		implied = FileType(ext[1:])
	case ".xls", ".ods", ".zip":
		return Format{}, fault.Invalid("cannot write %s: name a .csv, .xlsx or .geojson file", path)
	}
	if implied != "" && format.Type != "" && implied != format.Type {
		return Format{}, fault.Invalid("the format %s does not fit the name %s", name, path)
	}
	format.Type = cmp.Or(format.Type, implied, CSV)
	return format, nil
}

// FileName is the name of a download in this format.
func (f Format) FileName(stem string) string {
	if f.Wide {
		stem += "-wide"
	}
	return stem + "." + string(cmp.Or(f.Type, CSV))
}
