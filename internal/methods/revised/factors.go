package revised

import (
	"slices"

	"pivotlab/internal/methods/geometry"
	"pivotlab/internal/methods/linear"
	"pivotlab/solver/rational"
)

// Form is how the method keeps the basis matrix B between pivots.
type Form string

// The forms. The empty form is Inverse.
const (
	Inverse Form = "inverse" // B⁻¹ in full, updated by row operations
	EtaFile Form = "eta"     // B = E₁E₂…Eₖ, with one more factor for each pivot
	LU      Form = "lu"      // PB = LU, factored afresh after each pivot
)

// Eta is the identity matrix with one column replaced.
type Eta struct {
	Position int
	Column   []rational.Number
}

// Factors stands for B. Only the fields of its Form are set. It is immutable.
type Factors struct {
	Form    Form
	Inverse [][]rational.Number
	Etas    []Eta
	// Row i of LU is row Order[i] of B. L has ones on its diagonal.
	L, U  [][]rational.Number
	Order []int
}

// Solved is the solution of a system in B, with the vectors met on the way.
type Solved struct {
	// Stages holds the vector after each eta matrix, in the order of use, or
	// that after the first of the two triangular systems.
	Stages [][]rational.Number
	Result []rational.Number
}

func identity(m int) [][]rational.Number {
	rows := make([][]rational.Number, m)
	for i := range rows {
		rows[i] = geometry.Unit(m, i)
	}
	return rows
}

func transposed(square [][]rational.Number) [][]rational.Number {
	turned := identity(len(square))
	for i, row := range square {
		for j, entry := range row {
			turned[j][i] = entry
		}
	}
	return turned
}

// identityFactors stands for B = I.
func identityFactors(form Form, m int) Factors {
	switch form {
	case EtaFile:
		return Factors{Form: form}
	case LU:
		return factorLU(identity(m))
	default:
		return Factors{Form: Inverse, Inverse: identity(m)}
	}
}

// updated returns the factors after the column at a position is replaced by
// one whose direction B⁻¹a is d. basis is the new B.
func (f Factors) updated(position int, d []rational.Number, basis [][]rational.Number) Factors {
	switch f.Form {
	case EtaFile:
		f.Etas = append(slices.Clip(f.Etas), Eta{position, d})
	case LU:
		return factorLU(basis)
	default:
		unit := linear.Scaled(d[position].Inv(), f.Inverse[position])
		f.Inverse = slices.Clone(f.Inverse)
		for i, row := range f.Inverse {
			f.Inverse[i] = linear.Along(row, d[i].Neg(), unit)
		}
		f.Inverse[position] = unit
	}
	return f
}

// factorLU eliminates from the top, and swaps rows only to avoid a zero pivot:
// exact arithmetic has no rounding to guard against.
func factorLU(basis [][]rational.Number) Factors {
	m := len(basis)
	f := Factors{Form: LU, U: slices.Clone(basis)}
	for i := range m {
		f.L, f.Order = append(f.L, make([]rational.Number, m)), append(f.Order, i)
	}
	for k := range m {
		r := k + slices.IndexFunc(f.U[k:], func(row []rational.Number) bool { return !row[k].IsZero() })
		f.U[k], f.U[r], f.L[k], f.L[r], f.Order[k], f.Order[r] = f.U[r], f.U[k], f.L[r], f.L[k], f.Order[r], f.Order[k]
		f.L[k][k] = rational.Int(1)
		for i := k + 1; i < m; i++ {
			f.L[i][k] = f.U[i][k].Div(f.U[k][k])
			f.U[i] = linear.Along(f.U[i], f.L[i][k].Neg(), f.U[k])
		}
	}
	return f
}

// solve solves Bd = a.
func (f Factors) solve(a []rational.Number) Solved {
	var s Solved
	switch f.Form {
	case EtaFile:
		s.Result = a
		for _, eta := range f.Etas {
			share := s.Result[eta.Position].Div(eta.Column[eta.Position])
			s.Result = linear.Along(s.Result, share.Neg(), eta.Column)
			s.Result[eta.Position] = share
			s.Stages = append(s.Stages, s.Result)
		}
	case LU:
		ordered := make([]rational.Number, len(a))
		for i, from := range f.Order {
			ordered[i] = a[from]
		}
		half := substitute(f.L, ordered, true)
		s = Solved{[][]rational.Number{half}, substitute(f.U, half, false)}
	default:
		s.Result = times(f.Inverse, a)
	}
	return s
}

// solveTransposed solves yᵀB = cᵀ.
func (f Factors) solveTransposed(c []rational.Number) Solved {
	var s Solved
	switch f.Form {
	case EtaFile:
		s.Result = c
		for _, eta := range slices.Backward(f.Etas) {
			y, own := slices.Clone(s.Result), s.Result[eta.Position]
			y[eta.Position] = rational.Number{}
			y[eta.Position] = own.Sub(rational.Dot(y, eta.Column)).Div(eta.Column[eta.Position])
			s.Result, s.Stages = y, append(s.Stages, y)
		}
	case LU:
		half := substitute(transposed(f.U), c, true)
		s = Solved{[][]rational.Number{half}, make([]rational.Number, len(c))}
		for i, value := range substitute(transposed(f.L), half, false) {
			s.Result[f.Order[i]] = value
		}
	default:
		s.Result = times(transposed(f.Inverse), c)
	}
	return s
}

func times(matrix [][]rational.Number, x []rational.Number) []rational.Number {
	product := make([]rational.Number, len(matrix))
	for i, row := range matrix {
		product[i] = rational.Dot(row, x)
	}
	return product
}

// substitute solves a lower triangular system from the top, or an upper one from the bottom.
func substitute(triangle [][]rational.Number, b []rational.Number, lower bool) []rational.Number {
	x := make([]rational.Number, len(b))
	for k := range b {
		i := k
		if !lower {
			i = len(b) - 1 - k
		}
		x[i] = b[i].Sub(rational.Dot(triangle[i], x)).Div(triangle[i][i])
	}
	return x
}
