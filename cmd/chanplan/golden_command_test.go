//go:build unix

package main

import (
	"bytes"
	"os"
	"os/exec"
	"strconv"
	"strings"
)

// program fixes all that the output takes from the machine: cores, time zone and width.
func (r *replay) program(args ...string) *exec.Cmd {
	child := exec.Command("chanplan", args...)
	child.Dir = r.dir
	child.Env = append(os.Environ(), "GOMAXPROCS=1", "TZ=UTC", "COLUMNS=120", "CHANPLAN_DB=chanplan.db", "GORACE=atexit_sleep_ms=0")
	return child
}

func (r *replay) run(args ...string) string {
	var stdout, stderr bytes.Buffer
	child := r.program(args...)
	child.Stdout, child.Stderr = &stdout, &stderr
	if err := child.Run(); child.ProcessState == nil {
		r.Fatal(err)
	}
	output := r.readable(stdout.Bytes()) + prefixLines("! ", stderr.String())
	if status := child.ProcessState.ExitCode(); status != 0 {
		output += "exit " + strconv.Itoa(status) + "\n"
	}
	return output
}

func prefixLines(prefix, text string) string {
	var prefixed strings.Builder
	for line := range strings.Lines(text) {
		prefixed.WriteString(strings.TrimRight(prefix+line, " \n") + "\n")
	}
	return prefixed.String()
}
