package web

import (
	"maps"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"

	"github.com/go-chi/chi/v5"
)

// role is how someone stands to the course, the assignment and the student that a path names.
type role string

const (
	signedOut       role = "nobody signed in"
	theStudent      role = "the student"
	theClassmate    role = "a classmate"
	theAssistant    role = "the assistant"
	theInstructor   role = "the instructor"
	otherStudent    role = "a student of another course"
	otherInstructor role = "the instructor of another course"
	fromPlatform    role = "an instructor from a platform"
	administrator   role = "the administrator"
)

var (
	onlyInstructor = []role{theInstructor}
	onlyStaff      = []role{theInstructor, theAssistant}
	onlyStudents   = []role{theStudent, theClassmate}
	onlyAdmin      = []role{administrator}
	onlyLauncher   = []role{fromPlatform}
	wholeClass     = slices.Concat(onlyStaff, onlyStudents)
	anyAccount     = append([]role{otherStudent, otherInstructor, fromPlatform, administrator}, wholeClass...)
	everyone       = append([]role{signedOut}, anyAccount...)
)

// rule says who may use a route.
type rule struct {
	allowed []role
	// form is what is posted. It must work for the allowed, or a refusal of the others would prove nothing.
	form string
	// harmless marks a post that need not change the database.
	harmless bool
	// public marks a route that knows nothing of accounts. It must give every role the same status.
	public bool
}

var public = rule{allowed: everyone, public: true}

const (
	termsFields    = "title=New&due=2099-01-01T12:00&late-days=0&late-penalty=0&feedback=at-once&solutions=by-hand"
	platformFields = "name=New&issuer=https://new.example&client=c&deployments=d&origins=https://new.example&auth=https://new.example/a&token=https://new.example/t&keys=https://new.example/k"
	newcomerFields = "name=s009&login=s009&student=s009&password=three+plain+words"
)

