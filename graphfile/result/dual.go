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
	if p.Margin != 0 {
		w.WriteString(`,"margin":`)
		w.float(p.Margin)
	}
	w.WriteString(`,"prices":`)
	w.byNode(g, p.Nodes)
	w.WriteString(`,"blossoms":`)
	writeList(w, p.Blossoms, func(b decomposition.Blossom) {
		w.WriteString(`{"nodes":`)
		w.nodes(b.Nodes)
		if b.Outer >= 0 {
			fmt.Fprintf(w, `,"outer":%d`, b.Outer)
		}
		fmt.Fprintf(w, `,"price":%d}`, b.Price)
	})
	if len(p.Coarser) > 0 {
		w.WriteString(`,"coarser":`)
		writeList(w, p.Coarser, func(layer decomposition.Prices) { w.dual(g, &layer) })
	}
	w.WriteByte('}')
}

// byNode writes an object with a price for each node of g.
func (w *jsonWriter) byNode(g *compact.Graph, prices []int64) {
	w.WriteByte('{')
	for v, price := range prices {
		if v > 0 {
			w.WriteByte(',')
		}
		w.node(g.Raw().Node(int32(v)))
		fmt.Fprintf(w, ":%d", price)
	}
	w.WriteByte('}')
}

// byNode returns the price of each node. One that is left out has the price zero.
func (c *checker) byNode(key string, saved map[string]int64) []int64 {
	prices := make([]int64, c.Graph.Order())
	for _, name := range slices.Sorted(maps.Keys(saved)) { // so that the first fault is always the same
		if n := c.node(key, name); n != nil {
			v, _ := c.Graph.Raw().Index(n.ID())
			prices[v] = saved[name]
		}
	}
	return prices
}

// maxLayers is more than any proof has, since each has half the step of the one
// before, or less. It bounds the memory that a short file can claim.
const maxLayers = 2100

// savedDual is a saved [decomposition.Prices].
type savedDual struct {
	Step     float64          `json:"step"`
	Prices   map[string]int64 `json:"prices"`
	Blossoms []struct {
		Nodes []string `json:"nodes"`
		Outer *int     `json:"outer"`
		Price int64    `json:"price"`
	} `json:"blossoms"`
	Margin  float64     `json:"margin"`
	Coarser []savedDual `json:"coarser"`
	Ceiling float64     `json:"ceiling"`
	Beyond  *savedDual  `json:"beyond"`
}

// dual returns the prices of d, which may be nil.
func (c *checker) dual(d *savedDual) *decomposition.Prices {
	if d == nil {
		return nil
	}
	switch b := d.Beyond; {
	case d.Margin != 0:
		c.fail(`"dual" has a "margin" outside "coarser"`)
	case len(d.Coarser) > maxLayers:
		c.fail(`"dual" has too many layers in "coarser"`)
		return nil
	case b == nil && d.Ceiling != 0:
		c.fail(`"dual" has a "ceiling", but no "beyond"`)
	case b == nil:
	case b.Beyond != nil || b.Coarser != nil:
		c.fail(`"dual" has a "coarser" or "beyond" within its "beyond"`)
		return nil
	case b.Step != 0 && b.Step != 1:
		c.fail(`"beyond" counts edges, so its "step" must be 1`)
	}
	p := c.layer(d)
	p.Ceiling, p.Beyond = d.Ceiling, c.dual(d.Beyond)
	for _, l := range d.Coarser {
		if l.Coarser != nil || l.Ceiling != 0 || l.Beyond != nil {
			c.fail(`"dual" has a "coarser", "ceiling" or "beyond" within its "coarser"`)
		}
		p.Coarser = append(p.Coarser, c.layer(&l))
	}
	return &p
}

// layer returns the prices of d itself, without any that it holds.
func (c *checker) layer(d *savedDual) decomposition.Prices {
	p := decomposition.Prices{Step: d.Step, Margin: d.Margin, Nodes: c.byNode("dual", d.Prices)}
	for _, saved := range d.Blossoms {
		b := decomposition.Blossom{Nodes: c.nodes("dual", saved.Nodes), Outer: -1, Price: saved.Price}
		if saved.Outer != nil {
			b.Outer = *saved.Outer
		}
		p.Blossoms = append(p.Blossoms, b)
	}
	return p
}
