package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// asCommand, if set, makes the test binary act as the command.
const asCommand = "MATCHCOVER_TEST_AS_COMMAND"

func TestMain(m *testing.M) {
	if os.Getenv(asCommand) != "" {
		main()
	}
	os.Exit(m.Run())
}

// outcome is what a user sees of one run.
type outcome struct {
	t        *testing.T
	args     []string
	code     int
	out, err string
}

func command(t *testing.T, stdin string, args ...string) outcome {
	var out, err strings.Builder
	code := run(t.Context(), args, console{strings.NewReader(stdin), &out, &err})
	return outcome{t, args, code, out.String(), err.String()}
}

// succeeds checks for exit code 0, and for each part in standard output.
func (o outcome) succeeds(parts ...string) outcome {
	o.t.Helper()
	if o.code != exitOK {
		o.t.Fatalf("%q: exit code %d: %s", o.args, o.code, o.err)
	}
	o.contains(o.out, parts)
	return o
}

// fails checks for the exit code, and for one line that has each part.
func (o outcome) fails(code int, parts ...string) {
	o.t.Helper()
	if o.code != code || strings.Count(o.err, "\n") != 1 || o.out != "" {
		o.t.Errorf("%q: got exit code %d, output %q and errors %q, want %d and one line", o.args, o.code, o.out, o.err, code)
	}
	o.contains(o.err, parts)
}

func (o outcome) contains(text string, parts []string) {
	o.t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			o.t.Errorf("%q: %q is not in\n%s", o.args, part, text)
		}
	}
}

// printed holds the documented keys, apart from the types that verify uses.
type printed struct {
	Version      int `json:"format_version"`
	Nodes, Edges int
	Weight       float64

	CoverNumber         int `json:"cover_number"`
	Matchings           [][][2]string
	Isolated, Uncovered []string
	Priority            float64

	D, A, C    []string
	Components [][]string
	Matching   [][2]string

	Blocks        [][]string
	Always, Never [][2]string

	MaxLoad int `json:"max_load"`
	Stars   []struct {
		Center string
		Ends   []string
	}
}

func (o outcome) json() printed {
	o.t.Helper()
	var p printed
	if err := json.Unmarshal([]byte(o.succeeds().out), &p); err != nil || p.Version != 1 {
		o.t.Fatalf("%q: got version %d and error %v", o.args, p.Version, err)
	}
	return p
}

func tempFile(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func contents(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}
