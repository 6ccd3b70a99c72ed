package result

import (
	"fmt"
	"maps"
	"slices"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/decomposition"
)

// dual writes the prices that prove a matching of g heaviest.
func (w *jsonWriter) dual(g *compact.Graph, p *decomposition.Prices) {
	w.WriteString(`{"step":`)
	w.float(p.Step)
	w.WriteString(`,"prices":{`)
	for v, price := range p.Nodes {
		if v > 0 {
			w.WriteByte(',')
		}
		w.node(g.Raw().Node(int32(v)))
		fmt.Fprintf(w, ":%d", price)
	}
	w.WriteString(`},"blossoms":`)
	writeList(w, p.Blossoms, func(b decomposition.Blossom) {
		w.WriteString(`{"nodes":`)
		w.nodes(b.Nodes)
		if b.Outer >= 0 {
			fmt.Fprintf(w, `,"outer":%d`, b.Outer)
		}
		fmt.Fprintf(w, `,"price":%d}`, b.Price)
	})
	if p.Beyond != nil {
		w.WriteString(`,"ceiling":`)
		w.float(p.Ceiling)
		w.WriteString(`,"beyond":`)
		w.dual(g, p.Beyond)
	}
	w.WriteByte('}')
}

// savedDual is a saved [decomposition.Prices].
type savedDual struct {
	Step     float64          `json:"step"`
	Prices   map[string]int64 `json:"prices"`
	Blossoms []struct {
		Nodes []string `json:"nodes"`
		Outer *int     `json:"outer"`
		Price int64    `json:"price"`
	} `json:"blossoms"`
	Ceiling float64    `json:"ceiling"`
	Beyond  *savedDual `json:"beyond"`
}

// dual returns the prices of d, which may be nil. A node that it leaves out has
// the price zero.
func (c *checker) dual(d *savedDual) *decomposition.Prices {
	if d == nil {
		return nil
	}
	switch b := d.Beyond; {
	case b == nil && d.Ceiling != 0:
		c.fail(`"dual" has a "ceiling", but no "beyond"`)
	case b == nil:
	case b.Beyond != nil:
		c.fail(`"dual" has a "beyond" within its "beyond"`)
		return nil
	case b.Step != 0 && b.Step != 1:
		c.fail(`"beyond" counts edges, so its "step" must be 1`)
	}
	p := &decomposition.Prices{Step: d.Step, Nodes: make([]int64, c.Graph.Order()), Ceiling: d.Ceiling, Beyond: c.dual(d.Beyond)}
	for _, name := range slices.Sorted(maps.Keys(d.Prices)) { // so that the first fault is always the same
		if n := c.node("dual", name); n != nil {
			v, _ := c.Graph.Raw().Index(n.ID())
			p.Nodes[v] = d.Prices[name]
		}
	}
	for _, saved := range d.Blossoms {
		b := decomposition.Blossom{Nodes: c.nodes("dual", saved.Nodes), Outer: -1, Price: saved.Price}
		if saved.Outer != nil {
			b.Outer = *saved.Outer
		}
		p.Blossoms = append(p.Blossoms, b)
	}
	return p
}
