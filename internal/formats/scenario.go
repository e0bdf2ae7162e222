package formats

import (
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
