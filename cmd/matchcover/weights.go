package main

import (
	"fmt"
	"io"

	"github.com/matchcover/matchcover/internal/question"
)

// summarizeTotal gives the total of an answer to q, if q has weights.
func summarizeTotal(w io.Writer, q question.Question, total float64) {
	summarizeTotalAmong(w, q, total, q.Rivals())
}

// summarizeTotalAmong is summarizeTotal for a total that is the best of the given rivals.
func summarizeTotalAmong(w io.Writer, q question.Question, total float64, rivals string) {
	if !q.Weighted() {
		return
	}
	best := "most"
	if q.Sense == question.Minimize {
		best = "least"
	}
	fmt.Fprintf(w, "Total %s: %.15g, the %s of any %s\n", q.Sense.Noun(), total, best, rivals)
}
