package formats

import (
	"archive/zip"
	"fmt"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formats/table"
)

// maxArchiveFiles is well above the number of an input's parts.
const maxArchiveFiles = 20

// unpack replaces zip archives by their files, and workbooks that hold an
// input by their sheets.
func unpack(files []File) (unpacked []File, warnings []string, err error) {
	for _, file := range files {
		inner, err := file.Unzipped()
		if err != nil {
			return nil, nil, err
		}
		for _, file := range inner {
			if part := partOf(file.Name); !table.IsWorkbook(file.Data) || part != "" && part != cellsPart || file.Part != "" {
				unpacked = append(unpacked, file)
				continue
			}
			if file.sheets, err = table.ReadWorkbook(file.Data); err != nil {
				return nil, nil, fault.Invalid("%s: %v", file.Name, err)
			}
			var hidden []table.Worksheet
			if file.sheets, hidden = splitHidden(file.sheets); len(hidden) > 0 {
				warnings = append(warnings, fmt.Sprintf("%s: ignored hidden sheets: %s", file.Name, someOf(sheetNames(hidden))))
			}
			parts, ignored := splitWorkbook(file, len(files) == 1 && len(inner) == 1 || partOf(file.Name) == cellsPart)
			unpacked = append(unpacked, parts...)
			if len(ignored) > 0 {
				warnings = append(warnings, fmt.Sprintf("%s: ignored sheets: %s", file.Name, someOf(sheetNames(ignored))))
			}
		}
	}
	return unpacked, warnings, nil
}

// Unzipped gives the files of a zip archive, and any other file as it is.
func (f File) Unzipped() ([]File, error) {
	if table.IsArchive(f.Data) && !table.IsWorkbook(f.Data) {
		return unzip(f)
	}
	return []File{f}, nil
}

// splitWorkbook makes a file of each sheet that is named after a part. If none
// is named after the cells, the rest are one more table: the cells if the
// workbook must hold them, and otherwise whatever its content says.
func splitWorkbook(book File, holdsCells bool) (parts []File, rest []table.Worksheet) {
	hasCells, whole := false, book
	book.book = &whole
	for _, w := range book.sheets {
		switch part := sheetPart(w); {
		case part == "":
			rest = append(rest, w)
		case part == profilePart:
			parts = append(parts, File{Name: sheetLabel(book.Name, w.Name), Data: profileText(w), part: part, book: &whole})
		case len(book.sheets) == 1 && part == demandPart:
			return []File{book}, nil // like a lone demand.csv, it lists the cells too
		default:
			parts = append(parts, File{Name: book.Name, Columns: book.Columns, sheets: []table.Worksheet{w}, part: part, book: &whole})
			hasCells = hasCells || part == cellsPart
		}
	}
	if hasCells || len(rest) == 0 {
		return parts, rest
	}
	if book.sheets = rest; holdsCells {
		book.part = cellsPart
	}
	return append(parts, book), nil
}

// unzip gives the files that OpenInput would take from the folder, or the only one.
func unzip(file File) ([]File, error) {
	archive, err := table.OpenArchive(file.Data)
	if err != nil {
		return nil, fault.Invalid("%s: %v", file.Name, err)
	}
	entries := slices.DeleteFunc(slices.Clone(archive.File), func(f *zip.File) bool {
		base := baseName(f.Name)
		return base == "" || base[0] == '.' || strings.HasPrefix(base, "~$")
	})
	if len(entries) > 1 {
		entries = inputEntries(entries, func(f *zip.File) string { return f.Name })
	}
	if len(entries) == 0 {
		return nil, fault.Invalid("%s: the archive has no %s", file.Name, cellsPart)
	} else if len(entries) > maxArchiveFiles {
		return nil, fault.Invalid("%s: the archive holds more than one input; pack a single folder", file.Name)
	}
	files := make([]File, len(entries))
	for i, entry := range entries {
		files[i] = File{Name: file.Name + "/" + entry.Name, Columns: file.Columns}
		if files[i].Data, err = table.ReadEntry(entry); err != nil {
			return nil, fault.Invalid("%s: it cannot be unpacked; the archive is damaged or has a password", files[i].Name)
		}
	}
	return files, nil
}
