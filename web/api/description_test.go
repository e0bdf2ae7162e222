package api_test

import (
	"errors"
	"flag"
	"fmt"
	"iter"
	"maps"
	"net/http"
	"net/http/httptest"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/openapi3filter"
	"github.com/getkin/kin-openapi/routers"
	"github.com/getkin/kin-openapi/routers/legacy"
	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/web/api"
)

const root = "/api/v1"

var (
	description *openapi3.T
	router      routers.Router

	// untried holds the operations that no test has seen succeed yet.
	untried = map[string]bool{}
)

func TestMain(m *testing.M) {
	if err := loadDescription(); err != nil {
		fmt.Println("openapi.yaml:", err)
		os.Exit(1)
	}
	code := m.Run()
	ranAll := !slices.ContainsFunc([]string{"test.run", "test.skip", "test.list"}, func(name string) bool {
		return flag.Lookup(name).Value.String() != ""
	})
	if code == 0 && ranAll && len(untried) > 0 {
		fmt.Println("no test has seen these succeed:", slices.Sorted(maps.Keys(untried)))
		code = 1
	}
	os.Exit(code)
}

func loadDescription() (err error) {
	if description, err = openapi3.NewLoader().LoadFromFile("openapi.yaml"); err != nil {
		return err
	}
	// Clients must bear with keys added later, but today's must all be described.
	for _, schema := range description.Components.Schemas {
		schema.Value.WithoutAdditionalProperties()
	}
	for _, item := range description.Paths.Map() {
		for _, operation := range item.Operations() {
			untried[operation.OperationID] = true
		}
	}
	router, err = legacy.NewRouter(description) // which validates it
	return err
}

// holdToDescription checks every answer, and every request that was accepted.
func holdToDescription(t *testing.T, request *http.Request, got *httptest.ResponseRecorder) {
	t.Helper()
	route, parameters, err := router.FindRoute(request)
	if err != nil {
		if got.Code != http.StatusNotFound && got.Code != http.StatusMethodNotAllowed {
			t.Errorf("%s %s is not described, and got %d", request.Method, request.URL, got.Code)
		}
		return
	}
	asked := &openapi3filter.RequestValidationInput{Request: request, PathParams: parameters, Route: route}
	asked.Options = &openapi3filter.Options{AuthenticationFunc: openapi3filter.NoopAuthenticationFunc}
	if got.Code < 300 {
		delete(untried, route.Operation.OperationID)
		err = openapi3filter.ValidateRequest(t.Context(), asked)
		for name := range request.URL.Query() {
			if route.Operation.Parameters.GetByInAndName("query", name) == nil {
				t.Errorf("%s: the parameter %s is not described", request.URL, name)
			}
		}
	}
	answered := &openapi3filter.ResponseValidationInput{RequestValidationInput: asked, Status: got.Code, Header: got.Header()}
	if err = errors.Join(err, openapi3filter.ValidateResponse(t.Context(), answered.SetBodyBytes(got.Body.Bytes()))); err != nil {
		t.Errorf("%s %s: %v", request.Method, request.URL, err)
	}
}

func TestTheDescriptionHasExactlyTheRoutes(t *testing.T) {
	e := echo.New()
	api.Register(e, newClient(t).app)
	undescribed := map[string]bool{}
	for _, route := range e.Routes() {
		undescribed[route.Method+" "+strings.ReplaceAll(route.Path, ":id", "{id}")] = true
	}
	for path, item := range description.Paths.Map() {
		for method := range item.Operations() {
			route := method + " " + root + path
			if !undescribed[route] {
				t.Errorf("%s is described, and not served", route)
			}
			delete(undescribed, route)
		}
	}
	for route := range undescribed {
		t.Errorf("%s is served, and not described", route)
	}
}

func TestTheDescriptionHasExactlyTheOptions(t *testing.T) {
	declared := lists.Map(options.All, func(o options.Option) string { return o.Key })
	slices.Sort(declared)
	sent, stored := description.Components.Schemas["RunOptions"].Value, description.Components.Schemas["Options"].Value
	for where, keys := range map[string]iter.Seq[string]{
		"RunOptions": maps.Keys(sent.Properties), "Options": maps.Keys(stored.Properties), "Options.required": slices.Values(stored.Required),
	} {
		if described := slices.Sorted(keys); !slices.Equal(described, declared) {
			t.Errorf("%s has %v, and the options are %v", where, described, declared)
		}
	}
}

func TestTheDescriptionIsServed(t *testing.T) {
	file, err := os.ReadFile("openapi.yaml")
	must(t, err)
	if newClient(t).get("/openapi.yaml").Body.String() != string(file) {
		t.Error("the served description is not the file")
	}
}

func TestEveryRouteRefusesAlike(t *testing.T) {
	c := withPlan(t)
	c.post("/networks/1/runs", `{"snapshot": "spring"}`).is(202, `{"id": 1}`)
	for template, item := range description.Paths.Map() {
		path := strings.ReplaceAll(template, "{id}", "1")
		for method, operation := range item.Operations() {
			c.send(method, path+"?colour=red", "", nil).fails(422, "colour")
			if path != template {
				c.send(method, strings.ReplaceAll(template, "{id}", "99"), "", nil).fails(404, "")
				c.send(method, strings.ReplaceAll(template, "{id}", "one"), "", nil).fails(404, "")
			}
			for _, parameter := range operation.Parameters {
				if name := parameter.Value.Name; strings.Contains(c.get(path+"?"+name+"=1").Body.String(), "there is no parameter") {
					t.Errorf("%s refuses its described parameter %s", path, name)
				}
			}
			if method != http.MethodPost {
				continue
			}
			c.send(method, path, "", http.Header{"Sec-Fetch-Site": {"cross-site"}}).is(403, `{"error": {"code": "forbidden"}}`)
			c.send(method, path, "", http.Header{"Origin": {"https://other.example"}}).fails(403, "")
			c.send(method, path, "{}", http.Header{"Content-Type": {"text/plain"}}).fails(415, "")
			if body := operation.RequestBody; body != nil && body.Value.Content.Get("multipart/form-data") != nil {
				c.upload(path, "colour=red").fails(422, "colour")
				c.upload(path, "note="+strings.Repeat("x", 1<<17)).fails(413, "")
				continue
			}
			c.post(path, `{"colour": "red"}`).fails(422, "colour")
			c.post(path, `{"`).fails(400, "")
			c.post(path, `{} {}`).fails(400, "")
			c.post(path, `[]`).fails(422, "")
			c.post(path, strings.Repeat(" ", 1<<17)).fails(413, "")
		}
	}
	c.get("/nothing").is(404, `{"error": {"code": "not_found"}}`)
	c.send(http.MethodDelete, "/plans/1", "", nil).is(405, `{"error": {"code": "method_not_allowed"}}`)
	c.get("/networks").lists(`[{"archived": false, "on_air_plan": null, "newest": {"version": 1}, "plans": 1}]`)
	c.get("/runs").lists(`[{"state": "queued"}]`)
}
