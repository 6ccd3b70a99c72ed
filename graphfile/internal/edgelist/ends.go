package edgelist

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/guess"
	"github.com/matchcover/matchcover/graphfile/internal/heading"
	"github.com/matchcover/matchcover/graphfile/internal/matrix"
	"github.com/matchcover/matchcover/graphfile/internal/table"
)

// The points for two columns as the ends.
const (
	firstTwo   = 4    // They are the first two, past any row numbers that the header marks.
	farther    = -0.5 // for each other column before them, up to four
	onePool    = 6    // They share their names. Numbers may by chance, and get half.
	twoPools   = 1    // Each repeats, and has more than a few values.
	oneKind    = 2    // Both are text, or both numbers.
	copies     = -8   // They are equal in each row.
	neverAgain = -1   // The first never repeats,
	onlyRises  = -2   // and only rises: it numbers the rows.
	fewWords   = -3   // for a column of a few words: a kind of edge
	measures   = -6   // for a column of times, or of fractions beside one of names
	noNames    = -20  // for a column that is empty, or holds markup or marked row numbers
	nodeWord   = 1    // for a header such as "user"
	otherWord  = -5   // for a header such as "weight"

	// The points for a table of nodes, whose first column never repeats.
	nodeTable = 2.5
	keyWord   = 5 // That column is headed "id" or "name".
)

// pair is one choice of the ends.
type pair struct {
	ends   [2]int
	a, b   *column
	link   heading.Link
	shared float64 // the part of the smaller pool that is in the other too
	score  float64
}

// pairs returns the choices that the caller allows, the best first.
func (r *reader) pairs() (pairs []pair) {
	if r.Asked.Columns[0] != "" {
		if ends, err := r.askedEnds(); err == nil {
			pairs = []pair{{ends: ends}}
		}
		return pairs
	}
	columns, names := r.columns()
	var usable []int
	for i, c := range columns {
		if r.isUsable(i, c) {
			usable = append(usable, i)
		}
	}
	for j, b := range columns {
		for i, a := range columns[:j] {
			p := pair{ends: [2]int{i, j}, a: a, b: b}
			forward, backward := heading.LinkOf(names[i], names[j]), heading.LinkOf(names[j], names[i])
			if p.link = max(forward, backward); backward == heading.Ends && !r.TwoMode { // The sides keep the file's order.
				p.ends = [2]int{j, i}
			}
			p.score = [...]float64{heading.Letters: 3, heading.Twins: 4, heading.Roles: 8, heading.Ends: 16}[p.link]
			if len(usable) > 1 && [2]int(usable) == [2]int{i, j} {
				p.score += firstTwo
			} else {
				p.score += farther * float64(min(j-1, 4))
			}
			for end, k := range [2]int{i, j} {
				p.score += guess.If(!slices.Contains(usable, k), noNames) + guess.If(names[k].IsNode() && !names[k].IsKey(), nodeWord) + guess.If(names[k].IsProperty(), otherWord) +
					endScore(columns[k], columns[[2]int{j, i}[end]])
			}
			p.addPools(r.body)
			pairs = append(pairs, p)
		}
	}
	slices.SortStableFunc(pairs, func(p, q pair) int { return cmp.Compare(q.score, p.score) })
	return pairs
}

// columns returns the profiles and the names of the columns that may be ends.
func (r *reader) columns() (columns []*column, names []heading.Name) {
	rows := slices.DeleteFunc(slices.Clone(r.body), func(row table.Row) bool { return slices.Equal(row.Fields, r.names.Fields) })
	for i := range min(r.width, heading.MostColumns) {
		columns, names = append(columns, profile(rows, i)), append(names, heading.Of(r.names.Field(i)))
	}
	return columns, names
}

func (r *reader) isUsable(i int, c *column) bool {
	index := i+2 < r.width && r.names.Fields != nil && heading.IsIndex(r.names.Field(i))
	return !index && c.kind != markup && (c.rows > 0 || r.names.Field(i) != "")
}

// endScore returns the points for the values of c as one end, with other as the other.
func endScore(c, other *column) float64 {
	return guess.If(c.kind == text && c.isFew(), fewWords) + guess.If(c.empty > c.rows, measures) +
		guess.If(c.kind == instant || c.kind == fraction && other.kind != fraction, measures) +
		guess.If(c.kind == fraction && other.kind == fraction, measures/4.0)
}

