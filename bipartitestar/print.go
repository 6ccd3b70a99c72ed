package bipartitestar

import (
	"fmt"

	"github.com/matchcover/matchcover/internal/task"
	"github.com/matchcover/matchcover/internal/text"
)

// String returns a summary on one line, whose wording may change.
func (c *Cover) String() string {
	task.NotNil(c)
	centers, pairs := 0, 0
	for v, isCenter := range c.question.IsCenter {
		if isCenter {
			centers, pairs = centers+1, pairs+int(c.load[v])
		}
	}
	s := fmt.Sprintf("%s of %s and %s, largest load %d",
		text.Count(pairs, "pair"), text.Count(len(c.question.IsCenter)-centers, "end"), text.Count(centers, "center"), c.maxLoad)
	if short := len(c.Unserved()); short > 0 {
		s += ", " + text.Count(short, "end") + " unserved"
	}
	return s + c.question.Total(c.weight)
}
