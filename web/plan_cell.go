package web

import (
	"fmt"
	"net/http"
	"slices"
	"strconv"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/views"
	"github.com/chanplan/chanplan/views/ui"
)

func (s *server) planCell(c echo.Context, p views.PlanSpectrum) (views.PlanCellPage, error) {
	availability, err := p.Spectrum.Availability(c.FormValue("name"))
	if err != nil {
		return views.PlanCellPage{}, err
	}
	quality, err := s.app.Quality(c.Request().Context(), p.Plan.ID)
	return views.PlanCellPage{PlanSpectrum: p.InBand(p.Spectrum.OfCell(availability.Cell)), Availability: availability, Quality: quality}, err
}

// showPlanCell also checks the change that its query describes, if any.
func (s *server) showPlanCell(c echo.Context, p views.PlanSpectrum) error {
	page, err := s.planCell(c, p)
	if err != nil {
		return err
	}
	if field(c, "to") != "" {
		edit, err := readMove(c, page.Row())
		if err == nil {
			page.Checked, err = s.app.CheckPlanEdit(c.Request().Context(), app.PlanEdit{PlanID: p.Plan.ID, HandEdit: edit})
		}
		if err != nil {
			var status int
			if status, page.Mistake = explain(err); status == http.StatusInternalServerError {
				return err
			}
		}
	}
	return render(c, views.PlanCell(page, ui.Form{Values: c.QueryParams()}))
}

func (s *server) editPlanCell(
	read func(echo.Context, plan.CellPlan) (planning.HandEdit, error),
) func(echo.Context, views.PlanSpectrum) error {
	return func(c echo.Context, p views.PlanSpectrum) error {
		page, err := s.planCell(c, p)
		if err != nil {
			return err
		}
		var saved app.Plan
		edit, err := read(c, page.Row())
		if err == nil {
			saved, err = s.app.EditPlan(c.Request().Context(), app.PlanEdit{PlanID: p.Plan.ID, HandEdit: edit, Note: field(c, "note")})
		}
		if err != nil {
			// The page's tables and map link to the cell's address, not the form's.
			address := c.Request().URL
			address.Path, address.RawQuery = views.PlanCellAddress(p.Plan.ID, page.Row().Cell)
			return refuse(c, err, func(form ui.Form) templ.Component { return views.PlanCell(page, form) })
		}
		done := fmt.Sprintf("Saved as plan %d. Plan %d keeps its channels and locks.", saved.ID, p.Plan.ID)
		if saved.OnAir {
			done += " The new plan takes its place on air."
		}
		flash(c, done)
		return redirect(c, views.PlanCellURL(saved.ID, page.Row().Cell))
	}
}

func readMove(c echo.Context, row plan.CellPlan) (edit planning.HandEdit, err error) {
	move := planning.Move{Cell: row.Cell}
	if move.From, err = channelField(c, "from"); err != nil {
		return edit, err
	}
	if move.From == nil && row.Unmet == 0 && len(row.Channels) > 0 && c.Request().Method == http.MethodGet {
		move.From = &row.Channels[0].Channel // which the form then shows
	}
	if field(c, "release") == "" {
		if move.To, err = channelField(c, "to"); err != nil {
			return edit, err
		}
		if move.To == nil {
			return edit, fault.InvalidField("to", "type the new channel, or pick one from the list")
		}
	}
	if move.From != nil && field(c, "unlock") != "" {
		edit.Unlock = []plan.CellChannel{{Cell: row.Cell, Channel: *move.From}}
	}
	if move.To != nil && field(c, "lock") != "" {
		edit.Lock = []plan.CellChannel{{Cell: row.Cell, Channel: *move.To}}
	}
	edit.Moves = []planning.Move{move}
	return edit, nil
}

// readLocks locks the ticked channels, and unlocks the others.
func readLocks(c echo.Context, row plan.CellPlan) (edit planning.HandEdit, _ error) {
	values, err := c.FormParams()
	if err != nil {
		return edit, fault.Invalid("the form could not be read: %w", err)
	}
	for _, a := range row.Channels {
		held := plan.CellChannel{Cell: row.Cell, Channel: a.Channel}
		if values.Has("all") || slices.Contains(values["locked"], strconv.Itoa(a.Channel)) {
			edit.Lock = append(edit.Lock, held)
		} else {
			edit.Unlock = append(edit.Unlock, held)
		}
	}
	return edit, nil
}
