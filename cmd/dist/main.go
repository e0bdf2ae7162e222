// Dist builds static chanplan binaries and their checksums into dist/. Run it
// from the top of a clone, with targets such as linux/amd64 or with none for all.
package main

import (
	"context"
	"crypto/sha256"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

const folder = "dist"

var allTargets = []string{"darwin/amd64", "darwin/arm64", "linux/amd64", "linux/arm64", "windows/amd64", "windows/arm64"}

func main() {
	if err := buildAll(context.Background(), os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "dist:", err)
		os.Exit(1)
	}
}

func buildAll(ctx context.Context, targets []string) error {
	for _, target := range targets {
		if !slices.Contains(allTargets, target) {
			return fmt.Errorf("%q is not one of %s", target, strings.Join(allTargets, ", "))
		}
	}
	if len(targets) == 0 {
		targets = allTargets
	}
	if _, err := os.Stat("cmd/chanplan"); err != nil {
		return fmt.Errorf("run this from the top of a clone: %w", err)
	}
	// No binary of an earlier build may lie beside the new checksums.
	if err := os.RemoveAll(folder); err != nil {
		return err
	}
	var sums []byte
	for _, target := range targets {
		path, err := build(ctx, target)
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		binary, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(binary), filepath.Base(path))
		fmt.Fprintln(os.Stdout, path)
	}
	return os.WriteFile(filepath.Join(folder, "SHA256SUMS"), sums, 0o644)
}

func build(ctx context.Context, target string) (path string, _ error) {
	system, arch, _ := strings.Cut(target, "/")
	path = filepath.Join(folder, "chanplan-"+system+"-"+arch)
	if system == "windows" {
		path += ".exe"
	}
	command := exec.CommandContext(ctx, "go", "build", "-trimpath", "-buildvcs=auto", "-ldflags=-s -w", "-o", path, "./cmd/chanplan")
	command.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+arch)
	command.Stderr = os.Stderr
	return path, command.Run()
}