var rules = map[string]rule{
	"GET /": public, "POST /": public, "GET /examples": public, "GET /help": public, "GET /teach": public, "GET /practice": public,
	"GET /static/{version}/*": public, "GET /healthz": public,
	"GET /steps": public, "POST /steps": public, "GET /steps/all": public, "GET /steps/embed": public,
	"GET /steps/lesson": public, "GET /steps/picture": public, "GET /steps/problem": public,
	"GET /learn": public, "GET /learn/{chapter}": public, "POST /learn/{chapter}": public,
	"GET /build": public, "POST /build": public, "GET /build/examples": public, "POST /build/try": public,
	"GET /large": public, "POST /large": public, "GET /large/{id}": public, "GET /large/{id}/solution.{kind}": public, "POST /large/{id}/cancel": public,
	"GET /api/v1/openapi.json": public, "POST /api/v1/solve": public, "POST /api/v1/steps": public, "POST /api/v1/grade": public,
	"GET /lti/jwks": public, "GET /lti/canvas.json": public,
	"GET /lti/login": public, "POST /lti/login": public, "GET /lti/continue": public, "POST /lti/launch": public,

	// Whoever holds a link's secret may use it. These are given a wrong one, and the tests of accounts the right one.
	"GET /setup/{secret}": {}, "POST /setup/{secret}": {form: newcomerFields},
	"GET /password/{secret}": {}, "POST /password/{secret}": {form: newcomerFields},
	"GET /invitation/{secret}": {}, "POST /invitation/{secret}": {form: newcomerFields},
	"GET /join/{secret}": {}, "POST /join/{secret}": {form: newcomerFields},

	"GET /signin":            {allowed: everyone},
	"POST /signin":           {allowed: everyone, form: "login=spare&password=three+plain+words"},
	"POST /signout":          {allowed: everyone, harmless: true},
	"GET /account":           {allowed: anyAccount},
	"POST /account/password": {allowed: anyAccount, harmless: true},
	"POST /account/delete":   {allowed: anyAccount, harmless: true},

	"GET /admin":                        {allowed: onlyAdmin},
	"POST /admin/users":                 {allowed: onlyAdmin, form: "name=i009&login=i009&rank=administrator"},
	"GET /admin/users/{user}":           {allowed: onlyAdmin},
	"POST /admin/users/{user}/rank":     {allowed: onlyAdmin, form: "rank=administrator"},
	"POST /admin/users/{user}/link":     {allowed: onlyAdmin},
	"POST /admin/users/{user}/delete":   {allowed: onlyAdmin, form: "sure=yes"},
	"GET /admin/lti":                    {allowed: onlyAdmin},
	"POST /admin/lti":                   {allowed: onlyAdmin, form: platformFields},
	"GET /admin/lti/{platform}":         {allowed: onlyAdmin},
	"POST /admin/lti/{platform}":        {allowed: onlyAdmin, form: platformFields},
	"POST /admin/lti/{platform}/remove": {allowed: onlyAdmin, form: "sure=yes"},

	"GET /lti/visits/{visit}":             {allowed: onlyLauncher},
	"POST /lti/visits/{visit}/course":     {allowed: onlyLauncher, harmless: true, form: "course-title=New&zone=UTC"},
	"POST /lti/visits/{visit}/exercise":   {allowed: onlyLauncher, harmless: true, form: "source=first-pivots"},
	"POST /lti/visits/{visit}/terms":      {allowed: onlyLauncher, form: "exercise={exercise}&" + termsFields},
	"POST /lti/visits/{visit}/assignment": {allowed: onlyLauncher, form: "assignment={linkable}"},

	"GET /courses":                         {allowed: anyAccount},
	"POST /courses":                        {allowed: []role{theInstructor, otherInstructor, administrator}, form: "course-title=New&zone=UTC"},
	"POST /assign":                         {allowed: anyAccount, harmless: true, form: "exercise={exercise}&course={course}"},
	"GET /courses/{course}":                {allowed: wholeClass},
	"GET /courses/{course}/settings":       {allowed: onlyInstructor},
	"POST /courses/{course}/settings":      {allowed: onlyInstructor, form: "course-title=New&zone=UTC"},
	"POST /courses/{course}/delete":        {allowed: onlyInstructor, form: "sure=" + courseMark},
	"POST /courses/{course}/assignments":   {allowed: onlyInstructor, form: "exercise={exercise}&" + termsFields},
	"GET /courses/{course}/export":         {allowed: onlyInstructor},
	"GET /courses/{course}/gradebook":      {allowed: onlyStaff},
	"GET /courses/{course}/gradebook.csv":  {allowed: onlyStaff},
	"GET /courses/{course}/gradebook.xlsx": {allowed: onlyStaff},
	"GET /courses/{course}/lti":            {allowed: onlyStaff},
	"POST /courses/{course}/lti":           {allowed: onlyInstructor, form: "code=yes"},

	"GET /courses/{course}/people":                  {allowed: onlyStaff},
	"POST /courses/{course}/people/roster":          {allowed: onlyInstructor, harmless: true, form: "list=s009"},
	"POST /courses/{course}/people/joining":         {allowed: onlyInstructor, form: "joining=off"},
	"POST /courses/{course}/people/staff":           {allowed: onlyInstructor, form: "name=a009&role=instructor"},
	"POST /courses/{course}/people/links":           {allowed: onlyInstructor},
	"GET /courses/{course}/people/{member}":         {allowed: onlyStaff},
	"GET /courses/{course}/people/{member}/export":  {allowed: []role{theInstructor, theStudent}},
	"POST /courses/{course}/people/{member}/link":   {allowed: onlyInstructor},
	"POST /courses/{course}/people/{member}/delete": {allowed: onlyInstructor, form: "sure=yes"},

	// These name no student, so each gets their own work, and the staff a preview.
	"GET /assignments/{assignment}":                    {allowed: wholeClass},
	"POST /assignments/{assignment}":                   {allowed: wholeClass, harmless: true, form: "answer.best.objective=5&anyway=yes"},
	"GET /assignments/{assignment}/draft":              {allowed: onlyStudents},
	"POST /assignments/{assignment}/draft":             {allowed: onlyStudents, form: "answer.best.objective=5&version=2"},
	"GET /assignments/{assignment}/attempts/{attempt}": {allowed: onlyStudents},

	"GET /assignments/{assignment}/settings":                     {allowed: onlyInstructor},
	"POST /assignments/{assignment}/settings":                    {allowed: onlyInstructor, form: termsFields},
	"POST /assignments/{assignment}/delete":                      {allowed: onlyInstructor, form: "sure=yes"},
	"GET /assignments/{assignment}/exercise":                     {allowed: onlyInstructor},
	"POST /assignments/{assignment}/exercise":                    {allowed: onlyInstructor, form: "exercise={exercise}&save=yes"},
	"POST /assignments/{assignment}/release":                     {allowed: onlyInstructor, form: "do=release-solutions"},
	"GET /assignments/{assignment}/marks":                        {allowed: onlyStaff},
	"GET /assignments/{assignment}/marks.csv":                    {allowed: onlyStaff},
	"GET /assignments/{assignment}/marks.xlsx":                   {allowed: onlyStaff},
	"GET /assignments/{assignment}/answers.csv":                  {allowed: onlyStaff},
	"GET /assignments/{assignment}/mistakes.csv":                 {allowed: onlyStaff},
	"GET /assignments/{assignment}/mistakes/{mistake}":           {allowed: onlyStaff},
	"GET /assignments/{assignment}/students/{member}":            {allowed: onlyStaff},
	"POST /assignments/{assignment}/students/{member}/overrides": {allowed: onlyStaff, form: "attempt=1&score.best=3"},
	"POST /assignments/{assignment}/students/{member}/extension": {allowed: onlyInstructor, form: "attempts=2"},
}

