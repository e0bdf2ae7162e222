package input

import (
	"cmp"
	"fmt"
	"path"
	"strings"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formats"
)

// A FileUse says that a file is read as one part of an input. A workbook may be several.
type FileUse struct {
	Name string
	Part formats.Part
}

// AmbiguousFiles are files that could each hold a part. They are the error that says so, too.
type AmbiguousFiles struct {
	Part  formats.Part
	Files []string

	message string
}

func (r *AmbiguousFiles) Error() string { return r.message }

// ambiguousFiles takes a format that has a place for each of the first two files.
func ambiguousFiles(fileName, format string, files ...*formats.File) error {
	r := &AmbiguousFiles{
		Part: formats.Part(strings.TrimSuffix(fileName, path.Ext(fileName))), message: fmt.Sprintf(format, files[0].Name, files[1].Name),
	}
	for _, file := range files {
		r.Files = append(r.Files, cmp.Or(file.Book, file).Name)
	}
	return fault.Invalid("%w", r)
}

func fileUses(parts map[string]*formats.File) []FileUse {
	uses := []FileUse{}
	for _, part := range []formats.Part{
		formats.Cells, formats.Neighbors, formats.Demand, formats.Plan, formats.Separations, formats.Interference, formats.Profile,
	} {
		if file := parts[part.FileName()]; file != nil {
			uses = append(uses, FileUse{cmp.Or(file.Book, file).Name, part})
		}
	}
	return uses
}

// CellsFile names the file that lists the cells, or gives "" if that cannot be told.
func CellsFile(files []formats.File) string {
	if parts, _, err := (Sources{Input: files}).parts(); err == nil && parts[formats.CellsCSV] != nil {
		return parts[formats.CellsCSV].Name
	}
	return ""
}
