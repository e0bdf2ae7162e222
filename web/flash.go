package web

import (
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/importer"
	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/views"
	"github.com/chanplan/chanplan/views/ui"
)

const (
	flashCookie = "chanplan_flash"

	// flashRoom keeps the cookie well within the 4096 bytes that browsers take.
	flashRoom = 3500
)

// flash leaves a message for the next page.
func flash(c echo.Context, done string, warnings ...string) {
	value := url.Values{"done": {done}}.Encode()
	for i, warning := range warnings {
		entry := "&warning=" + url.QueryEscape(warning)
		if len(value)+len(entry) > flashRoom {
			value += "&warning=" + url.QueryEscape(words.GroupedCount(len(warnings)-i, "further warning"))
			break
		}
		value += entry
	}
	setFlashCookie(c, value, 60)
}

func takeFlash(c echo.Context) ui.Flash {
	cookie, err := c.Cookie(flashCookie)
	if err != nil {
		return ui.Flash{}
	}
	setFlashCookie(c, "", -1)
	values, _ := url.ParseQuery(cookie.Value) // a damaged cookie shows what is left of it
	message := ui.Flash{Done: values["done"], Warnings: values["warning"]}
	if id, err := strconv.ParseInt(values.Get("network"), 10, 64); err == nil {
		message.Next = views.NextRun(id, values.Get("snapshot"), values.Has("on-air"))
	}
	return message
}

func setFlashCookie(c echo.Context, value string, seconds int) {
	c.SetCookie(&http.Cookie{Name: flashCookie, Value: value, Path: "/", MaxAge: seconds, HttpOnly: true, SameSite: http.SameSiteStrictMode})
}

// flashImport says what an import stored, and offers to plan it. Its warnings were in the preview.
func flashImport(c echo.Context, result importer.Result, onAir bool) {
	var stored []string
	note := func(isNew bool, kind, name string, number int) {
		if isNew {
			stored = append(stored, fmt.Sprintf("version %d of the %s %s", number, kind, name))
		}
	}
	note(result.NewNetwork, "network", result.Network.Name, result.Network.Number)
	snapshots := slices.DeleteFunc(slices.Clone(result.Snapshots), func(s importer.Snapshot) bool { return !s.Stored })
	if last := len(snapshots) - 1; last > 0 {
		stored = append(stored, fmt.Sprintf("%d snapshots from %s to %s", len(snapshots), snapshots[0].Name, snapshots[last].Name))
	} else if last == 0 {
		note(true, "snapshot", snapshots[0].Name, snapshots[0].Number)
	}
	note(result.NewProfile, "profile", result.Profile.Name, result.Profile.Number)
	if result.NewPlan && result.Plan.OnAir {
		stored = append(stored, fmt.Sprintf("plan %d, which is on air", result.Plan.ID))
	} else if result.NewPlan {
		stored = append(stored, fmt.Sprint("plan ", result.Plan.ID))
	}
	done := "nothing differs from what is stored, so no version was added."
	if len(stored) > 0 {
		done = "stored " + strings.Join(stored, ", ") + "."
	}
	if result.Plan.OnAir && !result.NewPlan {
		done += fmt.Sprintf(" Plan %d is on air.", result.Plan.ID)
	}
	values := url.Values{"done": {done}}
	if result.Snapshot.ID != 0 {
		values.Set("network", strconv.FormatInt(result.Network.NetworkID, 10))
		if values.Set("snapshot", result.Snapshot.Name); onAir {
			values.Set("on-air", "")
		}
	}
	setFlashCookie(c, values.Encode(), 60)
}
