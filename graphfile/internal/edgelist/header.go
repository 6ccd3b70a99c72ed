package edgelist

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/guess"
	"github.com/matchcover/matchcover/graphfile/internal/heading"
	"github.com/matchcover/matchcover/graphfile/internal/matrix"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/graphfile/internal/table"
)

// The points for a row as the header. With none, it is as likely an edge.
const (
	anyRow      = -4 // Most rows are edges.
	comesBack   = -4 // for each of two words that the rows below have too
	standsAlone = 3  // None does, though other names recur.
	overNumbers = 7  // Text stands above a column of numbers,
	namesThem   = 5  // and is a known word.
	isNumber    = -6 // A number stands above a column of numbers.
	otherShape  = 1  // for each of two words written unlike all those below it; twice that if they are much alike
	otherWidth  = 1  // It has more or fewer fields than they.
	knownWord   = 2  // for one known word, and three times that for two
	marksIndex  = 7  // It leaves a column of row numbers unnamed, as pandas and R do.
	askedFor    = 24 // It has the name of a column that the caller asks for.
	skipsEdge   = -3 // for each row above it that could be an edge

	hopeless = -8
)

// top is one way to read the top of a table.
type top struct {
	header table.Row // its line is 0 if there is none
	start  int       // the first line that may be an edge
	score  float64
}

// tops returns the ways that the caller allows, the best first.
func (r *reader) tops() []top {
	if r.Asked.Header == guess.NoHeader {
		return []top{{start: r.firstLine()}}
	}
	rows, none := r.Rows, top{start: r.belowTitles()}
	tops := []top{none}
	if n := len(r.Comments); n > 0 { // NumPy and SNAP put the names in the last comment.
		if last := r.Comments[n-1]; len(last.Fields) == rows.Width() && (heading.Best(last.Fields) > heading.None || r.asksFor(last)) {
			tops = []top{{header: last, start: max(none.start, last.Line+1)}, none}
		}
	}
	if r.Asked.Header == guess.HasHeader {
		tops = nil
	}
	skipped := 0.0
	for i := 0; i < min(len(rows), table.TopRows) && skipped > 3*hopeless; i++ {
		row, below := rows[i], rows[i+1:]
		if len(below) > 0 && below[0].IsRule() {
			below = below[1:]
		}
		if len(row.Filled()) < 2 || len(below) == 0 && skipped < 0 {
			continue
		}
		t := top{row, row.Line + 1, headerScore(row, below) + skipped}
		if len(below) < len(rows[i+1:]) {
			t.start, t.score = rows[i+1].Line+1, t.score+marksIndex
		}
		if t.score += guess.If(r.asksFor(row), askedFor); tops == nil { // It is the header, unless another is.
			t.score = max(t.score, 0)
		}
		if i > 0 && rows[i-1].Line+1 < row.Line { // An empty line sets it apart.
			t.score -= skipped * 3 / 4
		}
		if first := slices.IndexFunc(tops, func(t top) bool { return slices.Equal(t.header.Fields, row.Fields) }); first >= 0 {
			t.score = min(t.score, tops[first].score-1)
		}
		if tops = append(tops, t); len(row.Fields) == below.Width() && row.Width() >= below[len(below)-1].Width() {
			skipped += skipsEdge
		}
		if below.Have(row.Fields[0]) && row.Fields[0] != "" && !strings.HasSuffix(row.Fields[0], ":") {
			skipped += comesBack
		}
	}
	if len(tops) == 0 {
		return []top{none}
	}
	slices.SortStableFunc(tops, func(a, b top) int { return cmp.Compare(b.score, a.score) })
	return tops
}

func (r *reader) firstLine() int { return slices.Concat(r.Comments, r.Rows[:1])[0].Line }

// belowTitles returns the line at which a table with no header starts.
func (r *reader) belowTitles() int {
	if n := r.Rows.Titles(); n > 0 {
		return r.Rows[n].Line
	}
	return r.firstLine()
}

// asksFor reports whether row has the name of a column that the caller asks for.
func (r *reader) asksFor(row table.Row) bool {
	return slices.ContainsFunc([]string{r.Asked.Columns[0], r.Asked.Columns[1], r.Weight}, func(name string) bool {
		return scan.LeadingDigits(name) < len(name) && row.Index(name) >= 0
	})
}

