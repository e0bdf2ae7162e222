//go:build unix

package main

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"os/user"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/rogpeppe/go-internal/diff"
	"github.com/xuri/excelize/v2"
)

// goldenMasks hide what differs from one run to the next.
var goldenMasks = []struct {
	pattern *regexp.Regexp
	mask    string
}{
	{regexp.MustCompile(`\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?Z`), "<time>"},
	{regexp.MustCompile(`\d{4}-\d\d-\d\d \d\d:\d\d`), "<date and time>"},
	{regexp.MustCompile(`("seconds": ?)[-+.e\d]+`), "$1<seconds>"},
	{regexp.MustCompile(`(?m)^((?:! )?time +)[.\d]+`), "$1<seconds>"},
	{regexp.MustCompile(`\b\d[.\d]* s\b`), "<seconds>"},
	{regexp.MustCompile(`/uploads/[\w-]+`), "/uploads/<token>"},
	{regexp.MustCompile(`(name=basis value=)[\w-]+`), "$1<digest>"},
}

// goldenAuthor finds the system user's name where it stands as an author. It may be a common word, such as root.
var goldenAuthor = sync.OnceValue(func() *regexp.Regexp {
	name := os.Getenv("USER")
	if current, err := user.Current(); err == nil {
		name = current.Username
	}
	return regexp.MustCompile(`(?m)("author":"|^By\n- |\| |\bby )` + regexp.QuoteMeta(name) + `("|$| \|)`)
})

func (r *replay) mask(text string) string {
	for _, m := range goldenMasks {
		text = m.pattern.ReplaceAllString(text, m.mask)
	}
	text = goldenAuthor().ReplaceAllString(text, "$1<user>$2")
	now := time.Now().UTC()
	return strings.NewReplacer(
		r.dir, "<folder>", "\r", `\r`,
		now.Format(time.DateOnly), "<today>", now.Add(-time.Hour).Format(time.DateOnly), "<today>", // a run may cross midnight
	).Replace(text)
}

func (r *replay) filter(text string, words []string) string {
	switch words[0] {
	case "quiet":
		return matchingLines(text, `^(exit \d|! error|HTTP )`)
	case "grep":
		return matchingLines(text, `^(exit \d|HTTP )|`+words[1])
	case "head":
		count, err := strconv.Atoi(words[1])
		r.check(err)
		return firstLines(text, count)
	case "changes":
		return changedLines(r.reference, text)
	case "sha256":
		return fmt.Sprintf("%x\n", sha256.Sum256([]byte(text)))
	case "untimed": // a run's charts have a point for each moment at which it improved
		return regexp.MustCompile(`(?m)^(<svg ;|\| [.\d]+ \||(\| )?(Millis|S)econds).*\n`).ReplaceAllString(text, "")
	}
	r.Fatalf("there is no filter %q", words[0])
	return ""
}

func matchingLines(text, pattern string) string {
	wanted, lines := regexp.MustCompile("(?m)"+pattern), slices.Collect(strings.Lines(text))
	return strings.Join(slices.DeleteFunc(lines, func(line string) bool { return !wanted.MatchString(line) }), "")
}

func firstLines(text string, count int) string {
	lines := slices.Collect(strings.Lines(text))
	return strings.Join(lines[:min(count, len(lines))], "")
}

// changedLines gives the lines that are new, and counts those that are gone.
func changedLines(before, after string) string {
	changes := string(diff.Diff("before", []byte(before), "after", []byte(after)))
	_, hunks, _ := strings.Cut(changes, "\n@@")
	return matchingLines(hunks, `^\+`) + fmt.Sprintf("(%d lines gone)\n", strings.Count(hunks, "\n-"))
}

// readable turns a file or an answer into lines that a diff can show.
func (r *replay) readable(data []byte) string {
	switch text := string(data); {
	case strings.HasPrefix(text, "PK") && strings.Contains(text, "xl/workbook.xml"):
		return r.workbookText(data)
	case strings.HasPrefix(text, "PK"):
		return r.zipText(data)
	case json.Valid(data):
		return r.jsonText(data)
	case text != "" && !strings.HasSuffix(text, "\n"):
		return text + "\n(no line end)\n"
	default:
		return text
	}
}

// jsonText keeps the order of the keys, and gives each object of a list a line.
func (r *replay) jsonText(data []byte) string {
	var compact bytes.Buffer
	r.check(json.Compact(&compact, data))
	text := strings.NewReplacer(`[{"`, "[\n  {\"", `},{"`, "},\n  {\"").Replace(compact.String()) + "\n"
	if bytes.Contains(data, []byte("\n  ")) {
		return "(indented) " + text
	}
	return text
}

func (r *replay) workbookText(data []byte) string {
	book, err := excelize.OpenReader(bytes.NewReader(data))
	r.check(err)
	defer book.Close()
	var text strings.Builder
	for _, sheet := range book.GetSheetList() {
		rows, err := book.GetRows(sheet)
		r.check(err)
		fmt.Fprintf(&text, "sheet %s:\n", sheet)
		for _, row := range rows {
			text.WriteString(prefixLines("  ", strings.Join(row, "|")+"\n"))
		}
	}
	return text.String()
}

func (r *replay) zipText(data []byte) string {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	r.check(err)
	var text strings.Builder
	for _, file := range archive.File {
		content, err := fs.ReadFile(archive, file.Name)
		r.check(err)
		text.WriteString("file " + file.Name + ":\n" + prefixLines("  ", string(content)))
	}
	return text.String()
}
