package sink

import (
	"cmp"

	"github.com/matchcover/matchcover/graphfile/internal/names"
)

// batch holds the ends of edges that wait for their keys. While the parser
// fills one, another goroutine looks up the one before.
type batch struct {
	text []byte
	ends []int32 // of each name in text
	keys []names.Key
	done chan error // not nil while it is being looked up
}

const batchNames, batchBytes = 1 << 14, 1 << 19

// AddNamed is like Add, but the edge may wait for Flush, as may its error.
// Until then, Names must not be used.
func (s *Sink) AddNamed(u, v, weight []byte) error {
	if s.Weight != "" {
		if err := s.weigh(weight, string(u) == string(v)); err != nil {
			return err
		}
	}
	b := s.filling
	b.text = append(append(b.text, u...), v...)
	b.ends = append(b.ends, int32(len(b.text)-len(v)), int32(len(b.text)))
	if s.waiting++; len(b.ends) < batchNames && len(b.text) < batchBytes {
		return nil
	}
	err := s.collect(s.busy)
	s.filling, s.busy, b.done = s.busy, b, make(chan error, 1)
	go func(t *names.Table) { b.done <- b.lookUp(t) }(s.Names)
	return err
}

// Flush adds the edges that wait.
func (s *Sink) Flush() error { return cmp.Or(s.collect(s.busy), s.collect(s.filling)) }

// collect adds the edges of a batch, and empties it.
func (s *Sink) collect(b *batch) (err error) {
	if b.done != nil {
		err = <-b.done
	} else {
		err = b.lookUp(s.Names)
	}
	for i := 0; i < len(b.keys) && err == nil; i += 2 {
		s.waiting--
		err = s.add(b.keys[i], b.keys[i+1])
	}
	*b = batch{text: b.text[:0], ends: b.ends[:0], keys: b.keys[:0]}
	return err
}

func (b *batch) lookUp(t *names.Table) (err error) {
	b.keys, err = t.AppendKeys(b.keys, b.text, b.ends)
	return err
}
