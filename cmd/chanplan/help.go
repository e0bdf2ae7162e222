package main

import (
	"github.com/alecthomas/kong"

	"github.com/chanplan/chanplan/internal/accounts"
)

const defaultAddr = "127.0.0.1:8080"

// tagTexts are those that several struct tags share, or that are too long for
// one, since a tag cannot be wrapped. A tag names one as ${help_input}.
var tagTexts = kong.Vars{
	"roles":              string(accounts.Planner + "," + accounts.Viewer),
	"default_addr":       defaultAddr,
	"help_addr":          "The address to listen on (default " + defaultAddr + "). Port 0 picks a free one.",
	"help_against":       "What the retunes are weighed against: spectrum (the default) or interference.",
	"help_baseline_file": "The plan on air, as a table; it may be INPUT itself. Its rows with locked = true may not change.",
	"help_baseline_id":   "The plan to disturb least (default the plan on air, else the network's newest sound one).",
	"help_column": "Read FIELD from the column NAME, as in cell=CellName, cell=Site+Sector, tch=TRX* or, for one table, " +
		"neighbors.cell=Source. May be repeated.",
	"help_diff_input": "The network that NEW was made for, to explain the retunes between two files.",
	"help_export_out": "Write to FILE instead of standard output. A network needs a new folder or a .zip file.",
	"help_format": "csv, xlsx or, for a plan, geojson (default by --out's extension, else csv); wide, wide-csv or wide-xlsx for " +
		"one row a cell.",
	"help_import_profile": "The name that the profile is stored under (default the network's), or a stored profile to use.",
	"help_input":          "A folder, a .zip, a workbook, a table of cells or a .col or .scen file.",
	"help_plan_profile":   "The rules: NAME or NAME@3 (default the profile last imported or used with the network).",
	"help_trusted_proxy":  "Believe this address or CIDR range about the client and https. May be repeated. Implies --accounts.",
	"help_where": "Read only those rows of the table of cells: one value or several split by commas, or != for all others. May " +
		"be repeated.",
}
