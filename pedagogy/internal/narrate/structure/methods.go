// Package structure lists the methods that make use of a problem's shape:
// networks, decomposition, presolve and integers. Each has its narrator in a folder below.
package structure

import (
	"pivotlab/internal/methods/decompose/cutting"
	"pivotlab/internal/methods/network"
	"pivotlab/internal/methods/network/transport"
	"pivotlab/pedagogy/internal/narrate/structure/blocks"
	"pivotlab/pedagogy/internal/narrate/structure/flows"
	"pivotlab/pedagogy/internal/narrate/structure/lattice"
	"pivotlab/pedagogy/internal/narrate/structure/reductions"
	"pivotlab/pedagogy/internal/narrate/structure/rolls"
	"pivotlab/pedagogy/internal/narrate/structure/routes"
	"pivotlab/pedagogy/lesson"
)

// Methods lists the methods.
func Methods() []lesson.Method {
	return []lesson.Method{routes.Method(), flows.Method(), rolls.Method(), blocks.Method(), reductions.Method(), lattice.BranchAndBound(), lattice.Gomory()}
}

// MethodFor returns the method whose own kind of input this is, or "" for an ordinary problem.
func MethodFor(in lesson.Input) string {
	switch in.Structure.(type) {
	case transport.Table:
		return routes.Method().Name
	case network.Graph:
		return flows.Method().Name
	case cutting.Order:
		return rolls.Method().Name
	}
	return ""
}

// Preview shows a method's own kind of input in its own terms. It returns nil
// for an ordinary problem, and for an input that is too large to show.
func Preview(in lesson.Input) []lesson.Block {
	switch s := in.Structure.(type) {
	case transport.Table:
		return routes.Preview(s)
	case network.Graph:
		return flows.Preview(s)
	case cutting.Order:
		return rolls.Preview(s)
	}
	return nil
}
