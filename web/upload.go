package web

import (
	"cmp"
	"context"
	"io"
	"net/http"
	"net/url"
	"strings"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/export"
	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/views"
	"github.com/chanplan/chanplan/views/ui"
	"github.com/chanplan/chanplan/web/internal/handler"
)

func (s *server) uploadRoutes(e *echo.Echo) {
	e.GET("/uploads/:token", s.showUpload)
	e.POST("/uploads/:token", s.answerUpload)
	e.GET("/templates/:part", downloadTemplate)
}

func downloadTemplate(c echo.Context) error {
	file, ok := formats.Template(formats.Part(c.Param("part")))
	if !ok {
		return echo.ErrNotFound
	}
	mediaType := echo.MIMETextPlainCharsetUTF8
	if strings.HasSuffix(file.Name, ".csv") {
		mediaType = export.CSV.MediaType()
	}
	return handler.SendFile(c, file.Name, mediaType, func(w io.Writer) error {
		_, err := w.Write(file.Data)
		return err
	})
}

func hasUpload(c echo.Context, name string) bool {
	form := c.Request().MultipartForm
	return form != nil && len(form.File[name]) > 0
}

// receive keeps a form's files, and leads to their preview.
func (s *server) receive(c echo.Context, u upload, name string, again func(ui.Form) templ.Component) (err error) {
	if u.files, err = requiredUploads(c, name); err != nil {
		return refuse(c, err, again)
	}
	settings := settingsOf(c.Request().PostForm)
	if len(u.files) > 1 && (u.kind == views.DemandUpload || u.kind == views.PlanUpload) {
		u.kind = views.VersionUpload
	}
	if err := s.propose(c.Request().Context(), u, settings); err != nil {
		return err
	}
	return redirect(c, previewURL(s.waiting.put(u), settings))
}

func (s *server) showUpload(c echo.Context) error {
	u, err := s.waiting.get(c.Param("token"))
	if err != nil {
		return err
	}
	return s.preview(c, u, settingsOf(c.QueryParams()), nil)
}

// preview shows what storing would do now. The refusal, if any, is why the
// last confirm stored nothing.
func (s *server) preview(c echo.Context, u upload, settings url.Values, refusal error) error {
	ctx := c.Request().Context()
	d, err := s.draftOf(ctx, u, settings)
	if err != nil {
		return err
	}
	page := views.UploadPage{
		Kind: u.kind, Network: d.network, Profile: u.profile, KeptProfile: d.keptProfile,
		Action: previewURL(u.token, d.settings), Form: ui.Form{Values: d.settings},
	}
	for _, file := range d.files {
		page.Files = append(page.Files, file.Name)
	}
	if u.kind == views.PlanUpload {
		if page.Choices, err = s.choices(ctx, u.networkID); err != nil {
			return err
		}
	}
	if page.Whole, err = s.try(ctx, d, false); err != nil {
		return err
	}
	if page.Whole.Unnamed() > 0 || d.partial() {
		if page.Partial, err = s.try(ctx, d, true); err != nil {
			return err
		}
	}
	status := page.Status()
	if refusal != nil && status == http.StatusOK {
		if status, page.Refusal = explain(refusal); status == http.StatusInternalServerError {
			return refusal
		}
	}
	return renderStatus(c, status, views.Upload(page))
}

// try reads a draft as the whole or as a part. Only a failure that is not the planner's doing is an error.
func (s *server) try(ctx context.Context, d draft, partial bool) (trial views.Trial, err error) {
	if d.kind == views.PlanUpload {
		trial.Plan, err = s.app.PreviewPlan(ctx, d.planRequest(partial), *d.file())
	} else {
		trial.Import, err = s.app.PreviewImport(ctx, d.importRequest(partial))
	}
	if err = cmp.Or(d.mistake, err); err == nil {
		return trial, nil
	}
	status, message := explain(err)
	if status == http.StatusInternalServerError {
		return trial, err
	}
	trial.Status, trial.Problems = status, strings.Split(message, "\n")
	return trial, nil
}

// answerUpload takes the preview's form, whose address holds what was previewed.
func (s *server) answerUpload(c echo.Context) error {
	action := field(c, "action")
	sent, token := c.Request().PostForm, c.Param("token")
	previewed := settingsOf(c.QueryParams())
	asked, err := changedSettings(previewed, sent)
	if err != nil {
		return err
	}
	if err := s.spareProfile(c.Request().Context(), previewed, asked); err != nil {
		return err
	}
	if action == "update" || sent.Has(views.ShortcutField) {
		return redirect(c, previewURL(token, asked))
	}
	u, err := s.waiting.take(token)
	if action == "discard" {
		return redirect(c, views.UploadFormURL(u.kind, u.networkID))
	}
	if err != nil {
		return err
	}
	var next string
	if !sameOutcome(u.kind, previewed, asked) {
		err = fault.Conflict("the names or columns were changed after this preview was made")
	} else if next, err = s.confirm(c, u, asked, sent.Get("basis")); err == nil {
		return redirect(c, next)
	}
	s.waiting.put(u)
	return s.preview(c, u, asked, err)
}

// checkAnswered refuses a draft that leaves out cells, and does not say what becomes of them.
func (s *server) checkAnswered(ctx context.Context, d draft) error {
	if d.networkID == 0 || d.settings.Has(views.ScopeField) {
		return nil
	}
	whole, err := s.try(ctx, d, false)
	if err == nil && whole.Unnamed() > 0 {
		return fault.Conflict("the upload leaves out %s, and what becomes of them is not chosen", words.GroupedCount(whole.Unnamed(), "cell"))
	}
	return err
}

// confirm stores an upload, and gives the page that shows the result.
func (s *server) confirm(c echo.Context, u upload, settings url.Values, basis string) (string, error) {
	ctx := c.Request().Context()
	d, err := s.draftOf(ctx, u, settings)
	if err != nil {
		return "", err
	}
	if err := cmp.Or(d.mistake, s.checkAnswered(ctx, d)); err != nil {
		return "", err
	}
	if basis == "" {
		return "", fault.Conflict("the preview was not complete")
	}
	if u.kind == views.PlanUpload {
		plan, err := s.app.ConfirmPlan(ctx, d.planRequest(d.partial()), *d.file(), basis)
		return views.PlanURL(plan.ID), err
	}
	request := d.importRequest(d.partial())
	request.Basis = basis
	result, err := s.app.Import(ctx, request)
	if err != nil {
		return "", err
	}
	flashImport(c, result, result.Plan.OnAir || d.network.OnAirPlanID != 0)
	network := views.NetworkURL(result.Network.NetworkID)
	switch {
	case u.kind == views.NetworkUpload:
		return network, nil
	case u.kind == views.VersionUpload:
		return network + "/history", nil
	case u.kind == views.ProfileUpload:
		return views.ProfileURL(result.Profile.ProfileID, result.Profile.Number), nil
	case len(result.Snapshots) > 1:
		return network + "/demand", nil
	}
	return views.SnapshotURL(result.Snapshot.SnapshotID, result.Snapshot.Number), nil
}
