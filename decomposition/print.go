package decomposition

import (
	"fmt"

	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/task"
	"github.com/matchcover/matchcover/internal/text"
)

// String returns a summary on one line, whose wording may change.
func (m *Matching) String() string {
	task.NotNil(m)
	return fmt.Sprintf("matching of %s, %s exposed%s",
		text.Count(m.len, "edge"), text.Count(len(m.mate)-2*m.len, "node"), m.question.Total(m.weight))
}

// String returns a summary on one line, whose wording may change.
func (d *Decomposition) String() string {
	task.NotNil(d)
	var nodes [C + 1]int
	for _, p := range d.parts {
		nodes[p]++
	}
	return fmt.Sprintf("%s in D, %d in A, %d in C; %v", text.Count(nodes[D], "node"), nodes[A], nodes[C], d.Matching())
}

// String returns a summary on one line, whose wording may change.
func (b *Blocks) String() string {
	task.NotNil(b)
	var over, under [2]int // columns, then rows
	for v, isRow := range b.isRow {
		switch b.stage(int32(v)) {
		case 0:
			over[flat.Bit(isRow)]++
		case b.len + 1:
			under[flat.Bit(isRow)]++
		}
	}
	return fmt.Sprintf("structural rank %d: overdetermined %d×%d, %s, underdetermined %d×%d",
		b.Rank(), over[1], over[0], text.Count(b.Len(), "square block"), under[1], under[0])
}

// String returns a summary on one line, whose wording may change.
func (r *EdgeRoles) String() string {
	task.NotNil(r)
	return fmt.Sprintf("%s always in a maximum matching, %d sometimes, %d never",
		text.Count(len(r.pairs(Always)), "edge"), len(r.pairs(Sometimes)), len(r.pairs(Never)))
}
