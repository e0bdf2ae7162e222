package formats

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/limits"
)

const (
	// maxUnpacked caps the bytes that a workbook or a zip archive unpacks to.
	maxUnpacked = limits.MaxUnpackedBytes

	// maxArchiveFiles is well above the number of an input's parts.
	maxArchiveFiles = 20
)

func isArchive(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// isWorkbook goes by content, since files get renamed. A damaged archive counts
// as a workbook, whose reader says what is wrong.
func isWorkbook(data []byte) bool {
	if !isArchive(data) {
		return false
	}
	archive, err := openArchive(data)
	return err != nil || slices.ContainsFunc(archive.File, func(f *zip.File) bool { return f.Name == "[Content_Types].xml" })
}

// openArchive can trust the stated sizes: the zip reader fails on a file that outgrows its own.
func openArchive(data []byte) (*zip.Reader, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // nothing is written under those paths
		return nil, errors.New("this is a workbook or an archive that is damaged or cut short; save it again")
	}
	var total uint64
	for _, f := range archive.File {
		if total += min(f.UncompressedSize64, maxUnpacked+1); total > maxUnpacked {
			return nil, fmt.Errorf("it is over %v; give the tables as CSV files", limits.UnpackedSize)
		}
		if f.Name == "mimetype" {
			return nil, errors.New("this is an OpenDocument file; save it as .xlsx or CSV")
		}
	}
	return archive, nil
}

// unpack replaces zip archives by their files, and workbooks that hold an
// input by their sheets.
func unpack(files []File) (unpacked []File, warnings []string, err error) {
	for _, file := range files {
		inner := []File{file}
		if isArchive(file.Data) && !isWorkbook(file.Data) {
			if inner, err = unzip(file); err != nil {
				return nil, nil, err
			}
		}
		for _, file := range inner {
			if part := partOf(file.Name); !isWorkbook(file.Data) || part != "" && part != cellsPart {
				unpacked = append(unpacked, file)
				continue
			}
			if file.sheets, err = readWorkbook(file.Data); err != nil {
				return nil, nil, fault.Invalid("%s: %v", file.Name, err)
			}
			parts, ignored := splitWorkbook(file)
			unpacked = append(unpacked, parts...)
			if len(ignored) > 0 {
				warnings = append(warnings, fmt.Sprintf("%s: ignored sheets: %s", file.Name, someOf(sheetNames(ignored))))
			}
		}
	}
	return unpacked, warnings, nil
}

// splitWorkbook makes a file of each sheet that is named after a part. If none
// is named after the cells, they are looked for among the rest.
func splitWorkbook(book File) (parts []File, rest []worksheet) {
	hasCells := false
	for _, w := range book.sheets {
		switch part := w.part(); {
		case part == "":
			rest = append(rest, w)
		case part == profilePart:
			parts = append(parts, File{Name: sheetLabel(book.Name, w.name), Data: w.profileText(), part: part})
		case len(book.sheets) == 1 && part == demandPart:
			return []File{book}, nil // like a lone demand.csv, it lists the cells too
		default:
			parts = append(parts, File{Name: book.Name, Columns: book.Columns, sheets: []worksheet{w}, part: part})
			hasCells = hasCells || part == cellsPart
		}
	}
	if hasCells || len(rest) == 0 {
		return parts, rest
	}
	book.sheets, book.part = rest, cellsPart
	return append(parts, book), nil
}

// unzip gives the files that OpenInput would take from the folder, or the only one.
func unzip(file File) ([]File, error) {
	archive, err := openArchive(file.Data)
	if err != nil {
		return nil, fault.Invalid("%s: %v", file.Name, err)
	}
	entries := slices.DeleteFunc(slices.Clone(archive.File), func(f *zip.File) bool {
		base := baseName(f.Name)
		return base == "" || base[0] == '.' || strings.HasPrefix(base, "~$")
	})
	if len(entries) > 1 {
		entries = slices.DeleteFunc(entries, func(f *zip.File) bool { return partOf(f.Name) == "" && nearestPart(f.Name) == "" })
	}
	if len(entries) == 0 {
		return nil, fault.Invalid("%s: the archive has no %s", file.Name, cellsPart)
	} else if len(entries) > maxArchiveFiles {
		return nil, fault.Invalid("%s: the archive holds more than one input; pack a single folder", file.Name)
	}
	files := make([]File, len(entries))
	for i, entry := range entries {
		files[i] = File{Name: file.Name + "/" + entry.Name, Columns: file.Columns}
		if files[i].Data, err = readEntry(entry); err != nil {
			return nil, fault.Invalid("%s: it cannot be unpacked; the archive is damaged or has a password", files[i].Name)
		}
	}
	return files, nil
}

func readEntry(entry *zip.File) ([]byte, error) {
	content, err := entry.Open()
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(content)
	return data, errors.Join(err, content.Close())
}
