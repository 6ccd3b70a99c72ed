package main

import (
	"fmt"
	"io"
)

// weighing is what a summary needs to show a total.
type weighing struct {
	weight   func(uid, vid int64) (w float64, ok bool)
	minimize bool
	total    float64
}

func (in *source) weighing(total float64) weighing { return weighing{in.weight, in.minimize, total} }

// summarizeTotal gives the total, which is the best among the named rivals,
// if there are weights.
func (t weighing) summarizeTotal(w io.Writer, rivals string) {
	switch {
	case t.weight == nil:
	case t.minimize:
		fmt.Fprintf(w, "Total cost: %.15g, the least of any %s\n", t.total, rivals)
	default:
		fmt.Fprintf(w, "Total weight: %.15g, the most of any %s\n", t.total, rivals)
	}
}
