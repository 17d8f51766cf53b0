package web

import (
	"encoding/json"
	"maps"
	"net/http"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/go-chi/chi/v5"
	"github.com/santhosh-tekuri/jsonschema/v6"

	"pivotlab/internal/answer"
	"pivotlab/pedagogy/examples"
	"pivotlab/pedagogy/grade"
)

type apiDescription struct {
	t        *testing.T
	document any
	schemas  *jsonschema.Compiler
}

// describedAPI reads what the site serves, and closes each object so that a field that is not described fails.
func describedAPI(t *testing.T) apiDescription {
	t.Helper()
	document, err := jsonschema.UnmarshalJSON(get(openAPIPath).Body)
	if err != nil {
		t.Fatal(err)
	}
	var closeObjects func(any)
	closeObjects = func(value any) {
		object, _ := value.(map[string]any)
		if object["properties"] != nil && object["additionalProperties"] == nil {
			object["additionalProperties"] = false
		}
		for _, member := range object {
			closeObjects(member)
		}
	}
	closeObjects(document)
	d := apiDescription{t, document, jsonschema.NewCompiler()}
	if err := d.schemas.AddResource("urn:api", document); err != nil {
		t.Fatal(err)
	}
	return d
}

func (d apiDescription) at(keys ...string) map[string]any {
	object, _ := d.document.(map[string]any)
	for _, key := range keys {
		object, _ = object[key].(map[string]any)
	}
	return object
}

func (d apiDescription) validate(body string, keys ...string) error {
	address := "urn:api#"
	for _, key := range keys {
		address += "/" + strings.ReplaceAll(key, "/", "~1")
	}
	schema, err := d.schemas.Compile(address)
	if err != nil {
		d.t.Fatal(err)
	}
	value, err := jsonschema.UnmarshalJSON(strings.NewReader(body))
	if err != nil {
		return err
	}
	return schema.Validate(value)
}

// post checks the reply against the description, and that the description refuses just the requests that get a 400.
func (d apiDescription) post(path string, request any, status int) {
	d.t.Helper()
	body, _ := json.Marshal(request)
	if err := d.validate(string(body), "paths", path, "post", "requestBody", "content", "application/json", "schema"); (err != nil) != (status == http.StatusBadRequest) {
		d.t.Errorf("%s: %v", body, err)
	}
	reply := ask(http.MethodPost, path, "application/json", string(body))
	response := []string{"components", "responses", "Refusal"}
	if status == http.StatusOK {
		response = []string{"paths", path, "post", "responses", "200"}
	}
	if err := d.validate(reply.Body.String(), append(response, "content", reply.Header().Get("Content-Type"), "schema")...); err != nil || reply.Code != status {
		d.t.Errorf("%s: status %d, %.500v", body, reply.Code, err)
	}
}

func TestOpenAPIListsTheRoutesAndTheFields(t *testing.T) {
	d, s := describedAPI(t), newSite(t, Config{})
	var routes, described []string
	_ = chi.Walk(s.router, func(method, route string, _ http.Handler, _ ...func(http.Handler) http.Handler) error {
		if strings.HasPrefix(route, "/api/") || route == "/healthz" {
			routes = append(routes, strings.ToLower(method)+route)
		}
		return nil
	})
	for path := range d.at("paths") {
		for method := range d.at("paths", path) {
			described = append(described, method+path)
		}
	}
	slices.Sort(routes)
	if slices.Sort(described); !slices.Equal(routes, described) {
		t.Errorf("the routes are %v, but %v are described", routes, described)
	}
	for name, value := range map[string]any{
		"SolveRequest": solveRequest{}, "StepsRequest": stepsRequest{}, "GradeRequest": gradeRequest{},
		"Answer": answer.Answer{}, "Marks": grade.Result{}, "Finding": grade.Finding{},
	} {
		var fields []string
		for field := range reflect.TypeOf(value).Fields() {
			if tag, _, _ := strings.Cut(field.Tag.Get("json"), ","); tag != "-" && tag != "" {
				fields = append(fields, tag)
			}
		}
		slices.Sort(fields)
		if described := slices.Sorted(maps.Keys(d.at("components", "schemas", name, "properties"))); !slices.Equal(fields, described) {
			t.Errorf("%s has the fields %v, but %v are described", name, fields, described)
		}
	}
}

func TestOpenAPIDescribesRealAnswers(t *testing.T) {
	type object = map[string]any
	d := describedAPI(t)
	for path := range d.at("paths") {
		if example := d.at("paths", path, "post", "requestBody", "content", "application/json", "example"); example != nil {
			d.post(path, example, http.StatusOK)
			d.post(path, object{}, http.StatusBadRequest)
		}
	}
	for _, problem := range []string{wyndor, "max x; x + y <= 1; x + y >= 2", "max x; x - y <= 1", "max x; 2x + 2y <= 3; x, y integer", "min x", "max 1e-9x; 3x + y <= 1e30; x - y <= 1e25"} {
		for _, arithmetic := range []string{"exact", "float"} {
			d.post("/api/v1/solve", object{"problem": problem, "arithmetic": arithmetic, "ranges": true}, http.StatusOK)
		}
	}
	seen := map[string]bool{}
	for _, e := range examples.All() {
		if !seen[e.Method] {
			set := map[string]string{}
			maps.Copy(set, e.Options)
			d.post("/api/v1/steps", object{"problem": e.Problem, "method": e.Method, "set": set}, http.StatusOK)
		}
		seen[e.Method] = true
	}
	d.post("/api/v1/steps", object{"problem": "min x"}, http.StatusOK)
	d.post("/api/v1/grade", object{
		"exercise":   "version: 1\nproblem: max x; 2x <= 4\nquestions: [{id: a, ask: pivots, points: 4}, {id: b, ask: solution, points: 1}]",
		"submission": "answers: {a: [{entering: x, leaving: s1, tableau: [[1, 1/2, 3], [0, 1/2, 2]]}], b: {values: [2], objective: 2}, c: 1}",
	}, http.StatusOK)
	d.post("/api/v1/solve", object{"problem": wyndor, "engine": "steam"}, http.StatusBadRequest)
	d.post("/api/v1/solve", object{"problem": "max x\nx <= <= 4"}, http.StatusUnprocessableEntity)
}
