package cli

import (
	"bufio"
	"bytes"
	"context"
	"io"
	"net/http"
	"regexp"
	"strings"
	"testing"
)

func TestStatusesAndMessages(t *testing.T) {
	const problem = "max 3x1 + 5x2\nx1 <= 4\n2x2 <= 12\n3x1 + 2x2 <= 18\nx1, x2 >= 0\n"
	for _, c := range []struct {
		args, input string
		status      int
		says        string
	}{
		{"solve - --json", problem, 0, `"objective":"36"`},
		{"solve -", "max x\nx <= 1\nx >= 2\n", 0, "Infeasible"},
		{"solve -", "max x\nx <= <= 1\n", 1, "-:2:"},
		{"solve no-such-file", "", 1, "no-such-file"},
		{"solve", "", 2, "expected one FILE"},
		{"solve - --fast", problem, 2, "unknown flag"},
		{"help resolve", "", 2, "unknown command"},
		{"help solve", "", 0, "--certify"},
		{"check -", "{version: 1, story: Words., generate: {}, questions: [{id: q, ask: formulation}]}", 1, "-:1:68: Students would see the story alone"},
		{"resolve", "", 2, "unknown command"},
		{"steps -", problem, 0, "The maximum is z = 36, at x1 = 2 and x2 = 6."},
		{"steps - --format json --rule bland", problem, 0, `"entering":"x1","leaving":"s1","point":{"x1":"4","x2":"0"},"objective":"12"`},
		{"steps - --notation dictionary --set slack=w", problem, 0, "Solve the w2 line for x2"},
		{"steps - --decimals", problem, 0, "0.333…"},
		{"steps - --method primal", "max x\nx >= 2\nx <= 5\n", 1, "--method two-phase"},
		{"steps - --method guess", problem, 2, "There is no method called “guess”"},
		{"steps - --set gamma=1", problem, 2, "no setting called “gamma”"},
		{"steps - --set gamma", problem, 2, "NAME=VALUE"},
		{"steps - --format doc", problem, 2, "unknown format"},
		{"steps - --time-limit 1ns", problem, 1, "time limit"},
		{"convert - --to mps", problem, 0, "ENDATA"},
		{"convert - --to doc", problem, 2, "unknown target"},
		{"methods primal", "", 0, "--set rule=dantzig|bland"},
		{"generate --whole --denominator 4", "", 2, "--denominator and --whole cannot be used together"},
		{"version", "", 0, "pivotlab "},
		{"serve --addr nowhere", "", 1, "--addr"},
	} {
		var out bytes.Buffer
		status := run(t.Context(), strings.Fields(c.args), strings.NewReader(c.input), &out, &out)
		if status != c.status || !strings.Contains(out.String(), c.says) {
			t.Errorf("%s: status %d, not %d, or no %q in:\n%.600s", c.args, status, c.status, c.says, &out)
		}
	}
}

func TestWithNoCommandItServesUntilInterrupted(t *testing.T) {
	inEmptyFolder(t)
	t.Setenv("PIVOTLAB_ADDR", "127.0.0.1:0")
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	printed, out := io.Pipe()
	status := make(chan int)
	go func() {
		defer close(status)
		code := run(ctx, nil, nil, out, io.Discard)
		out.Close()
		status <- code
	}()
	line, _ := bufio.NewReader(printed).ReadString('\n')
	printed.Close() // or the next line would wait for a reader
	reply, err := http.Get(regexp.MustCompile(`http://\S+`).FindString(line) + "/healthz")
	if err != nil {
		t.Fatalf("%q: %v", line, err)
	}
	reply.Body.Close()
	interrupt()
	if code := <-status; reply.StatusCode != http.StatusOK || code != 0 {
		t.Errorf("health %d, exit status %d", reply.StatusCode, code)
	}
}

func TestControlCharactersDoNotReachATerminal(t *testing.T) {
	var shown bytes.Buffer
	terminal := &withoutControls{out: &shown}
	for _, b := range []byte("x\x1b[2J\u009b£≤\t1\n") {
		if _, err := terminal.Write([]byte{b}); err != nil {
			t.Fatal(err)
		}
	}
	if shown.String() != "x?[2J¿£≤\t1\n" {
		t.Errorf("%q", &shown)
	}
}
