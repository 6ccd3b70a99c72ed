package cover

import (
	"fmt"

	"github.com/matchcover/matchcover/internal/task"
	"github.com/matchcover/matchcover/internal/text"
)

// String returns a summary on one line, whose wording may change.
func (c *Cover) String() string {
	task.NotNil(c)
	edges := 0
	for _, size := range c.sizes {
		edges += size
	}
	uncovered := len(c.Uncovered())
	s := fmt.Sprintf("cover of %s by %s, with %s",
		text.Count(len(c.partner)-uncovered, "node"), text.Count(c.Len(), "matching"), text.Count(edges, "edge"))
	if n := uncovered - len(c.isolated); n > 0 {
		s += ", " + text.Count(n, "node") + " not reached"
	}
	if len(c.isolated) > 0 {
		s += ", " + text.Count(len(c.isolated), "isolated node") + " left out"
	}
	return s + c.question.Total(c.weight)
}
