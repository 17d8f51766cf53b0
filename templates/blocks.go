package templates

import (
	"strconv"

	"pivotlab/pedagogy/lesson"
)

func toneClass(tone lesson.Tone) string {
	if tone == lesson.Warning || tone == lesson.Verdict {
		return "message " + string(tone)
	}
	return string(tone)
}

func number(f float64) string { return strconv.FormatFloat(f, 'f', -1, 64) }

// sliderValue gives a slider its place, which a browser cannot read from a fraction.
func sliderValue(f lesson.Field) string {
	if x, err := (lesson.Options{f.Option: f.Value}).Number(f.Option); err == nil {
		return number(x.Float())
	}
	return f.Value
}

// formFields lists the hidden fields of a lesson's form.
func (s showing) formFields(form lesson.Form) []field {
	var own []string
	for _, f := range form.Fields {
		own = append(own, f.Option)
	}
	if form.Step == 0 {
		return s.hidden(own...)
	}
	fields := s.hidden(append(own, lesson.StepKey)...)
	if form.Step > 0 {
		fields = append(fields, field{lesson.StepKey, strconv.Itoa(form.Step)})
	}
	return fields
}

func isAllSliders(form lesson.Form) bool {
	for _, f := range form.Fields {
		if f.Slider == nil {
			return false
		}
	}
	return true
}
