package views

import (
	"fmt"
	"time"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/views/ui"
)

var profileCrumbs = []ui.Link{{Label: "Profiles", URL: "/profiles"}}

func ruleFacts(facts []rules.Fact) []ui.Fact {
	return lists.Map(facts, func(f rules.Fact) ui.Fact { return ui.Fact{Label: f.Label, Value: f.Value} })
}

func profileTable(profiles []app.ProfileVersion) ui.Table[app.ProfileVersion] {
	return ui.Table[app.ProfileVersion]{
		ID: "profiles", Title: "Profiles", Rows: profiles,
		Search: func(p app.ProfileVersion) string { return p.Name + " " + p.Note },
		Empty: emptyWith("No profiles", "Uploading a network stores its profile. You can also write one here.",
			"Write a profile", "/profiles/new"),
		Columns: []ui.Column[app.ProfileVersion]{
			ui.LinkColumn("Profile", func(p app.ProfileVersion) ui.Link {
				return ui.Link{Label: p.Name, URL: ProfileURL(p.ProfileID, p.Number)}
			}),
			ui.IntColumn("Versions", func(p app.ProfileVersion) int { return p.Number }),
			ui.TextColumn("Note", func(p app.ProfileVersion) string { return p.Note }),
			timeColumn("Stored", func(p app.ProfileVersion) time.Time { return p.CreatedAt }),
		},
	}
}

// ProfilePage shows one version of a profile.
type ProfilePage struct {
	Version  app.ProfileVersion
	Versions []app.ProfileVersion // newest first
	Content  rules.Profile
}

func (p ProfilePage) header() ui.Header {
	return ui.Header{Crumbs: profileCrumbs, Title: p.Version.Name, Badges: []ui.Badge{versionBadge(p.Version.Number, p.Versions[0].Number)}}
}

// below gives the address of something that belongs to this version.
func (p ProfilePage) below(path string) string {
	return fmt.Sprintf("/profiles/%d/%s?version=%d", p.Version.ProfileID, path, p.Version.Number)
}

func (p ProfilePage) history() ui.Table[app.ProfileVersion] {
	return historyTable(p.Versions, ProfileRevision)
}
