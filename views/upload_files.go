package views

import (
	"cmp"
	"fmt"
	"net/url"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/input"
	"github.com/chanplan/chanplan/internal/formfield"
)

// FilePrefix starts the name of each field that says what a file holds.
const FilePrefix = "file-"

const severalFilesHint = "Several files at once are told apart by their content, and read as a version of the network."

// FileField names the field for an upload's file, counted from 0.
func FileField(file int) string { return fmt.Sprint(FilePrefix, file) }

// FileParts are what a file can be taken as.
var FileParts = []formats.Part{
	formats.Cells, formats.Neighbors, formats.Demand, formats.Plan, formats.Separations, formats.Interference, formats.Profile, formats.Unused,
}

func partLabel(part formats.Part) string {
	if part == formats.Unused {
		return "Not used"
	}
	return strings.ToUpper(string(part[:1])) + string(part[1:])
}

func (p UploadPage) fileField(file int) formfield.Field {
	field := formfield.Field{Name: FileField(file), Label: p.Files[file], Kind: formfield.Select}
	var found []string
	for _, use := range p.input().Files {
		if use.Name == p.Files[file] {
			found = append(found, partLabel(use.Part))
		}
	}
	automatic := "By its content"
	if !p.Form.Values.Has(field.Name) && p.input().Files != nil {
		automatic = cmp.Or(strings.Join(found, ", "), partLabel(formats.Unused)) + " (found)"
	}
	field.Options = []formfield.Option{{Label: automatic}}
	for _, part := range FileParts {
		field.Options = append(field.Options, formfield.Option{Value: string(part), Label: partLabel(part)})
	}
	return field
}

// A shortcut is a button that changes several settings at once.
type shortcut struct {
	label    string
	settings url.Values
}

// ambiguousFiles are the files that could hold one part. Where a new network has none for its cells, any unused one could.
func (p UploadPage) ambiguousFiles() *input.AmbiguousFiles {
	in := p.input()
	if p.Kind != NetworkUpload || in.Files == nil ||
		slices.ContainsFunc(in.Files, func(f input.FileUse) bool { return f.Part == formats.Cells }) {
		return in.Ambiguous
	}
	unused := slices.DeleteFunc(slices.Clone(p.Files), func(name string) bool {
		return slices.ContainsFunc(in.Files, func(f input.FileUse) bool { return f.Name == name })
	})
	if len(unused) == 0 {
		return nil
	}
	return &input.AmbiguousFiles{Part: formats.Cells, Files: unused}
}

// fileAnswers has one for each file that could hold the part, which sets the others aside.
func (p UploadPage) fileAnswers(ambiguous *input.AmbiguousFiles) (answers []shortcut) {
	var files []int
	for i, name := range p.Files {
		if slices.Contains(ambiguous.Files, name) {
			files = append(files, i)
		}
	}
	for _, chosen := range files {
		answer := shortcut{p.Files[chosen], url.Values{}}
		for _, file := range files {
			answer.settings.Set(FileField(file), string(formats.Unused))
		}
		answer.settings.Set(FileField(chosen), string(ambiguous.Part))
		answers = append(answers, answer)
	}
	return answers
}
