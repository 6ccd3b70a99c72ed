package table

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/matchcover/matchcover/graphfile/internal/heading"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
)

// delimiters holds the separators other than blanks, the likeliest first.
const delimiters = "\t,;|"

// Choose returns a sample of the text in the dialect d, with the likeliest
// separator if d has none. If another fits as well, that is the rival.
func (d Dialect) Choose(text *scan.Source) (best, rival *Sample) {
	head, _ := text.Head()
	if d.Separator = cmp.Or(d.Separator, excelSeparator(head)); d.Separator != "" {
		return d.sampleWithMarks(text), nil
	}
	var bestFit fit
	for sep := range strings.SplitSeq(delimiters, "") {
		if d.Separator = sep; !bytes.Contains(head, []byte(sep)) {
			continue
		}
		s := d.sampleWithMarks(text)
		switch f := s.fit(); {
		case f.split == 0 && len(s.Rows) > 0:
		case best == nil || f.score() > bestFit.score():
			best, bestFit, rival = s, f, nil
		case f.score() == bestFit.score() && rival == nil:
			rival = s
		}
	}
	for _, d.Separator = range []string{"::", "<->", "-->", "->", "=>", "→", "--"} {
		if !d.Lax && (best == nil || 2*bestFit.split < len(best.Rows)) && bytes.Contains(head, []byte(d.Separator)) {
			s := d.sampleWithMarks(text)
			// In "a -> b 3", blanks are the separator and the arrow is a column.
			weighted := s.Rows.Every(1, func(f string) bool { return scan.IsNumber(f[strings.LastIndex(f, " ")+1:]) && strings.Contains(f, " ") })
			if f := s.fit(); f.usual > len(s.Rows)*2/3 && (s.Rows.Width() == 2 && !weighted || d.Separator == "::" && !bytes.Contains(head, []byte(" "))) {
				return s, nil
			}
		}
	}

	d.Separator = Blanks
	spaced := d.sampleWithMarks(text)
	switch f := spaced.fit(); {
	case best == nil, best.Separator == "\t" && mixesBlanks(best.Rows, spaced.Rows):
		return spaced, nil
	case bestFit.named, len(best.Rows) == 0 && len(spaced.Rows) == 0:
	case 2*bestFit.clean < len(best.Rows) && f.score() > bestFit.score():
		return spaced, nil
	case best.Separator != "\t" && f.clean == len(spaced.Rows) && f.usual == len(spaced.Rows) && len(spaced.Rows) > 2:
		rival = spaced
	}
	return best, rival
}

// TopRows bounds the search for a header.
const TopRows = 20

// fit measures how well a separator suits a sample.
type fit struct {
	split int  // rows with two fields or more
	usual int  // of those, the ones with the usual number
	clean int  // and the ones whose first two fields look like single names
	named bool // a row has known column names
}

func (f fit) score() int {
	score := f.split + f.usual + 2*f.clean
	if f.named {
		score += 2
	}
	return score
}

func (s *Sample) fit() (f fit) {
	width := s.Rows.Width()
	for i, r := range s.Rows {
		if len(r.Fields) < 2 {
			continue
		}
		if f.split++; len(r.Fields) == width {
			f.usual++
		}
		if r.Quoted || !looksUnsplit(r.Fields[0], s.Separator[0]) && !looksUnsplit(r.Fields[1], s.Separator[0]) {
			f.clean++
		}
		f.named = f.named || i < TopRows && heading.Best(r.Fields) == heading.Ends
	}
	return f
}

// looksUnsplit reports whether field seems to be several, split by something
// other than sep. In a name, a space follows a comma.
func looksUnsplit(field string, sep byte) bool {
	if n := bracketed([]byte(field)); n != 0 {
		return n < 0
	}
	if _, ok := scan.ParseNumber(field); ok && (sep == ';' || sep == '\t') && !strings.Contains(field, " ") {
		return false
	}
	for i := range len(field) {
		if c := field[i]; c != sep && strings.IndexByte(delimiters, c) >= 0 && (c != ',' || !strings.HasPrefix(field[i:], ", ")) {
			return true
		}
	}
	first, rest, _ := strings.Cut(field, " ")
	second, _, _ := strings.Cut(rest, " ")
	return scan.LeadingDigits(first) == len(first) && scan.LeadingDigits(second) == len(second) && second != "" ||
		strings.Contains(field, " {") && !strings.Contains(field, "}")
}

// mixesBlanks reports whether a file with tabs also has spaces between its
// fields, or runs of tabs that line its columns up.
func mixesBlanks(tabbed, spaced Rows) bool {
	if len(tabbed) != len(spaced) {
		return false
	}
	width, mixed, started := spaced.Width(), false, false
	for i, r := range tabbed {
		byBlanks := spaced[i].Fields
		switch filled := r.Filled(); {
		case len(r.Fields) == 1 && !started:
			// Above the first tab this may be a title, unless it looks like the rest.
			mixed = mixed || len(byBlanks) == width && i+1 < len(tabbed) && tabbed[i+1].Line == r.Line+1
		case len(r.Fields) == 1:
			mixed = mixed || len(byBlanks) > 1
		case len(filled) < 2 || len(byBlanks) < 2:
			started, mixed = true, mixed || len(byBlanks) == width
		case !slices.Equal(filled[:2], byBlanks[:2]):
			return false // A name has a space.
		default:
			started = true
			mixed = mixed || i > 0 && len(byBlanks) == width && (r.Field(0) == "" || r.Field(1) == "") &&
				len(r.Fields) != len(tabbed[0].Fields)
		}
	}
	return mixed
}

// excelSeparator returns the separator of a first line such as "sep=;", or "".
func excelSeparator(head []byte) string {
	line, _, _ := bytes.Cut(head, []byte{'\n'})
	line = bytes.Trim(line, `"`)
	const prefix = "sep="
	if len(line) <= len(prefix) || !bytes.EqualFold(line[:len(prefix)], []byte(prefix)) {
		return ""
	}
	if sep := line[len(prefix)]; sep <= '~' && len(bytes.Trim(line[len(prefix):], string(sep)+" ")) == 0 {
		return string(sep)
	}
	return ""
}
