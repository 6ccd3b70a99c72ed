// Package guess chooses among the ways to read a table.
//
// Each way gets points for the evidence in the first rows and in what the caller
// asks. The one with the most is taken if it leads clearly. Otherwise the table
// is refused, with the flags that settle it.
package guess

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

const (
	// ClearLead is the lead in points that leaves no doubt.
	ClearLead = 2.5

	// RuledOut is the points of a way that the table contradicts.
	RuledOut = -100
)

// If returns n points if there is evidence, and otherwise none.
func If(evidence bool, n float64) float64 {
	if evidence {
		return n
	}
	return 0
}

// Way is one way to read a table.
type Way[T any] struct {
	Value  T
	Points float64
	What   string // what the table then is, such as "an edge list"
	Advice string // how to have it read so, such as "use --format edgelist"
}

// Choose returns the way with the most points, and an error as well if another
// comes close. It sorts the ways, of which there must be one.
func Choose[T any](ways []Way[T]) (Way[T], error) {
	slices.SortStableFunc(ways, func(a, b Way[T]) int { return cmp.Compare(b.Points, a.Points) })
	var close []string
	for _, w := range ways {
		if w.Points > ways[0].Points-ClearLead {
			close = append(close, fmt.Sprintf("if it is %s, %s", w.What, w.Advice))
		}
	}
	if len(close) == 1 {
		return ways[0], nil
	}
	return ways[0], fmt.Errorf("the table can be read in more than one way: %s", strings.Join(close, "; "))
}
