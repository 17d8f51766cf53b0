package web

import (
	"context"
	"errors"
	"net/http"
	"time"

	"github.com/go-chi/chi/v5"

	"pivotlab/internal/fault"
	"pivotlab/internal/lti"
	"pivotlab/internal/view"
)

// The addresses that platforms are given, and so can never change.
const (
	ltiLoginPath  = "/lti/login"
	ltiLaunchPath = "/lti/launch"
	ltiKeysPath   = "/lti/jwks"
	ltiCanvasPath = "/lti/canvas.json"
)

const ltiContinuePath = "/lti/continue"

// ltiTool is the site as a tool inside a learning platform.
type ltiTool struct {
	*server
	client      lti.Client
	wakeCourier func()
}

func (s *server) addLTI(r chi.Router) {
	t := &ltiTool{server: s}
	t.wakeCourier = s.every(15*time.Second, "sending marks", func(ctx context.Context) error { return t.deliverMarks(ctx, time.Now) })
	s.every(lti.LoginLife, "sweeping launches", func(ctx context.Context) error { return s.store.SweepLaunches(ctx, time.Now()) })

	r.Get(ltiKeysPath, s.handle(t.showKeys))
	r.Get(ltiCanvasPath, s.handle(t.showCanvasConfiguration))
	r.Get(ltiLoginPath, t.fromPlatform(t.beginLogin))
	r.Post(ltiLoginPath, t.fromPlatform(t.beginLogin))
	r.Get(ltiContinuePath, t.fromPlatform(t.continueLogin))
	r.Post(ltiLaunchPath, t.fromPlatform(t.launch))

	r.Get("/lti/visits/{visit}", t.inVisit(t.showVisit))
	r.Post("/lti/visits/{visit}/course", t.inVisit(t.connectCourse))
	r.Post("/lti/visits/{visit}/exercise", t.inConnectedVisit(t.chooseExercise))
	r.Post("/lti/visits/{visit}/terms", t.inConnectedVisit(t.makeAssignment))
	r.Post("/lti/visits/{visit}/assignment", t.inConnectedVisit(t.chooseAssignment))

	r.Get("/courses/{course}/lti", s.inCourse(t.showDeliveries))
	r.Post("/courses/{course}/lti", s.runningCourse(t.changeDeliveries))

	r.Get(view.LTIAdminPath, s.administering(t.showPlatforms))
	r.Post(view.LTIAdminPath, s.administering(t.savePlatform))
	r.Get(view.LTIAdminPath+"/{platform}", s.administering(t.showPlatform))
	r.Post(view.LTIAdminPath+"/{platform}", s.administering(t.savePlatform))
	r.Post(view.LTIAdminPath+"/{platform}/remove", s.administering(t.removePlatform))
}

func (t *ltiTool) showKeys(w http.ResponseWriter, r *http.Request) error {
	key, err := t.store.SigningKey(r.Context())
	if errors.Is(err, fault.ErrNotFound) {
		return writeJSON(w, http.StatusOK, "application/json", map[string][]any{"keys": {}})
	} else if err != nil {
		return err
	}
	return writeJSON(w, http.StatusOK, "application/json", key.PublicSet())
}

func (t *ltiTool) showCanvasConfiguration(w http.ResponseWriter, r *http.Request) error {
	return writeJSON(w, http.StatusOK, "application/json", lti.CanvasConfiguration(t.addresses(r)))
}

func (t *ltiTool) addresses(r *http.Request) lti.Addresses {
	return lti.Addresses{Login: t.publicURL(r, ltiLoginPath), Launch: t.publicURL(r, ltiLaunchPath), Keys: t.publicURL(r, ltiKeysPath)}
}
