// Package sink gathers what a parser finds (names, edges, weights, attributes
// and doubts) and makes a compact graph of it.
package sink

import (
	"context"

	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/guess"
	"github.com/matchcover/matchcover/graphfile/internal/names"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/internal/text"
)

// Options is what the caller asks of any format.
type Options struct {
	Ctx            context.Context
	Limits         scan.Limits
	TwoMode        bool   // a parser sets it too, if the file says so
	Weight         string // the column or attribute to weigh edges by, if any
	Minimize       bool
	Attributes     bool
	EdgeAttributes bool
	Asked          guess.Asked
	Given          guess.Reading
	Recorded       bool   // Given is that of an earlier report, so what it leaves out was not done
	Ext            string // the file's extension, as in scan.Start
}

// Sink holds a file's edges as pairs of keys, since a node's ID is not known
// until all the names are.
type Sink struct {
	Options
	Names *names.Table

	// What a parser says of the file.
	SideNames   [2]string
	Typed       bool // people typed the names, so two spellings may mean one node
	Directed    bool
	Labels      bool
	StoredZeros int
	Warnings    []string
	Layout      guess.Layout

	// Lone holds nodes that exist with or without an edge, by the end of an
	// edge that they would be. That matters only to a two-mode file.
	Lone [2][]names.Key

	// Last holds the newest edges, and a fast parser may fill it to its
	// capacity. Edges are in chunks so that growth copies nothing.
	Last  []Edge
	full  [][]Edge
	count int // of the edges in full

	filling, busy *batch
	waiting       int // the edges in those

	Weights     weights
	attributes  attributes
	edgeColumns map[string]*edgeColumn
	edgeFailure error // why edgeColumns is not whole
}

// Edge is the two ends of an edge.
type Edge [2]names.Key

// New returns an empty sink.
func New(o Options) *Sink {
	return &Sink{Options: o, Names: names.NewTable(o.Limits), SideNames: [2]string{"left", "right"}, filling: new(batch), busy: new(batch),
		edgeColumns: make(map[string]*edgeColumn)}
}

// Warn records a warning about a line, or about the whole file if line is 0.
func (s *Sink) Warn(line int, format string, args ...any) {
	s.Warnings = append(s.Warnings, fault.At(line, format, args...).Error())
}

// WarnOf warns of the lines in t, if any. The format's first verb takes their
// number with the noun.
func (s *Sink) WarnOf(t fault.Tally, format, noun string, args ...any) {
	if t.Count > 0 {
		s.Warn(t.First, format, append([]any{text.Count(t.Count, noun)}, args...)...)
	}
}

// WarnOfMoreGraphs is for a second graph that starts on the given line.
func (s *Sink) WarnOfMoreGraphs(line int) {
	s.Warn(line, "the file holds more than one graph, and only the first was read")
}

// Edges returns the number of edges so far, with loops and repeats.
func (s *Sink) Edges() int { return s.count + len(s.Last) + s.waiting }

func (s *Sink) entries() int { return s.Edges() + len(s.Lone[0]) + len(s.Lone[1]) }

// CheckRoom returns an error unless n more entries are within the limit.
func (s *Sink) CheckRoom(n int64) error {
	if n > int64(s.Limits.Entries-s.entries()) {
		return fault.OverLimit(s.Limits.Entries, "edges, counting repeats")
	}
	return nil
}

// Add adds an edge with its weight, which is ignored unless weights were asked for.
func (s *Sink) Add(u, v names.Key, weight []byte) error {
	if s.Weight != "" {
		if err := s.weigh(weight, u == v); err != nil {
			return err
		}
	}
	return s.add(u, v)
}

func (s *Sink) add(u, v names.Key) error {
	err := s.MakeRoom()
	if err == nil {
		s.Last = append(s.Last, Edge{u, v})
	}
	return err
}

// MakeRoom leaves Last with room for an edge.
func (s *Sink) MakeRoom() error {
	if len(s.Last) < cap(s.Last) {
		return nil
	}
	return s.grow()
}

// grow starts a new chunk, which does not reach past the limit.
func (s *Sink) grow() error {
	const smallest, largest = 64, 1 << 16
	room := s.Limits.Entries - s.entries() + s.waiting
	if room < 1 {
		return s.CheckRoom(1)
	}
	s.full, s.count, s.Last = append(s.full, s.Last), s.count+len(s.Last), nil
	s.Last = make([]Edge, 0, min(max(s.count, smallest), largest, room))
	return nil
}

// AddRange adds the n nodes whose names are the numbers from first.
func (s *Sink) AddRange(end int, first names.Key, n int) {
	s.Lone[end] = make([]names.Key, n)
	for i := range n {
		s.Lone[end][i] = first + names.Key(i)
	}
}

// Rename replaces each key at one end of the edges, and of the lone nodes.
func (s *Sink) Rename(end int, to func(names.Key) names.Key) {
	for i, k := range s.Lone[end] {
		s.Lone[end][i] = to(k)
	}
	for chunk := range s.Chunks {
		for i := range chunk {
			chunk[i][end] = to(chunk[i][end])
		}
	}
}

// Chunks yields the edges, to read or to change, until the context is cancelled.
func (s *Sink) Chunks(yield func([]Edge) bool) {
	for _, chunk := range s.full {
		if s.Ctx.Err() != nil || !yield(chunk) {
			return
		}
	}
	yield(s.Last)
}