// addPools adds the points for how the values of the two columns relate.
func (p *pair) addPools(rows table.Rows) {
	a, b := p.a, p.b
	if a.rows == 0 || b.rows == 0 {
		return
	}
	equal := 0
	for _, r := range rows {
		if f := r.Field(p.ends[0]); f != "" && f == r.Field(p.ends[1]) {
			equal++
		}
	}
	shared := float64(a.shared(b))
	if 2*equal > len(rows) && len(rows) > 2 {
		p.score, shared = p.score+copies, 0
	}
	if a.kind == text || !b.isFew() { // A rating from 1 to 5 is in any pool of numbers.
		p.shared = shared / float64(min(len(a.values), len(b.values)))
	}
	switch {
	case a.kind == text:
		// The few words of one pool are the names of a small graph, as likely as not.
		p.score += onePool*math.Sqrt(p.shared) - guess.If(a.isFew() && b.isFew(), fewWords*p.shared)
	case a.counts: // Row numbers hold any small number, so it counts only how many of them come back.
		p.score += onePool / 2 * shared / float64(a.rows)
	default:
		p.score += onePool / 2 * p.shared
	}
	p.score += guess.If(a.kind == b.kind, oneKind) + guess.If(!a.isKey() && !b.isKey() && !a.isFew() && !b.isFew(), twoPools)
	if a.isKey() && a.rows > 2 && (a.rises || !b.isKey()) { // Along a path, though, each name comes back at the other end.
		p.score += (neverAgain + guess.If(a.rises, onlyRises)) * (1 - shared/float64(a.rows))
	}
}

// chooseEnds takes the best pair, and warns of any other reading that is close.
func (r *reader) chooseEnds() (err error) {
	if r.Asked.Columns[0] != "" {
		r.ends, err = r.askedEnds()
		return err
	}
	pairs := r.pairs()
	best, line := pairs[0], max(r.names.Line, r.Rows[0].Line)
	r.ends = best.ends
	key, score := r.nodeTableScore(best)
	if flags, coordinates := r.body.PointFlags(r.names.Fields); coordinates > 1 && r.joinsMeasures(best, key, score) {
		return fault.At(line, "this looks like a table of nodes and their measures: to pair its rows by distance, use %s; "+
			"if its rows are edges, use --columns %d,%d%s", flags, r.ends[0]+1, r.ends[1]+1, r.orMatrix())
	}
	if r.ofNodes = score > best.score; score > best.score-guess.ClearLead {
		r.key, r.keys = key, make(map[string]bool)
		r.refuse = score > best.score+guess.ClearLead && r.names.Fields != nil && (math.IsInf(score, 1) || !r.TwoMode && (best.a.isKey() || best.b.isKey()))
		return nil
	}
	for _, p := range pairs[1:] {
		// An ID and a name for each end give one graph twice.
		same := p.link == best.link && p.link > heading.None && len(p.a.values) == len(best.a.values) && len(p.b.values) == len(best.b.values)
		if p.score > best.score-guess.ClearLead && (p.shared > 0 || p.score > 0) && !same {
			r.Warn(line, "columns %s were taken as the ends, not %s; if it is those, use --columns %d,%d",
				r.title(r.ends[:]...), r.title(p.ends[:]...), p.ends[0]+1, p.ends[1]+1)
			return nil
		}
	}
	if best.score < 0 && len(pairs) > 1 && len(r.body) > 0 {
		r.Warn(line, "columns %s were taken as the ends, though no two look like nodes; --columns settles it", r.title(r.ends[:]...))
	}
	return nil
}

// joinsMeasures reports whether the best ends are plainly measures, and no nodes. key
// and score are those of a table of nodes.
func (r *reader) joinsMeasures(best pair, key int, score float64) bool {
	if r.insists() || r.names.Fields == nil || len(r.body) < max(r.width, 3) || best.link > heading.Twins {
		return false
	}
	isCovariate := func(j int) bool { return heading.Of(r.names.Field(j)).IsCovariate() }
	switch a, b := best.a.kind, best.b.kind; {
	case a != text && isCovariate(best.ends[0]), b != text && isCovariate(best.ends[1]):
		return true
	case a == fraction && b == fraction: // Nodes may have names such as 1.2, but those come back.
		return best.shared < 0.5 || heading.Of(r.names.Field(best.ends[0])).IsMeasure()
	}
	return score > best.score && best.a.kind != text && best.b.kind != text && r.body.Every(key, isText)
}

// mostKeys bounds the rows in which a column is searched for a repeat.
const mostKeys = 1 << 20

// watchKey ends the doubt of a table of nodes once a row repeats its key.
func (r *reader) watchKey(key []byte) {
	if r.keys[string(key)] {
		r.keys = nil
	} else {
		r.keys[string(key)] = true
	}
}

