// Package document passes on the names of pivotlab/internal/document.
package document

import "pivotlab/internal/document"

// Value is one node of a document.
type Value = document.Value

// Kind is the shape of a value.
type Kind = document.Kind

// The kinds, and the limit on a document's size.
const (
	Empty    = document.Empty
	Text     = document.Text
	List     = document.List
	Map      = document.Map
	MaxBytes = document.MaxBytes
)

// The functions.
var (
	Read    = document.Read
	TextOf  = document.TextOf
	ListOf  = document.ListOf
	Fold    = document.Fold
	Capital = document.Capital
	Offer   = document.Offer
)
