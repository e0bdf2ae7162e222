package input

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/formats"
)

// parts gives each part's file, after the replacements, and warns of files
// that are none of them. A .col or .scen file stands as the cells.
func (s Sources) parts() (map[string]*formats.File, []string, error) {
	input, warnings, err := unpack(s.Input)
	if err != nil {
		return nil, nil, err
	}
	parts := map[string]*formats.File{}
	var unnamed []*formats.File
	for i := range input {
		file := &input[i]
		part := cmp.Or(file.SheetPart, formats.PartOf(file.Name))
		if file.Part == formats.Unused {
			continue
		} else if file.Part != "" {
			part = file.Part.FileName()
		}
		alone := file.Part == "" && len(input) == 1 && (part == "" || part == formats.DemandCSV && s.Cells == nil)
		if s.Previewed && file.Part == "" && len(input) == 1 && formats.PartOf(file.Name) != formats.CellsCSV {
			if found := s.partOfSingleFile(*file); found != "" {
				part, alone = found, false
			}
		}
		if ext := formats.Extension(file.Name); alone || ext == ".col" || ext == ".scen" {
			part = formats.CellsCSV
		}
		switch {
		case part == "":
			unnamed = append(unnamed, file)
		case parts[part] != nil:
			return nil, nil, ambiguousFiles(part, "%s and %s both stand for "+part+"; keep one", parts[part], file)
		default:
			parts[part] = file
		}
	}
	for part, file := range map[string]*formats.File{
		formats.CellsCSV: s.Cells, formats.NeighborsCSV: s.Neighbors, formats.SeparationsCSV: s.Separations,
		formats.InterferenceCSV: s.Interference, formats.DemandCSV: s.Demand, formats.ProfileTOML: s.Profile,
	} {
		if file != nil {
			parts[part] = file
		}
	}
	if unnamed, err = s.classify(parts, unnamed); err != nil {
		return nil, nil, err
	}
	warnings = append(warnings, s.readOtherSheets(parts)...)
	for part, file := range parts {
		chosen := *file
		chosen.Columns = slices.Concat(s.Columns, file.Columns)
		chosen.Previewed = s.Previewed
		parts[part] = &chosen
	}
	for _, file := range unnamed {
		if part := formats.NearestPart(file.Name); s.Previewed {
			warnings = append(warnings, file.Name+": not used, since it is no table that the input lacks")
		} else if part == "" {
			warnings = append(warnings, fmt.Sprintf("%s: ignored, since it is no table that the input lacks; its files are %s",
				file.Name, strings.Join(formats.PartNames, ", ")))
		} else if parts[part] == nil {
			warnings = append(warnings, fmt.Sprintf("%s: ignored; did you mean %s?", file.Name, part))
		}
	}
	return parts, warnings, nil
}
