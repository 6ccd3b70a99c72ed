package main

import (
	"bytes"
	"context"
	"io"
	"io/fs"
	"os"

	"github.com/matchcover/matchcover/graphfile"
	"github.com/matchcover/matchcover/graphfile/result"
)

// readToFit reads the graph of a saved result, and returns the first reading
// that passes check. If none does, the error is that of the first.
//
// A result that records its reading gets that, and then the best, as the graph
// may have been saved anew. One that records none gets the best, and then the
// runners-up.
func (j *job) readToFit(ctx context.Context, saved *result.Saved, check func(*source) error) (*source, error) {
	s, err := j.reading.or(saved.ReadWith).settings()
	if err != nil {
		return nil, err
	}
	var kept *replay
	if j.file == "-" {
		kept = &replay{rest: j.in}
	} else if info, err := os.Stat(j.file); err == nil && info.Mode()&fs.ModeNamedPipe != 0 {
		pipe, err := os.Open(j.file)
		if err != nil {
			return nil, err
		}
		defer pipe.Close()
		kept = &replay{rest: pipe}
	}
	try := func(r graphfile.Reading) (in *source, err error) {
		s := s
		s.Reading = r
		if in, err = j.readWith(ctx, s, kept.again()); err != nil {
			return nil, err
		}
		return in, check(in)
	}

	f := j.reading
	first, note := s.Reading, "does not fit the best reading, but fits this runner-up"
	recorded := saved.ReadAs != nil && f.Format+f.Separator+f.Columns+f.Zeros+f.Decimal == "" && !f.Header && !f.NoHeader && !f.RowNames && !f.NoRowNames
	if recorded {
		first, note = *saved.ReadAs, "does not fit the reading that it records, but fits this one"
	}
	in, err := try(first)
	var others []graphfile.Reading
	switch {
	case err == nil || j.example != "":
	case recorded:
		others = append(others, s.Reading)
		if f := graphfile.Format(first.Format); f == graphfile.JSON || f == graphfile.GEXF || f == graphfile.DL {
			others = append(others, graphfile.Reading{Format: first.Format, Lax: true}) // An earlier release read these so.
		}
	case saved.ReadAs == nil:
		others = j.runnersUp(ctx, s, kept)
	}
	for _, r := range others {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if kept != nil && kept.lost || in != nil && r == in.Report.Reading {
			continue
		}
		if other, err := try(r); err == nil {
			if r.Lax {
				other.how += ", with the format's rules relaxed"
			}
			j.showWarnings(other)
			j.note("warning: %s %s: %s", nameOf(j.result), note, other.how)
			return other, nil
		}
	}
	if in != nil {
		j.showWarnings(in)
	}
	return in, err
}

func (j *job) runnersUp(ctx context.Context, s graphfile.Settings, kept *replay) []graphfile.Reading {
	if kept != nil {
		return s.RunnersUp(ctx, kept.again())
	}
	f, err := os.Open(j.file)
	if err != nil {
		return nil // The first reading has said so.
	}
	defer f.Close()
	return s.RunnersUp(ctx, f)
}

// replay keeps what is read from a stream, up to a limit, to read it again.
type replay struct {
	rest io.Reader
	text []byte
	lost bool // the limit was passed
}

// again returns the stream from its start, or nil if r is nil.
func (r *replay) again() io.Reader {
	if r == nil {
		return nil
	}
	return io.MultiReader(bytes.NewReader(r.text), io.TeeReader(r.rest, r))
}

func (r *replay) Write(p []byte) (int, error) {
	const most = 256 << 20
	if r.lost = r.lost || len(r.text)+len(p) > most; r.lost {
		r.text = nil
	} else {
		r.text = append(r.text, p...)
	}
	return len(p), nil
}
