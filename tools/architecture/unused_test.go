package architecture

import (
	"go/constant"
	"go/token"
	"go/types"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

// The deadcode tool takes every exported method of a type that reflection can reach
// as live, and looks at no constant, variable or type. This test covers those.
func TestEveryNameIsUsedOutsideTests(t *testing.T) {
	loaded, used := load(t), map[token.Pos]bool{}
	for _, p := range loaded {
		for _, object := range p.TypesInfo.Uses {
			used[object.Pos()] = true
		}
	}
	interfaces := interfacesIn(loaded)
	for _, p := range loaded {
		folder := folderOf(p.PkgPath)
		if servesTests(folder) || strings.HasSuffix(folder, "/sqlgen") {
			continue
		}
		for _, object := range p.TypesInfo.Defs {
			if object == nil || used[object.Pos()] || folder == "solver" && object.Exported() {
				continue
			}
			if mustBeUsed(object, interfaces) {
				t.Errorf("%s: %s is dead code; delete it or, if only tests use it, move it to them", p.Fset.Position(object.Pos()), object.Name())
			}
		}
	}
}

func mustBeUsed(object types.Object, interfaces []*types.Interface) bool {
	if slices.Contains([]string{"_", "main", "init"}, object.Name()) {
		return false
	}
	// The zero of an enumeration is used by leaving it out.
	if c, ok := object.(*types.Const); ok && c.Val().Kind() == constant.Int && constant.Sign(c.Val()) == 0 {
		return false
	}
	method, isFunc := object.(*types.Func)
	if !isFunc || method.Signature().Recv() == nil {
		return object.Parent() == object.Pkg().Scope()
	}
	// Package errors and the command-line parser find these methods by their names.
	if method.Name() == "Unwrap" || method.Pkg().Name() == "main" && method.Exported() {
		return false
	}
	receiver := method.Signature().Recv().Type()
	return types.IsInterface(receiver) || !slices.ContainsFunc(interfaces, func(i *types.Interface) bool {
		wanted, _, _ := types.LookupFieldOrMethod(i, false, method.Pkg(), method.Name())
		return wanted != nil && (types.Implements(receiver, i) || types.Implements(types.NewPointer(receiver), i))
	})
}

// interfacesIn lists those that the module names or writes out, and those of the packages that it imports.
func interfacesIn(loaded []*packages.Package) (found []*types.Interface) {
	seen := map[*types.Interface]bool{}
	note := func(t types.Type) {
		if i, ok := t.Underlying().(*types.Interface); ok && !seen[i] {
			seen[i], found = true, append(found, i)
		}
	}
	for _, p := range loaded {
		for _, expression := range p.TypesInfo.Types {
			note(expression.Type)
		}
		for _, imported := range p.Types.Imports() {
			for _, name := range imported.Scope().Names() {
				note(imported.Scope().Lookup(name).Type())
			}
		}
	}
	return found
}
