package edgelist

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/heading"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/graphfile/internal/sink"
)

// chooseWeight finds the column of the weights, or notes one that goes unused.
// With no names, "weight" is the first column that is no end.
func (t *stream) chooseWeight() (err error) {
	t.weight = -1
	if t.hasDicts = len(t.body) > 0 && t.body.Every(t.width-1, func(f string) bool { return strings.HasPrefix(f, "{") }) && t.names.Fields == nil; t.hasDicts {
		for _, r := range t.body {
			for name := range entries([]byte(r.Field(t.width - 1))) {
				t.Offer(name)
			}
		}
		if _, err := strconv.Atoi(t.Weight); err != nil {
			return nil
		}
		t.hasDicts = false
	}
	for column := range t.width {
		if slices.Contains(t.ends[:], column) {
			continue
		}
		if t.names.Fields != nil {
			t.Offer(t.names.Field(column))
		} else if column > max(t.ends[0], t.ends[1]) && t.holdsWeights(column) {
			if t.Weights.Name = strconv.Itoa(column + 1); strings.EqualFold(t.Weight, sink.DefaultWeight) {
				t.weight = column
				return nil
			}
			break
		}
	}
	if t.Weight == "" {
		for column := max(t.ends[0], t.ends[1]) + 1; column < min(t.width, heading.MostColumns) && t.Weights.Name == ""; column++ {
			name, c := heading.Of(t.names.Field(column)), profile(t.body, column)
			if (c.kind == whole || c.kind == fraction) && len(c.values) > 1 && !name.IsNode() && !name.IsTime() {
				t.Weights.Name = t.names.Field(column)
			}
		}
		return nil
	}
	if t.weight, err = t.column(t.Weight); err != nil {
		if at := new(fault.Located); errors.As(err, &at) && t.hasOnlyCells() {
			at.Err = fmt.Errorf("%w; if the table is a matrix, use --format matrix", at.Err)
		}
		return err
	}
	if t.Weights.Name = cmp.Or(t.names.Field(t.weight), t.Weight); slices.Contains(t.ends[:], t.weight) {
		return fmt.Errorf("column %d holds an end of each edge, so it cannot be the weight; --columns chooses the ends", t.weight+1)
	}
	return nil
}

// holdsWeights reports whether a column has numbers in its last row, or in as many as not.
func (t *stream) holdsWeights(column int) bool {
	return len(t.body) > 0 && (scan.IsNumber(t.body[len(t.body)-1].Field(column)) || 2*t.body.Count(column, isNumeric) >= len(t.body))
}

// weightOf returns the text of a row's weight.
func (t *stream) weightOf(fields [][]byte) (weight sink.Weight) {
	switch {
	case t.hasDicts:
		for name, value := range entries(fields[len(fields)-1]) {
			t.Pick(&weight, name, value)
		}
	case t.weight < len(fields):
		return fields[t.weight]
	}
	return weight
}

// entries yields the keys and values of a Python dictionary, as NetworkX
// writes an edge's attributes.
func entries(dict []byte) iter.Seq2[string, []byte] {
	const quotes = ` '"`
	return func(yield func(string, []byte) bool) {
		var key []byte
		var quote byte
		start, depth := 1, 0
		for i := 0; i < len(dict) && dict[0] == '{'; i++ {
			switch c := dict[i]; {
			case quote != 0 && c == '\\':
				i++
			case c == quote:
				quote = 0
			case quote != 0:
			case c == '\'' || c == '"':
				quote = c
			case c == ':' && depth == 1:
				key, start = bytes.Trim(dict[start:i], quotes), i+1
			case (c == ',' || c == '}') && depth == 1:
				value := bytes.Trim(dict[start:i], quotes)
				if _, inside, ok := bytes.Cut(value, []byte("(")); ok && bytes.HasPrefix(value, []byte("np.")) {
					value = bytes.TrimSuffix(inside, []byte(")")) // np.float64(0.5)
				}
				if start = i + 1; key != nil && !yield(string(key), value) {
					return
				}
			case c == '{' || c == '[' || c == '(':
				depth++
			case c == '}' || c == ']' || c == ')':
				depth--
			}
		}
	}
}
