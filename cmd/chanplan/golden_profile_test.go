//go:build unix

package main

import (
	"encoding/json"
	"net/url"
	"os"
	"path/filepath"
	"strings"
)

// profileEveryWay gives a bad profile to a command, the form and the API. Where
// the form or the API repeats the command's words, they are recorded only once.
func (r *replay) profileEveryWay(toml string) string {
	r.check(os.WriteFile(filepath.Join(r.dir, "profile.toml"), []byte(toml), 0o600))
	printed := r.run("inspect", "street", "--profile", "profile.toml")
	printed = matchingLines(printed, `^(!|exit )`)
	var problems []string
	for line := range strings.Lines(matchingLines(printed, `^! error: `)) {
		problems = append(problems, strings.TrimSpace(strings.TrimPrefix(line, "! error: ")))
	}

	form := r.postForm("/profiles/new", url.Values{"name": {"tried"}, "toml": {toml}})
	api := r.post("/api/v1/profiles", []string{`{"name":"tried","toml":` + r.jsonString(toml) + `}`})
	answers := strings.ReplaceAll("form: "+matchingLines(form.text, `^(HTTP |\(alert\))`)+"API: "+api.text, "\n", " ")
	if len(problems) > 0 {
		answers = strings.NewReplacer(
			r.jsonString(strings.Join(problems, "\n")), "<same>", strings.Join(problems, " "), "<same>",
		).Replace(answers)
	}
	return printed + strings.TrimSpace(answers) + "\n"
}

func (r *replay) jsonString(text string) string {
	quoted, err := json.Marshal(text)
	r.check(err)
	return string(quoted)
}
