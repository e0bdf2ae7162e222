package api

import (
	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/importer"
	"github.com/chanplan/chanplan/web/internal/handler"
)

func (s *server) importRoutes() {
	s.post("/networks", s.createNetwork)
	s.post("/networks/:id/import", handler.WithRecord(s.app.Network, s.importInto))
	s.post("/inspect", inspect)
	s.post("/learn-profile", learnProfile)
}

type imported struct {
	Network   *networkVersion `json:"network"`
	Profile   *profile        `json:"profile"`
	Snapshot  *snapshot       `json:"snapshot"`
	Snapshots []snapshot      `json:"snapshots"`
	Plan      *planBody       `json:"plan"`
	Stored    []string        `json:"stored"`
	Warnings  []string        `json:"warnings"`
}

func importedOf(im importer.Result) imported {
	answer := imported{Warnings: im.Warnings}
	if im.Network.ID != 0 {
		answer.Network = new(networkVersionOf(im.Network))
	}
	if im.Profile.ID != 0 {
		answer.Profile = new(profileOf(im.Profile))
	}
	if im.Snapshot.ID != 0 {
		answer.Snapshot = new(snapshotOf(im.Snapshot))
	}
	for _, dated := range im.Snapshots {
		answer.Snapshots = append(answer.Snapshots, snapshotOf(dated.SnapshotVersion))
	}
	if im.Plan.ID != 0 {
		answer.Plan = new(planOf(im.Plan))
	}
	if im.NewNetwork {
		answer.Stored = append(answer.Stored, "network")
	}
	if im.NewProfile {
		answer.Stored = append(answer.Stored, "profile")
	}
	if im.NewSnapshot {
		answer.Stored = append(answer.Stored, "snapshot")
	}
	if im.NewPlan {
		answer.Stored = append(answer.Stored, "plan")
	}
	return answer
}

// importUpload names its parts after the flags of the import command.
func importUpload(r *importer.Request) upload {
	parts := sourcesUpload(&r.Sources)
	parts.texts = map[string]*string{"profile_name": &r.ProfileName, "snapshot": &r.Snapshot, "date": &r.Date, "note": &r.Note}
	parts.flags = map[string]*bool{"learn_profile": &r.Sources.LearnProfile}
	return parts
}

func (s *server) createNetwork(c echo.Context) error {
	request := importer.Request{New: true}
	parts := importUpload(&request)
	parts.texts["name"] = &request.Network
	if err := parts.read(c); err != nil {
		return err
	}
	if len(request.Sources.Input) == 0 && request.Sources.Cells == nil {
		return fault.InvalidField("input", "a new network needs its cells, as the part input or cells")
	}
	result, err := s.app.Import(c.Request().Context(), request)
	if err != nil {
		return renameField(err, "network", "name")
	}
	return sendStored(c, true, pathOf("networks", result.Network.NetworkID), importedOf(result))
}

func (s *server) importInto(c echo.Context, n app.Network) error {
	request := importer.Request{Network: n.Name}
	parts := importUpload(&request)
	parts.flags["partial"], parts.flags["on_air"] = &request.Sources.Partial, &request.OnAir
	parts.flags["keep_pairs"] = &request.Sources.KeepPairs
	if err := parts.read(c); err != nil {
		return err
	}
	result, err := s.app.Import(c.Request().Context(), request)
	if err != nil {
		return err
	}
	answer := importedOf(result)
	return sendStored(c, len(answer.Stored) > 0, pathOf("networks", n.ID), answer)
}
