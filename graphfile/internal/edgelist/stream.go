package edgelist

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"

	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/graphfile/internal/sink"
	"github.com/matchcover/matchcover/graphfile/internal/table"
)

// stream takes the rows of an edge list to the sink.
type stream struct {
	*reader
	in         *table.Splitter
	header     []string // as the file has it
	weight     int      // its column, or -1
	attributes []string // by column, if they are kept
	hasDicts   bool     // the last field holds the attributes

	// Rows that may not mean what they were taken for.
	uneven, commented, headers fault.Tally
}

// stream reads all the rows. It holds back those of count until the rest are in.
func (r *reader) stream(count *countLine) error {
	t := &stream{reader: r, in: r.Splitter(r.src)}
	if i := slices.IndexFunc(r.Rows, func(row table.Row) bool { return row.Line == r.Layout.Header }); i >= 0 {
		t.header = r.Rows[i].Fields
	}
	if err := t.chooseWeight(); err != nil {
		return cmp.Or(r.doubtKey(), err)
	}
	t.attributes = t.nameAttributes()
	t.in.Comment = func(line []byte) {
		row := r.SplitLine(line, 0)
		// Above the rows, a remark may have as many words, but not a number where they do.
		if r.MayBeRow(line) && len(row.Fields) == r.width &&
			(len(r.body) == 0 || t.in.Line > r.body[0].Line || isText(row.Field(r.ends[1])) == isText(r.body[0].Field(r.ends[1]))) {
			t.commented.Add(t.in.Line)
		}
	}
	if r.src.SkipTo(r.Layout.Start); count != nil {
		r.src.SkipTo(count.rows[len(count.rows)-1].Line + 1)
	}
	if err := t.readRows(); err != nil {
		return cmp.Or(t.doubtKey(), err)
	}
	if err := t.doubtKey(); err != nil {
		return err
	}
	if count != nil {
		if err := t.finishCountLine(count); err != nil {
			return err
		}
	}
	t.WarnOf(t.uneven, "%s did not have the %d fields of the rest; if a name holds %s, put it in quotes", "row", t.width, table.SeparatorName(t.Separator))
	t.WarnOf(t.commented, "skipped %s that could be an edge; if a name starts with # or %%, put it in quotes", "comment")
	t.WarnOf(t.headers, "skipped %s that repeated the header", "row")
	return nil
}

func (t *stream) readRows() error {
	numeric := t.ends == [2]int{0, 1} && t.Weight == "" && t.attributes == nil && len(t.Separator) == 1
	for {
		if text := t.src.Unread(); numeric && t.keys == nil && len(text) > 0 && text[0] <= '9' {
			t.readNumericRows()
		}
		if !t.in.Next() {
			return fault.On(t.src.Line-1, t.Flush())
		}
		fields := t.in.Fields
		if len(fields) < t.width && len(fields) > 1 && t.src.EndsMidLine() && t.uneven.Count == 0 && len(t.body) > 2 && t.in.Line > t.body[2].Line {
			return fault.At(t.in.Line, "the file is cut short: its last row has %d of %d fields, and no line end", len(fields), t.width)
		}
		if t.keys != nil && t.key < len(fields) {
			if t.watchKey(fields[t.key]); len(t.keys) == mostKeys {
				if err := t.doubtKey(); err != nil {
					return err
				}
			}
		}
		if err := t.addRow(fields, t.in.Line); err != nil {
			return fault.On(t.in.Line, err)
		}
	}
}

func (t *stream) addRow(fields [][]byte, line int) error {
	if h := t.header; h != nil && slices.EqualFunc(fields, h, isField) && !scan.IsNumber(h[0]) {
		t.headers.Add(line)
		return nil
	}
	for _, column := range t.ends {
		switch {
		case len(fields) == 1 && t.Edges() == 0 && t.Rows.Width() == 0:
			return fmt.Errorf("the row has one field, %s, and an edge needs two; if it holds both, give what parts them as --separator", fault.Quote(fields[0]))
		case len(fields) == 1:
			return fmt.Errorf("the row has one field, %s, and an edge needs two", fault.Quote(fields[0]))
		case column >= len(fields) || len(fields[column]) == 0:
			return fmt.Errorf("the row has no name in column %d, and an edge needs two", column+1)
		}
	}
	if len(fields) < t.width || len(fields) > t.width && len(bytes.Join(fields[t.width:], nil)) > 0 {
		t.uneven.Add(line)
	}
	if t.attributes != nil {
		t.keepAttributes(fields)
	}
	var weight sink.Weight
	if t.Weight != "" {
		weight = t.weightOf(fields)
	}
	return t.AddNamed(fields[t.ends[0]], fields[t.ends[1]], weight)
}

func isField(field []byte, name string) bool { return string(field) == name }

// finishCountLine adds the rows that were held back, unless they are counts.
func (t *stream) finishCountLine(count *countLine) error {
	isCount, err := t.settleCountLine(count)
	for _, row := range count.rows {
		if isCount {
			t.Layout.Skipped, t.Layout.Start = append(t.Layout.Skipped, row.Line), row.Line+1
		} else if err == nil {
			fields := make([][]byte, len(row.Fields))
			for i, f := range row.Fields {
				fields[i] = []byte(f)
			}
			err = fault.On(row.Line, cmp.Or(t.addRow(fields, row.Line), t.Flush()))
		}
	}
	return err
}
