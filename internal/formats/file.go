// Package formats reads and writes planners' files: tables of cells,
// neighbors, separations, interference and demand, profiles, .col graphs, .scen
// scenarios, plans and work orders.
//
// Every error about a file's content is a fault.Invalid that names the
// file, the row and the cause.
package formats

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formats/table"
)

// A File is the content of one file, under the name that errors show.
type File struct {
	Name string
	Data []byte

	// Columns are the planner's choices, for a file that is read on its own.
	Columns Columns

	// Part, if set, says what a file among an input's holds, whatever its name and content suggest.
	Part Part

	// Previewed is as in Sources, for a file that is read on its own.
	Previewed bool

	// A file that was split off a workbook has these in place of Data.
	sheets []table.Worksheet
	part   string
	book   *File
}

// OpenFile reads one file from disk.
func OpenFile(path string) (File, error) {
	data, err := readLimited(path)
	if err != nil {
		return File{}, unreadable(path, err)
	}
	return File{Name: path, Data: data}, nil
}

// OpenInput reads one file, or the files of a folder that belong to an input.
func OpenInput(path string) ([]File, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	if !info.IsDir() {
		file, err := OpenFile(path)
		if err != nil {
			return nil, err
		}
		return []File{file}, nil
	}
	entries, err := os.ReadDir(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	var files []File
	for _, entry := range inputEntries(slices.DeleteFunc(entries, fs.DirEntry.IsDir), fs.DirEntry.Name) {
		file, err := OpenFile(filepath.Join(path, entry.Name()))
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	if len(files) == 0 {
		return nil, fault.Invalid("%s: the folder has no %s", path, cellsPart)
	}
	return files, nil
}

// PartPaths lists the files of a folder that are parts of an input. What is no
// readable folder has none.
func PartPaths(folder string) []string {
	entries, _ := os.ReadDir(folder)
	var paths []string
	named := slices.ContainsFunc(entries, func(entry fs.DirEntry) bool { return partOf(entry.Name()) == cellsPart })
	for _, entry := range inputEntries(entries, fs.DirEntry.Name) {
		if partOf(entry.Name()) != "" || !named {
			paths = append(paths, filepath.Join(folder, entry.Name()))
		}
	}
	return paths
}

func unreadable(path string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fault.Invalid("%s: %v", path, err)
}