// headerScore returns the points for row as the header of the rows below.
func headerScore(row table.Row, below table.Rows) float64 {
	// Files that were joined repeat their header.
	repeats := func(r table.Row) bool { return slices.Equal(r.Fields, row.Fields) }
	part := slices.IndexFunc(below, repeats)
	if below = slices.DeleteFunc(slices.Clone(below), repeats); part < 1 {
		part = len(below)
	}
	link := heading.Best(row.Fields)
	if len(below) == 0 && link == heading.Roles || len(below) > 0 && link == heading.Twins && heading.Best(below[0].Fields) == link {
		link-- // Nodes may be named so too.
	}
	score := anyRow + [...]float64{heading.Twins: 3, heading.Roles: 6, heading.Ends: 8}[link]
	if len(below) == 0 {
		return score
	}
	if hasRowNames(row, below[:part]) {
		row.Fields = append([]string{""}, row.Fields...)
	}
	if index := profile(below[:part], 0); heading.IsIndex(row.Fields[0]) && len(row.Fields) > 2 && index.isKey() {
		score += marksIndex + guess.If(index.rises, marksIndex) + guess.If(index.counts, marksIndex)
	} else if len(row.Fields) != below.Width() {
		score += otherWidth
	}
	numbering := matrix.IsNumbering(row.Filled()) // pandas' names for columns that have none

	var back, shapes, glaring, known int
	series := false // a name is one of a series, as node1 is above node3
	var over, under float64
	for i, f := range row.Fields[:min(len(row.Fields), heading.MostColumns)] {
		numbers := below.Count(i, isNumeric)
		numeric, name := numbers > 0 && numbers > 9*below.Count(i, isText), heading.Of(f)
		shape, usual := shapeOf(f), make(map[string]bool)
		for _, r := range below {
			usual[shapeOf(r.Field(i))] = true
		}
		switch {
		case scan.IsMissing(f):
			continue
		case isNumeric(f) && numeric && !numbering:
			under = isNumber
		case isText(f) && numeric && i > 1 && !name.IsKnown() && link == heading.None && isStandIn(f):
		case isText(f) && numeric && name.IsKnown():
			over = overNumbers + namesThem
		case isText(f) && numeric:
			over = max(over, overNumbers-guess.If(numbers < 3, 2))
		case len(below) > 1 && !usual[shape]:
			if shapes++; len(below) >= 10*len(usual) {
				glaring++
			}
		}
		switch {
		case below.Have(f), i == 1 && f == row.Fields[0]:
			back++
		case len(name) > 1 && below.Count(i, func(g string) bool { return strings.HasPrefix(strings.ToLower(g), name[0]) && shapeOf(g) == shape }) > 0:
			series = true
		case name.IsKnown():
			known++
		}
	}
	if series {
		score = min(score, anyRow)
	}
	if back == 0 && (!series || link > heading.None) && namesRecur(below) {
		score += standsAlone + guess.If(link == heading.Letters && len(row.Fields) > 2, otherShape)
	}
	score += over + under + float64(comesBack*min(back, 2)+otherShape*(min(shapes, 2)+min(glaring, 2))+knownWord*min(known*known, 3))
	// Two names like those below, and then a word unlike them, may be an edge with a remark for its weight.
	if link == heading.None && known == 0 && shapes == 0 && over == overNumbers && len(row.Fields) == 3 && below.Every(0, isText) && below.Every(1, isText) &&
		len(row.Fields[2]) > 3 && shapeOf(row.Fields[2]) != shapeOf(row.Fields[0]) {
		return min(score, guess.ClearLead-1)
	}
	return score
}

// isStandIn reports whether people write a word for a number that they lack.
func isStandIn(word string) bool {
	return scan.Among(strings.ToLower(word), "unknown missing none tbd tba pending unk nil null na n.a. ? ?? - -- ∞")
}

// namesRecur reports whether a name stands twice in the first columns.
func namesRecur(rows table.Rows) bool {
	seen := make(map[string]bool)
	for _, r := range rows {
		for i, f := range r.Fields[:min(r.Width(), 3)] {
			if seen[f] {
				return true
			}
			seen[f] = i < 2 || isText(f)
		}
	}
	return false
}

// shapeOf returns how a name is written: "Aaa" for Paris, and "AA9" for TP53.
func shapeOf(name string) string {
	var shape []byte
	for _, c := range name {
		class, most := byte(c), 1
		switch {
		case unicode.IsUpper(c):
			class, most = 'A', 2
		case unicode.IsLetter(c):
			class, most = 'a', 2
		case unicode.IsDigit(c):
			class = '9'
		}
		if n := len(shape); n < most || shape[n-1] != class || shape[n-most] != class {
			shape = append(shape, class)
		}
	}
	return string(shape)
}

