//go:build unix

package main

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"maps"
	"mime/multipart"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"golang.org/x/net/html"
)

// A goldenWorkbench is "chanplan serve" on the replay's database, with one visitor.
type goldenWorkbench struct {
	address string
	client  *http.Client
	last    goldenAnswer
}

type goldenAnswer struct {
	url  *url.URL   // after redirects
	page *html.Node // nil unless it is HTML
	text string
}

func (r *replay) serve() *goldenWorkbench {
	if r.workbench != nil {
		return r.workbench
	}
	child := r.program("serve", "--addr", "127.0.0.1:0", "--log-level", "error")
	child.Stderr = os.Stderr
	stdout, err := child.StdoutPipe()
	r.check(err)
	r.check(child.Start())
	r.Cleanup(func() {
		r.check(child.Process.Signal(os.Interrupt))
		r.check(child.Wait())
	})
	greeting, err := bufio.NewReader(stdout).ReadString('\n')
	r.check(err)
	jar, err := cookiejar.New(nil)
	r.check(err)
	r.workbench = &goldenWorkbench{
		address: strings.TrimSpace(strings.TrimPrefix(greeting, "The workbench is at ")),
		client:  &http.Client{Jar: jar, Transport: &http.Transport{}, Timeout: time.Minute},
	}
	return r.workbench
}

func (r *replay) request(method, path, contentType string, body io.Reader) goldenAnswer {
	w := r.serve()
	request, err := http.NewRequestWithContext(r.Context(), method, w.address+path, body)
	r.check(err)
	if contentType != "" {
		request.Header.Set("Content-Type", contentType)
	}
	response, err := w.client.Do(request)
	r.check(err)
	defer response.Body.Close()
	data, err := io.ReadAll(response.Body)
	r.check(err)

	answer := goldenAnswer{url: response.Request.URL, text: statusLine(response)}
	if strings.HasPrefix(response.Header.Get("Content-Type"), "text/html") {
		answer.page, err = html.ParseWithOptions(bytes.NewReader(data), html.ParseOptionEnableScripting(false))
		r.check(err)
		answer.text += outlineOf(answer.page, answer.url.Path)
	} else {
		answer.text += r.readable(data)
	}
	w.last = answer
	return answer
}

func statusLine(response *http.Response) string {
	line := fmt.Sprint("HTTP ", response.StatusCode)
	if redirect := response.Request.Response; redirect != nil {
		line += fmt.Sprintf(" after %d to %s", redirect.StatusCode, response.Request.URL.RequestURI())
	}
	if location := response.Header.Get("Location"); location != "" {
		line += " Location: " + location
	}
	if disposition := response.Header.Get("Content-Disposition"); disposition != "" {
		line += " " + response.Header.Get("Content-Type") + "; " + disposition
	}
	return line + "\n"
}

func (r *replay) get(path string) goldenAnswer { return r.request(http.MethodGet, path, "", nil) }

// post sends one JSON object, or else NAME=VALUE fields.
func (r *replay) post(path string, args []string) goldenAnswer {
	if len(args) == 1 && strings.HasPrefix(args[0], "{") {
		return r.request(http.MethodPost, path, "application/json", strings.NewReader(args[0]))
	}
	return r.postForm(path, typedFields(args))
}

func typedFields(args []string) url.Values {
	fields := url.Values{}
	for _, arg := range args {
		name, value, _ := strings.Cut(arg, "=")
		fields.Add(name, strings.ReplaceAll(value, `\n`, "\n"))
	}
	return fields
}

// postForm sends a value such as @cells.csv as that file.
func (r *replay) postForm(path string, fields url.Values) goldenAnswer {
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	for _, name := range slices.Sorted(maps.Keys(fields)) {
		for _, value := range fields[name] {
			file, isFile := strings.CutPrefix(value, "@")
			if !isFile {
				r.check(form.WriteField(name, value))
				continue
			}
			data, err := os.ReadFile(filepath.Join(r.dir, file))
			r.check(err)
			part, err := form.CreateFormFile(name, filepath.Base(file))
			r.check(err)
			_, err = part.Write(data)
			r.check(err)
		}
	}
	r.check(form.Close())
	return r.request(http.MethodPost, path, form.FormDataContentType(), &body)
}

// submit opens a page, or stays on the last one for ".", and sends the first form
// that has all the typed fields. The other fields go as the page filled them.
func (r *replay) submit(path string, args []string) goldenAnswer {
	opened, typed := r.serve().last, typedFields(args)
	if path != "." {
		opened = r.get(path)
	}
	r.reference = r.mask(opened.text)
	form, fields := formWith(opened.page, slices.Collect(maps.Keys(typed)))
	if form == nil {
		return goldenAnswer{text: "no form has these fields\n" + opened.text}
	}
	maps.Copy(fields, typed)
	action, err := opened.url.Parse(attribute(form, "action"))
	r.check(err)
	return r.postForm(action.RequestURI(), fields)
}

func (r *replay) awaitRuns() {
	for deadline := time.Now().Add(time.Minute); strings.Contains(r.get("/api/v1/runs").text, `"finished_at":null`); {
		if time.Now().After(deadline) {
			r.Fatal("a run does not end")
		}
		time.Sleep(5 * time.Millisecond)
	}
}
