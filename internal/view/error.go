package view

// Error is a page that says only what went wrong.
type Error struct {
	Title, Message string
	// RequestID finds the request in the server's log.
	RequestID string
}
