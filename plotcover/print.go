package plotcover

import (
	"fmt"

	"github.com/matchcover/matchcover/internal/task"
	"github.com/matchcover/matchcover/internal/text"
)

// String returns a summary on one line, whose wording may change.
func (f *Figure) String() string {
	return fmt.Sprintf("figure %q of %s", task.NotNil(f).Title, text.Count(len(f.Panels), "panel"))
}

// String returns a summary on one line, whose wording may change.
func (g *Graph) String() string {
	return fmt.Sprintf("drawing of %s, with %s and %s", text.Count(len(g.scene.points), "node"),
		text.Count(len(g.Edges), "edge layer"), text.Count(len(g.Nodes), "node layer"))
}
