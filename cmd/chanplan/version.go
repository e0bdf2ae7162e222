package main

import (
	"fmt"
	"runtime"
	"runtime/debug"
)

// version is what Go stamped into the binary: the tag or the commit that it was built from.
func version() string {
	release := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		release = info.Main.Version
	}
	return fmt.Sprintf("chanplan %s %s %s/%s", release, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