// doubtKey refuses the table, or warns, if its key has not repeated.
func (r *reader) doubtKey() error {
	if r.keys == nil {
		return nil
	}
	line, never := max(r.names.Line, r.Rows[0].Line), "never repeats"
	if len(r.keys) == mostKeys {
		never = fmt.Sprintf("does not repeat in %d rows", mostKeys)
	}
	if r.keys = nil; r.refuse {
		return fault.At(line, "this looks like a table of nodes, as column %s %s: give it with --nodes, beside a file of edges; "+
			"if its rows are edges, use --columns %d,%d%s%s", r.title(r.key), never, r.ends[0]+1, r.ends[1]+1, r.orMatrix(), r.body.OrPoints(r.names.Fields))
	}
	r.Warn(line, "columns %s were taken as the ends, but %s %s, as in a table of nodes; if the rows are edges, use --columns %d,%d%s%s",
		r.title(r.ends[:]...), r.title(r.key), never, r.ends[0]+1, r.ends[1]+1, r.orMatrix(), r.body.OrPoints(r.names.Fields))
	return nil
}

// orMatrix returns the advice for a table that could be read as a matrix, or "".
func (r *reader) orMatrix() string {
	if r.width < 3 || r.names.Fields == nil || r.body.Count(0, isText) == 0 || !r.hasOnlyCells() {
		return ""
	}
	return ", or if its cells are, --format matrix"
}

// hasOnlyCells reports whether all but the first column could be the cells of a matrix.
func (r *reader) hasOnlyCells() bool {
	return !slices.ContainsFunc(r.body, func(row table.Row) bool { return slices.ContainsFunc(row.Fields[1:], matrix.IsLabel) })
}

// nodeTableScore returns the points for the table as one of nodes, not edges,
// and the column that would name them.
func (r *reader) nodeTableScore(best pair) (key int, score float64) {
	columns, names := r.columns()
	for key < len(columns)-1 && !r.isUsable(key, columns[key]) {
		key++
	}
	a, b := names[best.ends[0]], names[best.ends[1]]
	switch {
	case r.insists(), len(r.body) < 3, !columns[key].isKey(), best.link > heading.None:
	case key+1 < len(columns) && columns[key+1].kind == text && heading.OneThing(names[key], names[key+1]) && !slices.ContainsFunc(names[key+2:], heading.Name.IsNode) &&
		(best.shared == 0 || best.a.kind != text):
		return key, math.Inf(1)
	case best.shared > guess.If(best.a.kind != text, 0.5), a.IsNode() && b.IsNode() && !a.IsKey() && !b.IsKey():
	case r.names.Fields != nil:
		return key, nodeTable + guess.If(names[key].IsKey(), keyWord) + float64(min(len(columns)-key-2, 3))
	case best.a.rises && best.b.kind == text && best.b.isKey() && len(r.body) > 4 && !r.TwoMode, // numbers and labels
		best.a.kind == fraction && best.b.kind == fraction && best.shared == 0, // places
		len(r.body) >= table.TopRows && !r.TwoMode && (best.b.kind == fraction || best.b.isFew() && len(best.b.values) > 1):
		return key, max(nodeTable, best.score-1)
	}
	return key, math.Inf(-1)
}

// title names columns for a message.
func (r *reader) title(columns ...int) string {
	titles := make([]string, len(columns))
	for i, column := range columns {
		if titles[i] = strconv.Itoa(column + 1); r.names.Field(column) != "" {
			titles[i] = fault.Quote(r.names.Field(column))
		}
	}
	return strings.Join(titles, " and ")
}

func (r *reader) askedEnds() (ends [2]int, err error) {
	for i, name := range r.Asked.Columns {
		if ends[i], err = r.column(name); err != nil {
			return ends, err
		}
	}
	if ends[0] == ends[1] {
		err = fmt.Errorf("--columns names column %d twice", ends[0]+1)
	}
	return ends, err
}

// column returns the index of the column with the given number or name.
func (r *reader) column(name string) (int, error) {
	if n, err := strconv.Atoi(name); err == nil && 0 < n && n <= r.width {
		return n - 1, nil
	}
	if i := r.names.Index(name); i >= 0 {
		return i, nil
	}
	if r.names.Fields == nil {
		return 0, fault.At(r.Rows[0].Line, "there is no column %s: the columns are numbered 1 to %d", fault.Quote(name), r.width)
	}
	return 0, fault.At(r.names.Line, "there is no column %s: the header has %s", fault.Quote(name), fault.List(r.names.Fields))
}
