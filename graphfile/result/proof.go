package result

import (
	"encoding/json"
	"fmt"
	"math/big"

	"github.com/matchcover/matchcover/cover"
)

// proof writes the prices that prove the total of a cover best.
func (w *jsonWriter) proof(p *cover.Prices) {
	fmt.Fprintf(w, `{"exp":%d,"nodes":`, p.Exp)
	w.nodes(p.Nodes)
	w.WriteString(`,"values":`)
	writeList(w, p.Values, func(x *big.Int) { w.WriteString(x.String()) })
	if p.Levels != nil {
		w.WriteString(`,"levels":`)
		writeList(w, p.Levels, w.number)
	}
	w.WriteString(`,"blossoms":`)
	writeList(w, p.Blossoms, func(family []cover.Blossom) {
		writeList(w, family, func(b cover.Blossom) {
			w.WriteString(`{"members":`)
			writeList(w, b.Members, w.number)
			fmt.Fprintf(w, `,"outer":%d,"price":%v}`, b.Outer, b.Price)
		})
	})
	w.WriteByte('}')
}

// savedProof is a saved [cover.Prices].
type savedProof struct {
	Exp      int           `json:"exp"`
	Nodes    []string      `json:"nodes"`
	Values   []json.Number `json:"values"`
	Levels   []int         `json:"levels"`
	Blossoms [][]struct {
		Members []int       `json:"members"`
		Outer   int         `json:"outer"`
		Price   json.Number `json:"price"`
	} `json:"blossoms"`
}

// proof returns the prices of s, which may be nil.
func (c *checker) proof(s *savedProof) *cover.Prices {
	if s == nil {
		return nil
	}
	whole := func(n json.Number) *big.Int {
		const longest = 1500 // digits, which is more than Verify accepts
		x, ok := new(big.Int).SetString(string(n[:min(len(n), longest)]), 10)
		if !ok {
			c.fail(`"proof" has the price %.30q, which is no whole number`, n)
		}
		return x
	}
	p := &cover.Prices{Exp: s.Exp, Nodes: c.nodes("proof", s.Nodes), Levels: s.Levels, Blossoms: make([][]cover.Blossom, len(s.Blossoms))}
	for _, n := range s.Values {
		p.Values = append(p.Values, whole(n))
	}
	for i, family := range s.Blossoms {
		for _, b := range family {
			p.Blossoms[i] = append(p.Blossoms[i], cover.Blossom{Members: b.Members, Outer: b.Outer, Price: whole(b.Price)})
		}
	}
	return p
}
