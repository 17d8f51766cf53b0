package web

import (
	"net/http"

	"pivotlab/internal/course"
	"pivotlab/internal/view"
	"pivotlab/templates"
)

func (t *ltiTool) showDeliveries(w http.ResponseWriter, r *http.Request, seat course.Seat) error {
	return t.renderDeliveries(w, r, view.LTICourse{Seat: seat, Retried: r.FormValue("retried") != ""})
}

func (t *ltiTool) renderDeliveries(w http.ResponseWriter, r *http.Request, page view.LTICourse) (err error) {
	if page.Report, err = t.store.DeliveryReport(r.Context(), page.Seat); err != nil {
		return err
	}
	if page.Assignments, err = t.store.Assignments(r.Context(), page.Seat); err != nil {
		return err
	}
	platforms, err := t.store.Platforms(r.Context())
	if err != nil {
		return err
	}
	page.HasPlatforms = len(platforms) > 0
	return render(w, r, http.StatusOK, templates.LTICourse(page))
}

// changeDeliveries does what the button that was pressed names.
func (t *ltiTool) changeDeliveries(w http.ResponseWriter, r *http.Request, seat course.Seat) (err error) {
	ctx, back := r.Context(), view.LTICoursePath(seat.Course)
	switch form := r.PostForm; {
	case form.Has("code"):
		code, err := t.store.ConnectionCode(ctx, seat)
		if err != nil {
			return err
		}
		return t.renderDeliveries(w, r, view.LTICourse{Seat: seat, Code: code})
	case form.Has("disconnect"):
		err = t.store.Disconnect(ctx, seat, form.Get("disconnect"))
	case form.Has("forget"):
		err = t.store.ForgetLink(ctx, seat, form.Get("forget"))
	default:
		err, back = t.store.RetryDeliveries(ctx, seat), back+"?retried=1"
		t.wakeCourier()
	}
	if err != nil {
		return err
	}
	return seeOther(w, r, back)
}
