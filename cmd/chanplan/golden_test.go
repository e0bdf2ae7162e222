//go:build unix

package main

import (
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/diff"
	"github.com/rogpeppe/go-internal/txtar"
)

// The golden tests drive the program from outside and import none of its
// packages, so they hold however the code is arranged. testdata/golden/README.md
// describes their files.

var updateGolden = flag.Bool("update", false, "rewrite the outputs in testdata/golden")

const goldenInputs = "testdata/golden/inputs.txtar"

func TestGolden(t *testing.T) {
	paths, err := filepath.Glob("testdata/golden/*.txt")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no transcripts: %v", err)
	}
	for _, path := range paths {
		t.Run(strings.TrimSuffix(filepath.Base(path), ".txt"), func(t *testing.T) {
			t.Parallel()
			newReplay(t).transcript(path)
		})
	}
}

// A replay takes the steps of one transcript, in a folder of its own.
type replay struct {
	*testing.T
	dir       string
	workbench *goldenWorkbench // started by the first request
	reference string           // what the filter "changes" compares with
}

func newReplay(t *testing.T) *replay {
	r := &replay{T: t, dir: t.TempDir()}
	inputs, err := txtar.ParseFile(goldenInputs)
	r.check(err)
	r.check(txtar.Write(inputs, r.dir))
	return r
}

func (r *replay) check(err error) {
	r.Helper()
	if err != nil {
		r.Fatal(err)
	}
}

func (r *replay) transcript(path string) {
	const mostShown = 8 // one early change can alter every later step
	archive, err := txtar.ParseFile(path)
	r.check(err)
	differing := 0
	for i, entry := range archive.Files {
		if strings.HasPrefix(entry.Name, "#") {
			continue
		}
		got := []byte(r.step(entry.Name))
		archive.Files[i].Data = got
		if changes := diff.Diff("recorded", entry.Data, "now", got); changes != nil && !*updateGolden {
			if differing++; differing <= mostShown {
				r.Errorf("%s\n%s", entry.Name, firstLines(string(changes), 40))
			}
		}
	}
	if *updateGolden {
		r.check(os.WriteFile(path, txtar.Format(archive), 0o600))
	} else if differing > 0 {
		r.Errorf("%d steps of %s differ; to see them all, run with -update and then git diff", differing, path)
	}
}

func (r *replay) step(line string) string {
	stages := strings.Split(line, " | ")
	output := r.mask(r.act(stepWords(stages[0])))
	if len(stages) == 1 {
		r.reference = output
	}
	for _, stage := range stages[1:] {
		output = r.filter(output, stepWords(stage))
	}
	return output
}

func (r *replay) act(words []string) string {
	switch verb, args := words[0], words[1:]; verb {
	case "chanplan":
		return r.run(args...)
	case "cat":
		data, err := os.ReadFile(filepath.Join(r.dir, args[0]))
		r.check(err)
		return r.readable(data)
	case "GET":
		return r.get(args[0]).text
	case "POST":
		return r.post(args[0], args[1:]).text
	case "SUBMIT":
		return r.submit(args[0], args[1:]).text
	case "AWAIT":
		r.awaitRuns()
		return ""
	case "PROFILE":
		return r.profileEveryWay(strings.Join(args, "\n") + "\n")
	}
	r.Fatalf("there is no step %q", words[0])
	return ""
}

var stepWord = regexp.MustCompile(`(?:'[^']*'|[^\s'])+`)

// stepWords splits at spaces outside single quotes.
func stepWords(line string) []string {
	words := stepWord.FindAllString(line, -1)
	for i, word := range words {
		words[i] = strings.ReplaceAll(word, "'", "")
	}
	return words
}
