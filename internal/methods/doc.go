// Package methods only groups the classroom methods that lessons step through,
// and the exact geometry and algebra that they share.
//
// They belong to the solver layer: mathematics, with no prose and no drawing.
// Their traces hold whatever a narrator needs and change with the lessons, so
// they are kept out of the public packages under solver.
package methods
