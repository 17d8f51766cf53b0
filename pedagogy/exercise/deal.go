package exercise

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"slices"
	"strconv"
	"strings"

	"pivotlab/internal/document"
	"pivotlab/internal/sheet/forms"
	"pivotlab/solver/format"
)

// Finding a variant can take a long search. A shortcut is what the search ended with: the generated
// problem, or how many draws of the parameters were passed over. It starts with a digest of all
// that the search depends on, so one from before a change of the problem or the id is simply not used.

// Deal is not for other programs, which cannot make its argument. It is Variant,
// and also returns a shortcut to it, which is empty if there was no search.
func (e *Exercise) Deal(ctx context.Context, to forms.Request) (v Variant, shortcut string, err error) {
	student := folded(to.Student)
	stamp := e.stamp(student)
	if found, fits := strings.CutPrefix(to.Shortcut, stamp); fits {
		if v, err := e.recalled(student, found); err == nil {
			return v, to.Shortcut, nil
		}
	}
	d, err := e.deal(ctx, student)
	switch {
	case err != nil || !e.Varies() || e.anyDraw:
		return d.Variant, "", err
	case e.order != nil:
		return d.Variant, stamp + format.Text(d.Problem), nil
	}
	return d.Variant, stamp + strconv.Itoa(d.passedOver), nil
}

func (e *Exercise) stamp(student string) string {
	deciding := e.source
	deciding.Items = slices.DeleteFunc(slices.Clone(deciding.Items), func(item document.Value) bool {
		return slices.Contains([]string{"title", "story", "notation", "names", "tolerance", "rubric", "questions"}, document.Fold(item.Key))
	})
	digest := sha256.Sum256([]byte(student + "\x00" + deciding.JSON()))
	return hex.EncodeToString(digest[:12]) + " "
}

func (e *Exercise) recalled(student, found string) (Variant, error) {
	if e.order != nil {
		reading, err := format.Parse(found)
		return e.generated(reading.Problem), err
	}
	passedOver, err := strconv.Atoi(found)
	d := e.diceFor(student)
	for k := 0; k < min(passedOver, mostDraws) && err == nil; k++ {
		_, err = draw(e.parameters, d)
	}
	if err != nil {
		return Variant{}, err
	}
	return e.drawn(d)
}
