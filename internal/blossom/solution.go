package blossom

// Solution is a matching with the prices that prove it heaviest, which count
// halves of a unit of weight. Nodes have the caller's indices.
type Solution struct {
	Mates    []int32   // by node, or -1
	Prices   []int64   // by node
	Holders  []int32   // by node, the innermost of Blossoms that holds it, or -1
	Blossoms []Blossom // those with a price, each after the one that holds it
}

// Blossom is a blossom of a [Solution].
type Blossom struct {
	Outer int32 // the innermost other that holds it, or -1
	Price int64
}

// visit is a part whose inside is yet to be matched.
type visit struct {
	part   int32
	mate   edge  // from its base
	holder int32 // in the solution
	fallen int64 // half the prices of the blossoms that hold it
}

// unfold matches the inside of every blossom, from the outside in, and lists the
// prices. It visits each part once.
func (s *solver) unfold() *Solution {
	n := int32(len(s.origin))
	out := &Solution{Mates: make([]int32, n), Prices: make([]int64, n), Holders: make([]int32, n)}
	var stack []visit
	var path []int32
	for v := range n {
		if s.nodes[v].leader == v {
			stack = append(stack, visit{part: s.places[v].part, mate: s.nodes[v].mate, holder: none})
		}
		for len(stack) > 0 {
			at := stack[len(stack)-1]
			stack = stack[:len(stack)-1]

			// The parts between this one and its base all have that base.
			base := at.mate.near
			path = path[:0]
			for p := base; p != at.part; p = s.parts[p].outer {
				path = append(path, p)
			}
			for i := len(path) - 1; i >= 0; i-- {
				b := &s.parts[s.parts[path[i]].outer]
				fallen := b.ceiling - s.price(b.leader)
				if fallen > at.fallen {
					out.Blossoms = append(out.Blossoms, Blossom{at.holder, 2 * (fallen - at.fallen)})
					at.holder, at.fallen = int32(len(out.Blossoms)-1), fallen
				}
				for p := s.parts[path[i]].sibling; p != path[i]; {
					e, q := s.parts[p].link, s.parts[p].sibling
					stack = append(stack, visit{p, e, at.holder, at.fallen}, visit{q, e.reversed(), at.holder, at.fallen})
					p = s.parts[q].sibling
				}
			}

			index := s.origin[base]
			out.Mates[index], out.Prices[index], out.Holders[index] = at.mate.far, s.price(base), at.holder
		}
	}
	for index, v := range out.Mates { // A loop of its own lets the cache misses overlap.
		if v != none {
			out.Mates[index] = s.origin[v]
		}
	}
	return out
}
