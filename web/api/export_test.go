package api_test

import (
	"strings"
	"testing"
)

func TestExportsImportAgain(t *testing.T) {
	c := withPlan(t)
	for path, start := range map[string]string{
		"/plans/1/export.csv?form=wide":   "cell,channel1,channel2\na,0,3\n",
		"/plans/1/export.geojson":         `{"type":"FeatureCollection","crs":null`,
		"/diff.csv?from=1&to=1&form=wide": "cell,old_channels",
		"/diff.xlsx?from=1&to=1":          "PK",
	} {
		if got := c.get(path).Body.String(); !strings.HasPrefix(got, start) {
			t.Errorf("%s gave %.60q", path, got)
		}
	}
	c.get("/plans/1/export.csv?form=tall").fails(422, "form")
	c.get("/networks/1/export.zip?snapshot=winter").fails(404, "snapshot")

	c.upload("/networks/1/plans", "snapshot=spring", "plan@plan.xlsx="+c.get("/plans/1/export.xlsx?form=wide").Body.String()).
		is(201, `{"id": 2}`)
	c.get("/diff?from=1&to=2").is(200, `{"kept": 4, "retuned": 0}`)
	c.upload("/networks/1/import", "snapshot=spring", "input@town.zip="+c.get("/networks/1/export.zip").Body.String()).
		is(200, `{"stored": []}`)
}

func TestDemandByDateImportsEachDate(t *testing.T) {
	withTown(t).upload("/networks/1/import", "demand@d.csv=cell,2026-06-01,2026-05-01\na,3,2\n").
		is(201, `{"snapshots": [{"name": "2026-05-01", "demand": 2}, {"date": "2026-06-01", "demand": 3}]}`)
}
