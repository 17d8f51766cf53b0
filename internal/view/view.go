// Package view holds the values that handlers hand to page templates. They live
// here, and not in package templates, so that their fields are no public promise.
package view
