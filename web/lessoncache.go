package web

import (
	"container/list"
	"context"
	"sync"
)

// cacheSize is roughly how many bytes the cached lessons may take.
const cacheSize = 64 << 20

// lessonCache keeps the lessons most recently used.
type lessonCache struct {
	mu    sync.Mutex
	byKey map[string]*list.Element
	order list.List // of cached, the most recent first
	size  int
	// making has a channel for each lesson under way, which closes when it is done.
	making map[string]chan struct{}
}

type cached struct {
	taught
	key  string
	size int
}

func newLessonCache() *lessonCache {
	return &lessonCache{byKey: map[string]*list.Element{}, making: map[string]chan struct{}{}}
}

// find returns the lesson, and makes it if need be. A class that opens one link together waits for one making.
func (c *lessonCache) find(ctx context.Context, key string, teach func() (taught, error)) (taught, error) {
	if t, found := c.get(key); found {
		return t, nil
	}
	if other, done := c.begin(key); other == nil {
		defer done()
	} else {
		select {
		case <-other:
		case <-ctx.Done():
			return taught{}, ctx.Err()
		}
	}
	if t, found := c.get(key); found {
		return t, nil
	}
	t, err := teach()
	if err == nil {
		c.put(key, t)
	}
	return t, err
}

// begin returns the channel of another's making, or else the function that ends our own.
func (c *lessonCache) begin(key string) (other <-chan struct{}, done func()) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if other, found := c.making[key]; found {
		return other, nil
	}
	c.making[key] = make(chan struct{})
	return nil, func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		close(c.making[key])
		delete(c.making, key)
	}
}

func (c *lessonCache) get(key string) (taught, bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	element, found := c.byKey[key]
	if !found {
		return taught{}, false
	}
	c.order.MoveToFront(element)
	return element.Value.(cached).taught, true
}

func (c *lessonCache) put(key string, t taught) {
	entry := cached{t, key, t.bytes() + 2*len(key)}
	c.mu.Lock()
	defer c.mu.Unlock()
	if _, found := c.byKey[key]; found || entry.size > cacheSize {
		return
	}
	c.byKey[key] = c.order.PushFront(entry)
	for c.size += entry.size; c.size > cacheSize; {
		oldest := c.order.Remove(c.order.Back()).(cached)
		delete(c.byKey, oldest.key)
		c.size -= oldest.size
	}
}

// bytes estimates the lesson's memory, by a formula fitted to the gallery and to
// dense problems. An entry of a tableau grows as long as a determinant of the data.
func (t taught) bytes() int {
	const besides, perEntry, digitsPerByte = 64 << 10, 16, 4
	digits := 1
	for _, row := range t.Problem.Rows {
		for _, term := range row.Terms {
			digits = max(digits, term.Coefficient.Digits())
		}
	}
	rows, variables := len(t.Problem.Rows)+2, len(t.Problem.Variables)
	return besides + len(t.Steps)*rows*(rows+variables)*(perEntry+digits*min(rows, variables)/digitsPerByte)
}