func TestEveryRouteHasARule(t *testing.T) {
	t.Parallel()
	unused := maps.Clone(rules)
	err := chi.Walk(newSite(t, Config{}).router, func(method, path string, _ http.Handler, _ ...func(http.Handler) http.Handler) error {
		if _, listed := rules[method+" "+path]; !listed {
			t.Errorf("%s %s has no rule: say who may use it", method, path)
		}
		delete(unused, method+" "+path)
		return nil
	})
	if err != nil || len(unused) > 0 {
		t.Errorf("rules for no route: %v, %v", slices.Sorted(maps.Keys(unused)), err)
	}
}

func isRefusal(reply *httptest.ResponseRecorder) bool {
	return slices.Contains([]int{http.StatusUnauthorized, http.StatusForbidden, http.StatusNotFound}, reply.Code)
}

func TestEveryRouteAgainstEveryRole(t *testing.T) {
	t.Parallel()
	school := newSchool(t)
	for _, route := range slices.Sorted(maps.Keys(rules)) {
		rule, statuses := rules[route], map[int]bool{}
		for _, who := range everyone {
			reply, changed := school.try(who, school.request(route, rule.form))
			says := func(fault string) {
				t.Errorf("%s, by %s: %s (status %d, %d rows changed) %.300s", route, who, fault, reply.Code, len(changed), mainText(reply))
			}
			statuses[reply.Code] = true
			switch mustChange := strings.HasPrefix(route, "POST") && !rule.harmless; {
			case reply.Code >= 500:
				says("it fails")
			case rule.public:
				if reply.Code == http.StatusUnauthorized || len(statuses) > 1 {
					says("it is not open to all alike")
				}
			case !slices.Contains(rule.allowed, who):
				if !isRefusal(reply) || len(changed) > 0 {
					says("it is not refused")
				}
			case isRefusal(reply), mustChange && len(changed) == 0, !rule.harmless && reply.Code >= 400:
				says("it does not work")
			}
			// An administrator sees and changes accounts, but no course.
			administers := who == administrator && strings.Contains(route, " /admin")
			if secret := school.leaked(who, reply); secret != "" && (!administers || secret != nameMark) {
				says("it shows " + secret)
			}
			if row := school.meddled(who, changed); row != "" && !administers {
				says("it changes " + row)
			}
		}
	}
}

// An instructor's own course or assignment in a path must not open the way to another course's student.
func TestKeysOfTwoCoursesDoNotMix(t *testing.T) {
	t.Parallel()
	school, tried := newSchool(t), 0
	school.keys["course"], school.keys["assignment"], school.keys["linkable"] = school.keys["other course"], school.keys["other assignment"], school.keys["assignment"]
	for route, rule := range rules {
		who := otherInstructor
		if strings.Contains(rule.form, "{linkable}") {
			who = fromPlatform
		} else if !strings.Contains(route, "{member}") {
			continue
		}
		tried++
		if reply, changed := school.try(who, school.request(route, rule.form)); reply.Code < 400 || reply.Code >= 500 || len(changed) > 0 || school.leaked(who, reply) != "" {
			t.Errorf("%s: status %d, and these rows changed: %v", route, reply.Code, changed)
		}
	}
	if tried < 8 {
		t.Errorf("only %d routes were tried", tried)
	}
}

func TestNoOtherSiteCanPostToAnAccount(t *testing.T) {
	t.Parallel()
	school := newSchool(t)
	for route, rule := range rules {
		if !strings.HasPrefix(route, "POST") || rule.public {
			continue
		}
		for name, value := range map[string]string{"Sec-Fetch-Site": "cross-site", "Origin": "https://elsewhere.example"} {
			request := school.request(route, rule.form)
			request.Header.Set(name, value)
			if reply, changed := school.try(slices.Concat(rule.allowed, onlyStudents)[0], request); reply.Code != http.StatusForbidden || len(changed) > 0 {
				t.Errorf("%s with %s: status %d, and these rows changed: %v", route, name, reply.Code, changed)
			}
		}
	}
}

// The builder is open to all, but names the assignment that it corrects in its form.
func TestTheBuilderCorrectsOnlyItsUsersOwnAssignments(t *testing.T) {
	t.Parallel()
	school := newSchool(t)
	form := builderForm("do=homework", "assignment="+school.keys["assignment"]).Encode()
	for _, who := range everyone {
		reply, changed := school.try(who, school.request("POST /build", form))
		if isRefusal(reply) == (who == theInstructor) || len(changed) > 0 || school.leaked(who, reply) != "" {
			t.Errorf("%s: status %d, and these rows changed: %v", who, reply.Code, changed)
		}
	}
}
