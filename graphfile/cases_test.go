package graphfile

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/graphfile/internal/scan"
)

// readCase is a text and what reading it must give.
type readCase struct {
	name string
	text string
	with Settings
	path string // only its extension matters

	want    string // the graph, as render writes it
	warning string // a part of the only warning, or empty if there is none
	report  string // the whole report, if not empty

	fault string // a part of the error, or empty if there is none
}

// render lists the edges as "a~b" or "a~b=0.5", then the isolated nodes, split by "; ".
func render(f *File) string {
	if f.Points != nil {
		return renderPoints(f)
	}
	var parts []string
	for _, e := range graph.EdgesOf(f.Graph.Edges()) {
		edge := e.From().(Node).String() + "~" + e.To().(Node).String()
		if w, ok := f.Weight(e.To().ID(), e.From().ID()); ok {
			edge += fmt.Sprint("=", w)
		}
		parts = append(parts, edge)
	}
	for _, n := range graph.NodesOf(f.Graph.Nodes()) {
		if f.Graph.From(n.ID()).Len() == 0 {
			parts = append(parts, n.(Node).String())
		}
	}
	return strings.Join(parts, "; ")
}

// runCases reads each text whole, and again a byte at a time.
func runCases(t *testing.T, cases []readCase) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			f, err := c.with.read(t.Context(), strings.NewReader(c.text), c.path, scan.DefaultLimits())
			c.check(t, f, err)
			if !t.Failed() {
				f, err = c.with.read(t.Context(), iotest.OneByteReader(strings.NewReader(c.text)), c.path, scan.DefaultLimits())
				c.check(t, f, err)
			}
		})
	}
}

func (c readCase) check(t *testing.T, f *File, err error) {
	t.Helper()
	checkOutcome(t, f, err)
	if err != nil {
		if c.fault == "" || !strings.Contains(err.Error(), c.fault) {
			t.Errorf("got error %q, want %q", err, c.fault+c.want)
		}
		return
	}
	if c.fault != "" {
		t.Errorf("got %.200q (%v), want error %q", render(f), f.Report, c.fault)
		return
	}
	if got := render(f); got != c.want {
		t.Errorf("got %.200q (%v), want %.200q", got, f.Report, c.want)
	}
	if w := f.Report.Warnings; c.warning == "" && len(w) > 0 || c.warning != "" && (len(w) != 1 || !strings.Contains(w[0], c.warning)) {
		t.Errorf("got warnings %q, want %q", w, c.warning)
	}
	if c.report != "" && f.Report.String() != c.report {
		t.Errorf("got report %q, want %q", f.Report, c.report)
	}
}

// checkOutcome checks what holds for any input at all.
func checkOutcome(t *testing.T, f *File, err error) {
	t.Helper()
	var messages []string
	if err != nil {
		if !errors.As(err, new(*Error)) || f != nil {
			t.Fatalf("got %v with the error %#v, want only an *Error", f, err)
		}
		messages = []string{err.Error()}
	} else {
		messages = append(slices.Clone(f.Report.Warnings), f.Report.String())
		checkNodes(t, f)
	}
	for _, m := range messages {
		if strings.ContainsFunc(m, unicode.IsControl) {
			t.Errorf("the message %q has a control character", m)
		}
	}
}

func checkNodes(t *testing.T, f *File) {
	t.Helper()
	for _, n := range graph.NodesOf(f.Graph.Nodes()) {
		if found := f.Lookup(n.(Node).String()); found != n {
			t.Errorf("Lookup(%q) = %v, want node %d", n, found, n.ID())
		}
	}
	if f.Report.Repeats < 0 {
		t.Errorf("got %d repeats", f.Report.Repeats)
	}
	for _, e := range graph.EdgesOf(f.Graph.Edges()) {
		sides := [2]int{e.From().(Node).Side(), e.To().(Node).Side()}
		if f.Report.TwoMode && sides != [2]int{1, 2} || !f.Report.TwoMode && sides != [2]int{} {
			t.Errorf("the edge %v joins the sides %v", e, sides)
		}
	}
}
