package formats

import (
	"regexp"

	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/rules"
)

// A Scenario is what a file holds that brings its own demand and rules, as .col and .scen files do.
type Scenario struct {
	Network  *network.Network
	Demands  []network.Demand // in channels
	Profile  rules.Profile
	Warnings []string
}

// IsKind goes by the extension or, where that tells nothing, by a mark near the top.
func IsKind(file File, ext string, mark *regexp.Regexp) bool {
	switch Extension(file.Name) {
	case ext:
		return true
	case ".csv", ".tsv", ".xlsx", ".col", ".scen":
		return false
	}
	return mark.Match(file.Data[:min(len(file.Data), 1<<16)])
}
