package web

import (
	"maps"
	"net/url"
	"strings"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/views"
	"github.com/chanplan/chanplan/views/ui"
)

func newProfile(c echo.Context) error {
	return showProfileForm(c, views.ProfileFormPage{}, rules.DefaultProfile(), 0)
}

func editProfile(c echo.Context, p views.ProfilePage) error {
	return showProfileForm(c, views.ProfileFormPage{ProfileID: p.Version.ProfileID, Name: p.Version.Name}, p.Content, p.Versions[0].Number)
}

// showProfileForm fills the form from the profile, or else from what the form
// sent back in order to take a preset or to change its shape.
func showProfileForm(c echo.Context, page views.ProfileFormPage, profile rules.Profile, newest int) error {
	sent, form := c.QueryParams(), openForm(newest, url.Values{})
	if sent.Has("base") {
		form.Values = url.Values{"name": sent["name"], "note": sent["note"], "base": sent["base"], "opened": sent["opened"]}
		for _, preset := range rules.Presets() {
			if preset.Key == sent.Get("preset") {
				// The other fields stay as they were typed, right or wrong.
				maps.Copy(sent, preset.FormValues())
				return render(c, views.ProfileForm(page, views.EditForm{Form: ui.Form{Values: sent}}))
			}
		}
		var err error
		if profile, err = readProfile(sent, profile, nil); err != nil {
			page.AsTOML = sent.Has("toml")
			return refuse(c, err, func(failed ui.Form) templ.Component {
				failed.Values = sent
				return views.ProfileForm(page, views.EditForm{Form: failed})
			})
		}
	}
	maps.Copy(form.Values, profile.FormValues())
	form.Values.Set("toml", profile.TOML())
	page.AsTOML = sent.Get("as") == "toml"
	return render(c, views.ProfileForm(page, form))
}

func (s *server) createProfile(c echo.Context) error {
	again := func(form ui.Form) templ.Component {
		return views.ProfileForm(views.ProfileFormPage{AsTOML: form.Values.Has("toml")}, views.EditForm{Form: form})
	}
	profile, err := postedProfile(c, rules.Profile{})
	if err != nil {
		return refuse(c, err, again)
	}
	if hasUpload(c, "file") {
		return s.receive(c, upload{kind: views.ProfileUpload}, "file", again)
	}
	version, err := s.app.CreateProfile(c.Request().Context(), field(c, "name"), profile, saveOf(c))
	if err != nil {
		return refuse(c, err, again)
	}
	flash(c, "stored the profile "+version.Name+".")
	return redirect(c, views.ProfileURL(version.ProfileID, version.Number))
}

func (s *server) saveProfile(c echo.Context, p views.ProfilePage) error {
	id := p.Version.ProfileID
	again := func(form views.EditForm) templ.Component {
		return views.ProfileForm(views.ProfileFormPage{ProfileID: id, Name: p.Version.Name, AsTOML: form.Values.Has("toml")}, form)
	}
	profile, err := postedProfile(c, p.Content)
	if err != nil {
		return s.profileHistory().refuse(c, err, id, again)
	}
	if hasUpload(c, "file") {
		return s.receive(c, upload{kind: views.ProfileUpload, profile: p.Version.Name}, "file",
			func(form ui.Form) templ.Component { return again(views.EditForm{Form: form}) })
	}
	saved, err := s.app.EditProfile(c.Request().Context(), id, profile, saveOf(c))
	if err != nil {
		return s.profileHistory().refuse(c, err, id, again)
	}
	return s.profileHistory().done(c, saved, views.ProfileURL(id, saved.Version.Number))
}

func postedProfile(c echo.Context, stored rules.Profile) (rules.Profile, error) {
	files, err := uploads(c, "file")
	if err != nil {
		return stored, err
	}
	if _, err := c.FormParams(); err != nil {
		return stored, fault.Invalid("the form could not be read: %w", err)
	}
	form := c.Request().PostForm
	if len(files) > 0 {
		// Browsers forget a chosen file, so a refused form shows it as text.
		form.Set("toml", strings.ToValidUTF8(string(files[0].Data), "\uFFFD"))
	}
	return readProfile(form, stored, files)
}

// readProfile reads either shape of the form. What the fields do not cover
// stays as it is stored.
func readProfile(form url.Values, stored rules.Profile, files []formats.File) (rules.Profile, error) {
	if !form.Has("toml") {
		return stored.ReadForm(form)
	}
	files = append(files, formats.File{Name: "profile.toml", Data: []byte(form.Get("toml"))})
	profile, err := formats.ReadProfile(files[0])
	return profile, fault.Field("toml", err)
}
