package metrics_test

import (
	"fmt"
	"net/http"
	"strings"
	"time"

	"pivotlab/internal/metrics"
)

func ExampleRequests() {
	var (
		requests metrics.Requests
		text     strings.Builder
	)
	requests.Add(http.MethodGet, "/steps", http.StatusOK, 9000, 4*time.Millisecond)
	requests.Add(http.MethodGet, "/steps", http.StatusOK, 9000, 30*time.Millisecond)
	requests.Write(&text)
	for line := range strings.Lines(text.String()) {
		if strings.Contains(line, "status=") || strings.Contains(line, `le="0.01"`) {
			fmt.Print(line)
		}
	}
	// Output:
	// pivotlab_requests_total{method="GET",route="/steps",status="200"} 2
	// pivotlab_request_duration_seconds_bucket{method="GET",route="/steps",le="0.01"} 1
}
