// Package seq makes new slices from old ones, in the ways that package slices leaves out.
package seq

// Map returns f of each item.
func Map[T, U any](items []T, f func(T) U) []U {
	return Of(len(items), func(k int) U { return f(items[k]) })
}

// Of returns f(0), …, f(n − 1).
func Of[T any](n int, f func(k int) T) []T {
	items := make([]T, n)
	for k := range items {
		items[k] = f(k)
	}
	return items
}

// Keep returns the items that pass the test.
func Keep[T any](items []T, test func(T) bool) []T {
	var kept []T
	for _, item := range items {
		if test(item) {
			kept = append(kept, item)
		}
	}
	return kept
}

// Where returns the indices below n that pass the test.
func Where(n int, test func(k int) bool) []int {
	var found []int
	for k := range n {
		if test(k) {
			found = append(found, k)
		}
	}
	return found
}