// hasRowNames reports whether the header is a field short because, as in R's
// write.table, the first column names the rows.
func hasRowNames(header table.Row, below table.Rows) bool {
	if len(header.Fields)+1 != below.Width() || isNumeric(header.Fields[0]) || below.Every(len(header.Fields), scan.IsMissing) {
		return false
	}
	first := profile(below, 0)
	return first.counts || first.isKey() && header.Quoted && below[0].Quoted
}

// take reads the top as t says, and matches the header to the columns below it.
func (r *reader) take(t top) {
	r.names, r.body = t.header, r.Rows
	for len(r.body) > 0 && r.body[0].Line < t.start {
		r.body = r.body[1:]
	}
	r.width = max(r.body.Width(), 2)
	switch n := len(r.names.Fields); {
	case n == 0 || len(r.body) == 0:
		r.width = max(r.width, n)
	case hasRowNames(r.names, r.body):
		r.names.Fields = append([]string{""}, r.names.Fields...)
	case n != r.width && r.Separator == table.Blanks && (n > r.width+1 || heading.Best(r.names.Fields) < heading.Ends):
		r.names = table.Row{} // a title, or names with spaces
	case n > r.width, n < r.width && r.body.Count(n, isText) > 0:
		r.width = n
	}
}

// doubtTop warns if the top that was taken leaves a doubt, now that all the rows are in.
func (r *reader) doubtTop(tops []top) {
	if len(tops) == 0 {
		return
	}
	best := tops[0]
	skipped := r.Rows[:len(r.Rows)-len(r.body)]
	if i := slices.IndexFunc(skipped, func(row table.Row) bool {
		return row.Line < best.header.Line && len(row.Filled()) > 1 && (r.Separator != table.Blanks || len(row.Fields) == r.width)
	}); i >= 0 {
		r.Warn(skipped[i].Line, "the rows from here to the header on line %d were skipped; if they are edges, use --no-header", best.header.Line)
		return
	}
	if len(skipped) > 0 && best.header.Line < skipped[0].Line {
		r.Warn(skipped[0].Line, "%s was skipped as a title, though no header follows it", fault.Quote(skipped[0].Filled()[0]))
	}
	if len(r.body) == 0 {
		return
	}
	ends := func(row table.Row) (a, b string) { return row.Field(r.ends[0]), row.Field(r.ends[1]) }
	a, b := ends(r.body[0])
	switch rival := slices.IndexFunc(tops, func(t top) bool { return t.header.Line == r.body[0].Line }); {
	case best.header.Line >= r.Rows[0].Line:
		if rival >= 0 && tops[rival].score > 0 && r.body[0].Field(0) != best.header.Field(0) {
			r.Warn(r.body[0].Line, "%s and %s were taken as an edge; if this row belongs to the header, delete it", fault.Quote(a), fault.Quote(b))
		}
		a, b = ends(best.header)
		if !r.Whole && (r.Names.Has(a) && !r.body.Have(a) || r.Names.Has(b) && !r.body.Have(b)) {
			best.score += 2 * comesBack
		}
		if best.score < guess.ClearLead && r.Asked.Header == guess.DetectHeader {
			r.Warn(best.header.Line, "%s and %s were taken as the header; if they are an edge, use --no-header", fault.Quote(a), fault.Quote(b))
		} else if len(r.names.Fields) > len(best.header.Fields) && !best.header.Quoted && scan.IsNumber(r.body[0].Field(1)) && r.Asked.Columns[0] == "" {
			r.Warn(best.header.Line, "the header is a field short, so the first column was taken as R's row names; if it holds nodes, use --columns 1,2")
		}
	case rival >= 0 && tops[rival].score > -guess.ClearLead && r.isAlone(a, b):
		r.Warn(r.body[0].Line, "%s and %s were taken as an edge, but the row looks like a header; --header or --no-header settles it", fault.Quote(a), fault.Quote(b))
	}
}

// isAlone reports whether no edge past the sample brings back one of two names.
func (r *reader) isAlone(a, b string) bool {
	u, _ := r.Names.Key([]byte(a)) // Both are in the table, so neither can fail.
	v, _ := r.Names.Key([]byte(b))
	past := 0 // They are counted, since the edges are not in the order of the rows.
	for _, row := range r.body {
		if x, y := row.Field(r.ends[0]), row.Field(r.ends[1]); x == a || x == b || y == a || y == b {
			past--
		}
	}
	for chunk := range r.Chunks {
		for _, e := range chunk {
			if e[0] == u || e[0] == v || e[1] == u || e[1] == v {
				past++
			}
		}
	}
	return past <= 0
}
