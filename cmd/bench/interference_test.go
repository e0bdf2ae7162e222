package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"
)

func TestScenariosGetARowForEachSeedAndTheMedian(t *testing.T) {
	const oneChannel = `GENERAL_INFORMATION { SPECTRUM (1, 1); DEFAULT_CO_CELL_SEPARATION 1; }
		CELLS { a { m; 1; 1; } b { n; 1; 1; } } CELL_RELATIONS { a b { DA 0.25; } }`
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "pair.scen"), []byte(oneChannel), 0o600); err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	if err := (&runCommand{Folder: folder, Seeds: 2, Threads: 1, Time: 200 * time.Millisecond}).Run(t.Context(), &out); err != nil {
		t.Fatal(err)
	}
	if rows := regexp.MustCompile(`(?m)^pair +(1|2|median) +0 +0\.2500 `).FindAllString(out.String(), -1); len(rows) != 3 {
		t.Errorf("got\n%s", &out)
	}
}
