// Package metrics counts requests, and writes Prometheus's text format.
//
// The client libraries work while the program starts, which every command would
// pay for, and the server needs only counters, gauges and one histogram.
package metrics

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"sync"
	"time"
)

// ContentType is that of the text format.
const ContentType = "text/plain; version=0.0.4; charset=utf-8"

// bounds are the upper ends of the histogram's buckets, in seconds.
var bounds = [...]float64{0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10}

// Requests holds the figures of each route. The zero value is ready, and may be shared between goroutines.
type Requests struct {
	mutex  sync.Mutex
	routes map[route]*tally
}

type route struct{ method, pattern string }

type tally struct {
	byStatus     map[int]int
	within       [len(bounds)]int
	count, bytes int
	seconds      float64
}

// Add counts a request. The method and the pattern must come from a fixed list, and be printable ASCII.
func (r *Requests) Add(method, pattern string, status, bytes int, took time.Duration) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.routes == nil {
		r.routes = map[route]*tally{}
	}
	t := r.routes[route{method, pattern}]
	if t == nil {
		t = &tally{byStatus: map[int]int{}}
		r.routes[route{method, pattern}] = t
	}
	t.byStatus[status]++
	t.count, t.bytes, t.seconds = t.count+1, t.bytes+bytes, t.seconds+took.Seconds()
	for k, bound := range bounds {
		if took.Seconds() <= bound {
			t.within[k]++
		}
	}
}

// Write writes the figures. w should be a buffer, since counting waits for it.
func (r *Requests) Write(w io.Writer) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	routes := slices.SortedFunc(maps.Keys(r.routes), func(a, b route) int {
		return cmp.Or(cmp.Compare(a.pattern, b.pattern), cmp.Compare(a.method, b.method))
	})
	family := func(name, kind, help string, write func(name, labels string, t *tally)) {
		describe(w, name, kind, help)
		for _, route := range routes {
			write(name, fmt.Sprintf("method=%q,route=%q", route.method, route.pattern), r.routes[route])
		}
	}
	family("pivotlab_requests_total", "counter", "Requests answered.", func(name, labels string, t *tally) {
		for _, status := range slices.Sorted(maps.Keys(t.byStatus)) {
			fmt.Fprintf(w, "%s{%s,status=\"%d\"} %d\n", name, labels, status, t.byStatus[status])
		}
	})
	family("pivotlab_response_bytes_total", "counter", "Bytes of the bodies sent.", func(name, labels string, t *tally) {
		fmt.Fprintf(w, "%s{%s} %d\n", name, labels, t.bytes)
	})
	family("pivotlab_request_duration_seconds", "histogram", "Time from a request's header to its last byte sent.", func(name, labels string, t *tally) {
		for k, bound := range bounds {
			fmt.Fprintf(w, "%s_bucket{%s,le=\"%g\"} %d\n", name, labels, bound, t.within[k])
		}
		fmt.Fprintf(w, "%[1]s_bucket{%[2]s,le=\"+Inf\"} %[3]d\n%[1]s_sum{%[2]s} %[4]g\n%[1]s_count{%[2]s} %[3]d\n", name, labels, t.count, t.seconds)
	})
}

// Gauge writes one present value.
func Gauge(w io.Writer, name, help string, value int64) {
	describe(w, name, "gauge", help)
	fmt.Fprintln(w, name, value)
}

func describe(w io.Writer, name, kind, help string) {
	fmt.Fprintf(w, "# HELP %[1]s %[2]s\n# TYPE %[1]s %[3]s\n", name, help, kind)
}
