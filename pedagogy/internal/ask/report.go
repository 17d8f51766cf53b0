package ask

import (
	"slices"
	"strings"

	"pivotlab/internal/document"
	"pivotlab/pedagogy/internal/judge"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/lp"
)

// report is an answer that states a solution.
type report struct {
	status                    lp.Status // empty if it is not given
	objective, values, others value
}

// readReport takes the values under their own key, or beside the status and the objective.
func (m *Marks) readReport(v value, variables []string, objectiveName string) (report, error) {
	if v = entries(v); v.Kind != document.Map {
		return report{values: v}, nil
	}
	var r report
	var status value
	var loose []value
	for _, item := range v.Items {
		key := document.Fold(item.Key)
		if slices.Contains(variables, item.Key) && item.Kind == document.Text {
			key = ""
		}
		switch key {
		case "status", "verdict":
			status = item
		case "objective", "value", "z", strings.ToLower(objectiveName):
			r.objective = item
		case "values", "point":
			r.values = item
		case "other-optima":
			r.others = item
		default:
			loose = append(loose, item)
		}
	}
	r.values = m.withLoose(r.values, loose, variables, len(loose) < len(v.Items))
	var err error
	if !status.IsBlank() {
		r.status, err = readStatus(status)
	}
	return r, err
}

// withLoose adds to the values those entries that stand beside them. Where the answer has
// known parts, an entry that cannot be a value is passed over with a remark.
func (m *Marks) withLoose(values value, loose []value, variables []string, hasKnownParts bool) value {
	listed := !values.IsBlank()
	if !listed {
		values = value{}
	}
	for _, item := range loose {
		_, isVariable := judge.FindName(variables, item.Key)
		_, notANumber := readNumber(item)
		switch byName := entries(values); {
		case item.IsBlank():
		case !listed && (isVariable || notANumber == nil || !hasKnownParts), isVariable && byName.Kind == document.Map:
			values = byName.With(item.Key, item)
		default:
			m.remark(lesson.Say("“#1” has no place in this answer, so it was passed over. #2", item.Key, document.Offer(item.Key, []string{"status", "objective", "values"})))
		}
	}
	return values
}
