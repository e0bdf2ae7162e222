// Package architecture tests the shape of the source, as docs/architecture.md describes it.
package architecture

import (
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"golang.org/x/tools/go/packages"
)

const module = "github.com/chanplan/chanplan/"

var loadOnce = sync.OnceValues(func() ([]*packages.Package, error) {
	// The go command finds the files. Unless the test looks at their folders too, its cached result outlives a new one.
	err := filepath.WalkDir("../..", func(_ string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Name() == ".git" && entry.IsDir() {
			return fs.SkipDir
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	return packages.Load(&packages.Config{Dir: "../..", Mode: packages.LoadSyntax}, "./...")
})

// load gives the module's packages without their tests.
func load(t *testing.T) []*packages.Package {
	t.Helper()
	loaded, err := loadOnce()
	if err != nil || packages.PrintErrors(loaded) > 0 || len(loaded) == 0 {
		t.Fatalf("the module does not load: %v", err)
	}
	return loaded
}

func folderOf(path string) string { return strings.TrimPrefix(path, module) }

// servesTests says whether a package is there only for the tests of others.
func servesTests(folder string) bool {
	return strings.HasSuffix(folder, "test") ||
		slices.Contains([]string{"internal/expect", "web/internal/browser", "tools/architecture"}, folder)
}
