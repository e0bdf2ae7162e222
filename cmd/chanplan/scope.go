package main

import (
	"fmt"
	"strings"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formats/input"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/planning"
)

// scopeFile gives the path in @FILE, which only the command line may name.
func scopeFile(filter network.Filter) (path string, found bool) {
	path, found = strings.CutPrefix(filter.Values, "@")
	return path, found && filter.Column == ""
}

func scopeFiles(scope network.Scope) (paths []string) {
	for _, filter := range scope {
		if path, found := scopeFile(filter); found {
			paths = append(paths, path)
		}
	}
	return paths
}

// readScope puts the cells of each file in its place, and the names that the network has for the input's headings.
func (f *columnFlags) readScope(given network.Scope, in *input.Input, con *console) (scope network.Scope, _ error) {
	for _, filter := range given {
		path, isFile := scopeFile(filter)
		if !isFile {
			filter.Column = in.ScopeColumn(filter.Column)
			scope = append(scope, filter)
			continue
		}
		if path == "" {
			return nil, fault.Invalid("--scope @FILE needs the name of a file after the @")
		}
		file, err := f.open(path)
		if err != nil {
			return nil, err
		}
		listed, warnings, err := in.ReadScope(file)
		if con.warn(warnings...); err != nil {
			return nil, err
		}
		scope = append(scope, listed...)
	}
	return scope, nil
}

// showScope lets the planner see at once that the scope is the one that was meant.
func (c *console) showScope(compiled *planning.Compiled) {
	if compiled.Scope != nil {
		fmt.Fprintln(c.stderr, "scope:", compiled.ScopeText())
	}
}
