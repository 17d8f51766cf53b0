package web

import (
	"fmt"
	"io"
	"net/http"
	"slices"
	"time"
)

const (
	// largestBody bounds every request. Most handlers take far less.
	largestBody  = 64 << 20
	largestReply = 128 << 20
)

var errReplyTooLarge = failure{status: http.StatusUnprocessableEntity, message: fmt.Sprintf("The answer is larger than the limit of %d MB. The pivotlab command has no such limit.", largestReply>>20)}

// pace is the least that a client must keep up, when it sends and when it reads.
type pace struct {
	grace, longest time.Duration
	bytesPerSecond int
}

func usualPace() pace {
	return pace{grace: 20 * time.Second, longest: 10 * time.Minute, bytesPerSecond: 8 << 10}
}

// deadline returns when the next bytes are due, after so many.
func (p pace) deadline(began time.Time, bytes int) time.Time {
	earned := time.Duration(bytes) * time.Second / time.Duration(p.bytesPerSecond)
	return began.Add(min(p.grace+earned, time.Since(began)+p.grace, p.longest))
}

// send writes a body in pieces, each with its deadline.
func (p pace) send(w http.ResponseWriter, body []byte) (sent int) {
	const piece = 64 << 10
	began, connection := time.Now(), http.NewResponseController(w)
	_ = connection.SetWriteDeadline(p.deadline(began, 0)) // only a real connection has one
	for part := range slices.Chunk(body, piece) {
		n, err := w.Write(part)
		if sent += n; err != nil {
			break
		}
		_ = connection.SetWriteDeadline(p.deadline(began, sent))
	}
	return sent
}

// pacedBody is a request's body, which must keep coming and must fit.
type pacedBody struct {
	io.ReadCloser
	pace       pace
	connection *http.ResponseController
	share      *share
	began      time.Time
	read       int
}

func (p pace) receive(w http.ResponseWriter, body io.ReadCloser, room *share) *pacedBody {
	b := &pacedBody{ReadCloser: http.MaxBytesReader(w, body, largestBody), pace: p, connection: http.NewResponseController(w), share: room, began: time.Now()}
	_ = b.connection.SetReadDeadline(p.deadline(b.began, 0)) // only a real connection has one
	return b
}

func (b *pacedBody) Read(into []byte) (int, error) {
	n, err := b.ReadCloser.Read(into)
	if timeout, ok := err.(interface{ Timeout() bool }); ok && timeout.Timeout() {
		return n, failure{status: http.StatusRequestTimeout, message: fmt.Sprintf(
			"The request came too slowly. It must keep up %d kB a second, never rest for %.0f s, and end within %.0f minutes.", b.pace.bytesPerSecond>>10, b.pace.grace.Seconds(), b.pace.longest.Minutes())}
	} else if err != nil {
		return n, err // at the end net/http lifts the deadline, to watch for a closed connection
	}
	b.read += n
	_ = b.connection.SetReadDeadline(b.pace.deadline(b.began, b.read))
	return n, b.share.grow(b.read)
}
