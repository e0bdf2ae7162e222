package api_test

import (
	"context"
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/web"
)

// fuzzRoutes sends noise to the routes of a workbench with one plan. Each seed is a route and a text in its form.
// No text may be the server's fault, and what was stored must load again.
func fuzzRoutes(f *testing.F, contentType string, seeds [][2]string) {
	for i, seed := range seeds {
		f.Add(uint8(i), seed[1])
	}
	dir := filepath.Join(f.TempDir(), "workbench")
	var c client
	closeWorkbench := func() {
		if c.app != nil {
			_, _ = c.app.Close(), os.RemoveAll(dir)
		}
		c.app = nil
	}
	f.Cleanup(closeWorkbench)
	stored := 0
	f.Fuzz(func(t *testing.T, which uint8, text string) {
		if c.T = t; c.app == nil {
			must(t, os.Mkdir(dir, 0o700))
			c.app = expect.Must(app.Open(context.WithoutCancel(t.Context()), filepath.Join(dir, "test.db")))
			c.handler = web.New(c.app, web.Config{})
			c.upload("/networks", "name=town", "snapshot=spring", "input@cells.csv=cell,site,x,y,demand\na,A,0,0,1\nb,B,9,0,1\nc,C,0,9,1\n")
			c.upload("/networks/1/plans", "snapshot=spring", "plan@plan.csv=cell,channel\na,0\nb,5\nc,9\n").is(201, `{"id": 1}`)
		}
		route := seeds[int(which)%len(seeds)]
		got := c.serve(route[0], contentType, text)
		switch isJSON := strings.HasPrefix(got.Header().Get("Content-Type"), "application/json"); {
		case got.Code >= 500, isJSON && !json.Valid(got.Body.Bytes()):
			t.Fatalf("%s %q: %d %s", route[0], text, got.Code, got.Body)
		case got.Code == http.StatusCreated, got.Code == http.StatusAccepted, got.Code == http.StatusSeeOther:
			if place := got.Header().Get("Location"); place != "" {
				expect.Equal(t, c.serve("GET "+place, "", "").Code < 400, true)
			}
			// A new version outdates the seeds' base, so the workbench is renewed now and then.
			if stored++; stored%20 == 0 {
				closeWorkbench()
			}
		}
	})
}

// serve takes the text as the query where it has no content type.
func (c client) serve(route, contentType, text string) *httptest.ResponseRecorder {
	method, path, _ := strings.Cut(route, " ")
	request := httptest.NewRequestWithContext(c.Context(), method, "http://localhost"+path, strings.NewReader(text))
	request.URL.Scheme, request.URL.Host = "", ""
	if request.Header.Set("Content-Type", contentType); contentType == "" && text != "" {
		request.URL.RawQuery = text
	}
	got := httptest.NewRecorder()
	c.handler.ServeHTTP(got, request)
	return got
}

func FuzzJSONBodies(f *testing.F) {
	const post = "POST " + root
	fuzzRoutes(f, "application/json", [][2]string{
		{post + "/networks/1/versions", `{"base_version":1,"add_cells":[{"cell":"d","x":1,"y":2,"azimuth":-30,"block":"1-3"}]}`},
		{post + "/networks/1/copy", `{"name":"city"}`},
		{post + "/networks/1/restore", `{"base_version":1,"version":1}`},
		{post + "/networks/1/runs", `{"snapshot":"spring@1","baseline":1,"options":{"time":1.5,"seed":7}}`},
		{post + "/networks/1/plan-all", `{"options":{"threads":1}}`},
		{post + "/snapshots/1/versions", `{"base_version":1,"date":"2026-03-01","cells":[{"cell":"a","demand":2}]}`},
		{post + "/snapshots/1/derive", `{"name":"more","percent":50,"cells":["A"],"rounding":"up"}`},
		{post + "/profiles", `{"name":"p","toml":"separation = [2, 1]"}`},
		{post + "/plans/1/check-edit", `{"moves":[{"cell":"a","from":0,"to":2}],"lock":[{"cell":"b","channel":5}]}`},
		{post + "/plans/1/edit", `{"moves":[{"cell":"a","from":0,"to":null}],"note":"n"}`},
		{post + "/plans/1/tradeoff", `{"time":2,"against":"interference"}`},
	})
}

func FuzzUploads(f *testing.F) {
	parts := func(parts ...string) string {
		const start = "--b\r\nContent-Disposition: form-data; name="
		return start + strings.Join(parts, "\r\n"+start) + "\r\n--b--"
	}
	const cells = "input; filename=cells.csv\r\n\r\ncell,bcch\na,1\nb,3"
	fuzzRoutes(f, "multipart/form-data; boundary=b", [][2]string{
		{"POST " + root + "/inspect", parts(cells, "where\r\n\r\ncell!=b", "column\r\n\r\ncell=#1")},
		{"POST " + root + "/learn-profile", parts(cells)},
		{"POST " + root + "/networks", parts(cells, "name\r\n\r\ncity", "snapshot\r\n\r\ns", "date\r\n\r\n2026-03-01")},
	})
}

func FuzzForms(f *testing.F) {
	fuzzRoutes(f, "application/x-www-form-urlencoded", [][2]string{
		{"POST /networks/1/edit", "opened=1&base=1&cell=d&site=D&position=1,2&azimuth=5&blocked=1-3&neighbors=a,b&separations=c+2"},
		{"POST /networks/1/edit/several", "base=1&change=block&cells=A%3Bb&blocked=7"},
		{"POST /snapshots/1/edit", "opened=1&base=1&pasted=a,2%0Ab+3&date=2026-03-01"},
		{"POST /snapshots/1/grow", "name=more&percent=50&cells=a&rounding=up"},
		{"POST /plans/1/moves", "name=a&from=0&to=2&lock=on"},
		{"POST /plans/1/locks", "name=b&locked=5"},
		{"POST /networks/1/runs", "snapshot=spring&baseline=1&time=2&method="},
	})
}

func FuzzQueries(f *testing.F) {
	fuzzRoutes(f, "", [][2]string{
		{"GET " + root + "/networks/1/cells", "version=1&limit=2&offset=1"},
		{"GET " + root + "/plans/1/export.csv", "form=wide"},
		{"GET " + root + "/diff", "from=1&to=1"},
		{"GET /networks/1", "version=1&map.view=1,2,30&cells.q=a&cells.sort=-cell&cells.page=2"},
		{"GET /plans/1/cell", "name=a&to=2"},
		{"GET /compare/networks", "from=1&to=1"},
	})
}
