package edgelist

import (
	"cmp"
	"reflect"
	"slices"

	"github.com/matchcover/matchcover/graphfile/internal/guess"
	"github.com/matchcover/matchcover/graphfile/internal/heading"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/graphfile/internal/sink"
	"github.com/matchcover/matchcover/graphfile/internal/table"
)

// Readings returns the ways to read the text that have anything for them, and
// those by which a result that records no reading may have been made.
func Readings(src *scan.Source, to *sink.Sink, sample *table.Sample) (all []guess.Reading) {
	const mostTops, mostPairs = 6, 6
	r := &reader{Sink: to, Sample: sample, src: src}
	for _, r.Sample = range r.samples() {
		tops := r.tops()
		below := tops[0].header.Line + 1 // The header may have been skipped as a title.
		tops = slices.DeleteFunc(tops, func(t top) bool { return t.score < hopeless && (below == 1 || t.header.Line != below) })
		tops = tops[:min(len(tops), mostTops)]
		if r.Asked.Header != guess.NoHeader {
			if c := findCountLine(r.Rows, r.Rows.Width()); c != nil && c.edges >= int64(len(r.Rows)-len(c.rows))/2 {
				tops = append(tops, top{start: r.Rows[len(c.rows)].Line})
			}
			for _, row := range r.Rows[1:min(len(r.Rows), table.TopRows+1)] {
				if slices.Equal(row.Fields, r.Rows[0].Fields) && tops[0].header.Line > 0 {
					tops = append(tops, top{header: row, start: row.Line + 1})
				}
			}
		}
		for _, t := range tops {
			r.take(t)
			for rank, p := range r.pairs() {
				if r.ends = p.ends; rank < mostPairs || max(p.ends[0], p.ends[1]) < 3 || p.link > heading.None {
					all = append(all, r.reading(t))
				}
			}
		}
	}
	return all
}

// samples returns the different tables that the text can be split into.
func (r *reader) samples() (samples []*table.Sample) {
	plain := r.Dialect
	plain.Marks = ""
	all := []*table.Sample{r.Sample, plain.Sample(r.src)}
	for _, sep := range []string{r.Separator, "\t", ",", ";", "|", table.Blanks} {
		s, _ := table.Dialect{Separator: cmp.Or(r.Given.Separator, sep), Lax: true, Columns: r.Columns}.Choose(r.src)
		all = append(all, s)
	}
	for _, s := range all {
		if s.Rows.Width() > 0 && !slices.ContainsFunc(samples, func(old *table.Sample) bool { return reflect.DeepEqual(old.Rows, s.Rows) }) {
			samples = append(samples, s)
		}
	}
	return samples
}
