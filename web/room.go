package web

import (
	"fmt"
	"net/http"
	"sync"
)

const (
	// freeBytes is the size of a body or a reply that is never refused for want of room.
	freeBytes = 256 << 10
	// roomBytes is what all the larger ones may hold together. One client may have half.
	roomBytes = 256 << 20
)

var errNoRoom = failure{status: http.StatusServiceUnavailable, message: fmt.Sprintf(
	"The server is at its limit of %d MB of uploads and downloads under way, or of half that for one address. Please try again in a moment.", roomBytes>>20)}

// transferRoom counts the memory that large uploads and downloads hold. The zero value is empty.
type transferRoom struct {
	mutex    sync.Mutex
	held     int
	byClient map[string]int
}

// take changes what a client holds. Giving back always succeeds.
func (room *transferRoom) take(client string, bytes int) bool {
	room.mutex.Lock()
	defer room.mutex.Unlock()
	own := room.byClient[client] + bytes
	if room.held+bytes > roomBytes || own > roomBytes/2 {
		return false
	}
	if room.byClient == nil {
		room.byClient = map[string]int{}
	}
	if room.held, room.byClient[client] = room.held+bytes, own; own == 0 {
		delete(room.byClient, client)
	}
	return true
}

func (room *transferRoom) taken() int {
	room.mutex.Lock()
	defer room.mutex.Unlock()
	return room.held
}

// share is one transfer's part of the room.
type share struct {
	room   *transferRoom
	client string
	held   int
}

func (room *transferRoom) shareFor(r *http.Request) *share {
	return &share{room: room, client: clientAddress(r)}
}

// grow makes room for a transfer of this size.
func (s *share) grow(size int) error {
	if more := size - freeBytes - s.held; more > 0 {
		if !s.room.take(s.client, more) {
			return errNoRoom
		}
		s.held += more
	}
	return nil
}

func (s *share) release() {
	if s.held > 0 {
		s.room.take(s.client, -s.held)
	}
}
