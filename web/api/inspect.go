package api

import (
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formats/input"
)

// readSources takes files that are read and not stored.
func readSources(c echo.Context) (sources input.Sources, err error) {
	parts := sourcesUpload(&sources)
	parts.files["baseline"] = &sources.Baseline
	if err := parts.read(c); err != nil {
		return sources, err
	}
	if len(sources.Input) == 0 && sources.Cells == nil {
		return sources, fault.InvalidField("input", "send the cells, as the part input or cells")
	}
	return sources, nil
}

// inspect answers with the columns even of files that cannot be read, since that is when they are wanted most.
func inspect(c echo.Context) error {
	sources, err := readSources(c)
	if err != nil {
		return err
	}
	var answer struct {
		input.Reading
		Problem *string `json:"problem"`
	}
	if answer.Reading, err = input.Inspect(sources); err != nil {
		answer.Problem = new(err.Error())
	}
	return sendOK(c, answer)
}

func learnProfile(c echo.Context) error {
	sources, err := readSources(c)
	if err != nil {
		return err
	}
	rules, warnings, err := input.LearnProfile(sources)
	if err != nil {
		return err
	}
	var text strings.Builder
	if err := input.WriteLearnedProfile(&text, rules); err != nil {
		return err
	}
	return sendOK(c, struct {
		TOML     string   `json:"toml"`
		Warnings []string `json:"warnings"`
	}{text.String(), warnings})
}
