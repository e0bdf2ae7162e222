package web

import (
	"cmp"
	"maps"
	"net/url"
	"strconv"
	"strings"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formfield"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/words"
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
		for _, preset := range views.Presets() {
			if preset.Key == sent.Get("preset") {
				// The other fields stay as they were typed, right or wrong.
				rules := profileValues(preset.Profile)
				if !preset.Profile.HasFrequencies() {
					delete(rules, "channels")
					for name := range radioValues(preset.Profile) {
						delete(rules, name)
					}
				}
				maps.Copy(sent, rules)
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
	text, err := profileText(profile)
	if err != nil {
		return err
	}
	maps.Copy(form.Values, profileValues(profile))
	maps.Copy(form.Values, layerValues(profile.Layers))
	form.Values.Set("toml", text)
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
		return readRules(form, stored)
	}
	files = append(files, formats.File{Name: "profile.toml", Data: []byte(form.Get("toml"))})
	profile, err := formats.ReadProfile(files[0])
	return profile, fault.Field("toml", err)
}

func profileValues(p rules.Profile) url.Values {
	hops := p.Separation
	values := url.Values{
		"own": {views.NumberList(hops[:1])}, "neighbors": {views.NumberList(hops[1:min(2, len(hops))])}, "farther": {views.NumberList(hops[min(2, len(hops)):])},
		"same_site": {strconv.Itoa(p.SameSite)}, "channels": {p.Channels.String()},
	}
	maps.Copy(values, radioValues(p))
	for i, rule := range p.Distances {
		within, apart := views.DistanceFields(i)
		values.Set(within, words.Decimal(rule.Within))
		values.Set(apart, strconv.Itoa(rule.Separation))
	}
	return values
}

func readRules(form url.Values, p rules.Profile) (_ rules.Profile, err error) {
	get := func(name string) string { return strings.TrimSpace(form.Get(name)) }
	hops := [][2]string{{"own", get("own")}}
	if get("neighbors")+get("farther") != "" {
		hops = append(hops, [2]string{"neighbors", cmp.Or(get("neighbors"), "0")})
	}
	for _, text := range splitAt(get("farther"), ",; ") {
		hops = append(hops, [2]string{"farther", text})
	}
	// Validating the rules as they come ties an error to its own field.
	var soFar rules.Profile
	for _, hop := range hops {
		separation, err := formfield.ParseCount(hop[0], hop[1])
		soFar.Separation = append(soFar.Separation, separation)
		if err := cmp.Or(err, soFar.Validate()); err != nil {
			return p, fault.Field(hop[0], err)
		}
	}
	for i := 0; ; i++ {
		within, apart := views.DistanceFields(i)
		if !form.Has(within) {
			break
		}
		if get(within)+get(apart) == "" {
			continue
		}
		distance, distanceErr := formfield.ParseNumber(within, get(within))
		separation, separationErr := formfield.ParseCount(apart, get(apart))
		soFar.Distances = append(soFar.Distances, rules.DistanceRule{Within: distance, Separation: separation})
		if err := cmp.Or(distanceErr, separationErr, fault.Field(within, soFar.Validate())); err != nil {
			return p, err
		}
	}
	p.Separation, p.Distances = soFar.Separation, soFar.Distances
	if p.SameSite, err = formfield.ParseCount("same_site", cmp.Or(get("same_site"), "0")); err != nil {
		return p, err
	}
	if p.Channels, err = formfield.ParseChannels("channels", get("channels")); err != nil {
		return p, err
	}
	if err := radioForm(form).read(&p); err != nil {
		return p, err
	}
	stored := p.Layers
	p.Layers = nil
	if err := p.Validate(); err != nil {
		return p, err
	}
	return readLayers(form, p, stored)
}
