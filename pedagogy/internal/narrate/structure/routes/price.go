package routes

import (
	"pivotlab/internal/methods/network/transport"
	"pivotlab/pedagogy/lesson"
	"pivotlab/solver/rational"
)

// price writes 3, M or 3 − 2M.
func price(p transport.Price) lesson.Math {
	m := rational.Int(int64(p.M))
	switch {
	case p.M == 0:
		return lesson.Exact{Value: p.Plain}
	case p.M > 0:
		return lesson.Sum{}.Plus(m, lesson.Name("M")).Plus(p.Plain, nil).Math()
	}
	return lesson.Sum{}.Plus(p.Plain, nil).Plus(m, lesson.Name("M")).Math()
}

// term is price, bracketed unless it can follow a sign as it is.
func term(p transport.Price) lesson.Math {
	if p.Sign() < 0 || p.M != 0 && !p.Plain.IsZero() {
		return lesson.Bracketed(price(p))
	}
	return price(p)
}

func u(row int) lesson.Math    { return lesson.M("u_#1", row+1) }
func v(column int) lesson.Math { return lesson.M("v_#1", column+1) }

// derivation writes how a basic cell gives one more of u and v.
func derivation(t transport.Table, w transport.Potentials, link transport.Link) lesson.Math {
	found, known := v(link.Column), w.U[link.Row]
	if link.FindsRow {
		found, known = u(link.Row), w.V[link.Column]
	}
	return lesson.M("#1 = #2", found, subtraction(t.Cost(link.Cell), known))
}

// subtraction writes a − b and its result, unless that would only say it again.
func subtraction(a, b transport.Price) lesson.Math {
	if a.M > 0 && a.Plain.IsZero() && b.M == 0 && b.Sign() > 0 {
		return price(a.Sub(b))
	}
	return lesson.M("#1 - #2 = #3", price(a), term(b), price(a.Sub(b)))
}

// reduction writes how a cell's reduced cost comes about.
func reduction(t transport.Table, w transport.Potentials, c transport.Cell) lesson.Math {
	return lesson.M("#1 - #2 - #3 = #4", price(t.Cost(c)), term(w.U[c.Row]), term(w.V[c.Column]), price(w.Reduced(c)))
}
