package web

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"maps"
	"net/http"

	"pivotlab/internal/report"
	"pivotlab/pedagogy/catalogue"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver"
)

// largestAPIRequest is the most that a request to the API may hold.
const largestAPIRequest = 4 << 20

// readJSON reads a request's body into a struct. A misspelt field is refused, not ignored.
func readJSON(w http.ResponseWriter, r *http.Request, into any) error {
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, largestAPIRequest))
	if err != nil {
		return bodyError(err)
	}
	decoder := json.NewDecoder(bytes.NewReader(body))
	decoder.DisallowUnknownFields()
	var wrongType *json.UnmarshalTypeError
	switch err := decoder.Decode(into); {
	case errors.Is(err, io.EOF):
		return badRequest("The body is empty; it must be a JSON object.")
	case errors.As(err, &wrongType) && wrongType.Field == "":
		return badRequest("The body must be a JSON object, not a JSON %s.", wrongType.Value)
	case errors.As(err, &wrongType):
		return badRequest("The field %q cannot be a JSON %s.", wrongType.Field, wrongType.Value)
	case err != nil:
		return badRequest("The body is not the JSON object that was expected: %v.", err)
	case decoder.More():
		return badRequest("The body holds more than one JSON value.")
	}
	return nil
}

var errNoProblem = badRequest(`The field "problem" must hold the problem's text.`)

type solveRequest struct {
	Problem    string            `json:"problem"`
	Arithmetic solver.Arithmetic `json:"arithmetic"`
	Engine     solver.Engine     `json:"engine"`
	Relax      bool              `json:"relax"`
	Certify    bool              `json:"certify"`
	Ranges     bool              `json:"ranges"`
}

func (s *server) apiSolve(w http.ResponseWriter, r *http.Request) error {
	var request solveRequest
	if err := readJSON(w, r, &request); err != nil {
		return err
	}
	options := solver.Options{Arithmetic: request.Arithmetic, Engine: request.Engine, Certify: request.Certify, Ranges: request.Ranges}
	if err := options.Validate(); err != nil {
		return badRequest("%v", err)
	}
	return s.withProblem(r, request.Problem, func(ctx context.Context, reading catalogue.Reading) error {
		answer, err := report.Solve(ctx, reading.Problem, reading.SolveWarnings(), options, request.Relax)
		if err != nil {
			return err
		}
		return writeJSON(w, http.StatusOK, "application/json", answer)
	})
}

type stepsRequest struct {
	Problem  string         `json:"problem"`
	Method   string         `json:"method"`
	Rule     string         `json:"rule"`
	Notation string         `json:"notation"`
	Set      lesson.Options `json:"set"`
}

func (s *server) apiSteps(w http.ResponseWriter, r *http.Request) error {
	var request stepsRequest
	if err := readJSON(w, r, &request); err != nil {
		return err
	}
	options := lesson.Options{"rule": request.Rule, "notation": request.Notation}
	maps.Copy(options, request.Set)
	return s.withProblem(r, request.Problem, func(ctx context.Context, reading catalogue.Reading) error {
		if request.Method == "" {
			request.Method = catalogue.Suggest(reading)
		}
		l, err := catalogue.Teach(ctx, request.Method, reading.Input, options)
		if err != nil {
			return err
		}
		w.Header().Set("Content-Type", "application/json")
		return report.Lesson(ctx, w, l, "json", false, reading.Warnings)
	})
}

// withProblem reads a problem and works on it, under the limits of one request.
func (s *server) withProblem(r *http.Request, text string, compute func(context.Context, catalogue.Reading) error) error {
	if text == "" {
		return errNoProblem
	}
	ctx, cancel := context.WithTimeout(r.Context(), workTime)
	defer cancel()
	var reading catalogue.Reading
	if err := s.workOn(ctx, len(text), func(context.Context) (err error) {
		reading, err = catalogue.Read(text)
		return err
	}); err != nil {
		return err
	}
	return s.work(ctx, func(ctx context.Context) error { return compute(ctx, reading) })
}
