package web

import (
	"errors"
	"net/http"
	"slices"
	"strings"

	"pivotlab/internal/account"
	"pivotlab/internal/fault"
	"pivotlab/internal/lti"
	"pivotlab/internal/view"
	"pivotlab/templates"
)

func (t *ltiTool) showPlatforms(w http.ResponseWriter, r *http.Request, user account.User) error {
	return t.renderPlatforms(w, r, user, http.StatusOK, view.LTIPlatform{Product: lti.Canvas})
}

func (t *ltiTool) renderPlatforms(w http.ResponseWriter, r *http.Request, user account.User, status int, form view.LTIPlatform) (err error) {
	page := view.LTIPlatforms{By: user, Ours: t.addresses(r), CanvasURL: t.publicURL(r, ltiCanvasPath), Form: form}
	if page.Platforms, err = t.store.Platforms(r.Context()); err != nil {
		return err
	}
	if page.Backlogs, err = t.store.Backlogs(r.Context(), user); err != nil {
		return err
	}
	return render(w, r, status, templates.LTIPlatforms(page))
}

// platformOf returns the platform in the route's path.
func (t *ltiTool) platformOf(r *http.Request) (lti.Platform, error) {
	platforms, err := t.store.Platforms(r.Context())
	if err != nil {
		return lti.Platform{}, err
	}
	at := slices.IndexFunc(platforms, func(p lti.Platform) bool { return p.ID == pathKey(r, "platform") })
	if at < 0 {
		return lti.Platform{}, fault.ErrNotFound
	}
	return platforms[at], nil
}

func (t *ltiTool) showPlatform(w http.ResponseWriter, r *http.Request, _ account.User) error {
	p, err := t.platformOf(r)
	if err != nil {
		return err
	}
	return render(w, r, http.StatusOK, templates.LTIPlatform(view.LTIPlatform{Platform: p}))
}

// savePlatform changes the platform in the route's path or, if there is none, registers one.
func (t *ltiTool) savePlatform(w http.ResponseWriter, r *http.Request, user account.User) error {
	field := func(name string) string { return strings.TrimSpace(r.PostFormValue(name)) }
	form := view.LTIPlatform{Product: lti.Product(field("product")), Platform: lti.Platform{
		ID: pathKey(r, "platform"), Name: field("name"), Issuer: field("issuer"), ClientID: field("client"),
		Deployments: strings.Fields(field("deployments")), Origins: strings.Fields(field("origins")),
		AuthURL: field("auth"), TokenURL: field("token"), KeysURL: field("keys"), Audience: field("audience"),
	}}
	p := form.Platform
	if p.ID != "" {
		if _, err := t.platformOf(r); err != nil {
			return err
		}
	} else if len(p.Origins) > 0 {
		p.Fill(form.Product, p.Origins[0])
	}
	err := t.store.SavePlatform(r.Context(), user, p)
	refused, isRefused := errors.AsType[*fault.Error](err)
	switch {
	case err == nil:
		t.wakeCourier()
		return seeOther(w, r, view.LTIAdminPath)
	case !isRefused:
		return err
	}
	if form.Fault = refused.Message; p.ID == "" {
		return t.renderPlatforms(w, r, user, failureOf(err).status, form)
	}
	return render(w, r, failureOf(err).status, templates.LTIPlatform(form))
}

func (t *ltiTool) removePlatform(w http.ResponseWriter, r *http.Request, user account.User) error {
	if err := t.store.RemovePlatform(r.Context(), user, pathKey(r, "platform")); err != nil {
		return err
	}
	return seeOther(w, r, view.LTIAdminPath)
}
