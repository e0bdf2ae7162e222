package views

import (
	"fmt"
	"time"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/views/ui"
)

var profileCrumbs = []ui.Link{{Label: "Profiles", URL: "/profiles"}}

var profileKeyFacts = append([]ui.Fact{
	{Label: "separation", Value: "How far apart channels must be within a cell, between neighbors, two hops apart, and so on. It never increases."},
	{Label: "reuse", Value: "In place of separation: cells must be more than this many hops apart to use equal channels, channels 1 apart, 2 apart, and so on."},
	{Label: "same_site", Value: "The separation between different cells of one site."},
	{Label: "channels", Value: `What may be used, such as "1-12, 20, 30-40". Left out: the whole band, or 0 upward without one.`},
	{Label: "[[distance]]", Value: "A separation for cells closer than within, in metres or lattice units."},
}, radioKeyFacts...)

func profileTable(profiles []app.ProfileVersion) ui.Table[app.ProfileVersion] {
	return ui.Table[app.ProfileVersion]{
		ID: "profiles", Title: "Profiles", Rows: profiles,
		Search: func(p app.ProfileVersion) string { return p.Name + " " + p.Note },
		Empty:  emptyWith("No profiles", "Uploading a network stores its profile. You can also write one here.", "Write a profile", "/profiles/new"),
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
	TOML     string
}

func (p ProfilePage) header() ui.Header {
	return ui.Header{Crumbs: profileCrumbs, Title: p.Version.Name, Badges: []ui.Badge{versionBadge(p.Version.Number, p.Versions[0].Number)}}
}

// below gives the address of something that belongs to this version.
func (p ProfilePage) below(path string) string {
	return fmt.Sprintf("/profiles/%d/%s?version=%d", p.Version.ProfileID, path, p.Version.Number)
}

func (p ProfilePage) rules() []ui.Fact {
	var facts []ui.Fact
	add := func(who string, separation int) {
		facts = append(facts, ui.Fact{Label: who, Value: separationText(separation)})
	}
	for hops, separation := range p.Content.Separation {
		add(hopsLabel(hops), separation)
	}
	add(sameSiteLabel, p.Content.SameSite)
	for _, d := range p.Content.Distances {
		add("Closer than "+decimal(d.Within), d.Separation)
	}
	return append(append(facts, channelsFact(p.Content)), radioFacts(p.Content)...)
}

const sameSiteLabel = "On one site"

func hopsLabel(hops int) string {
	switch hops {
	case 0:
		return "Within a cell"
	case 1:
		return "Between neighbors"
	}
	return fmt.Sprintf("%d hops apart", hops)
}

func separationText(separation int) string {
	switch separation {
	case 0:
		return "no rule"
	case 1:
		return "never the same channel"
	}
	return fmt.Sprintf("at least %d channels apart", separation)
}

func channelsFact(p rules.Profile) ui.Fact {
	channels := "unlimited"
	switch {
	case len(p.Layers) > 0:
		channels = "by layer"
	case p.Channels != nil:
		channels = p.Channels.String()
	case p.Limited():
		channels = "the whole band"
	}
	return ui.Fact{Label: "Channels", Value: channels}
}

// reuseRules states the rule by hops the other way round, with channels that
// share a distance on one line.
func (p ProfilePage) reuseRules() []ui.Fact {
	var facts []ui.Fact
	reuse, first := p.Content.Reuse(), 0
	for apart, hops := range reuse {
		if apart+1 < len(reuse) && reuse[apart+1] == hops {
			continue
		}
		fact := ui.Fact{Label: fmt.Sprintf("Channels %d to %d apart", first, apart), Value: "in cells more than " + ui.Count(hops, "hop") + " apart"}
		switch apart {
		case 0:
			fact.Label = "The same channel"
		case first:
			fact.Label = fmt.Sprintf("Channels %d apart", apart)
		}
		if hops == 0 {
			fact.Value = "in different cells"
		}
		facts, first = append(facts, fact), apart+1
	}
	return facts
}

func (p ProfilePage) history() ui.Table[app.ProfileVersion] {
	return historyTable(p.Versions, ProfileRevision)
}
