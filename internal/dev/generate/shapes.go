package generate

import "math/rand/v2"

// Path returns the path on n nodes.
func Path(n int) Graph {
	g := Graph{Order: n}
	for v := 1; v < n; v++ {
		g.add(v-1, v)
	}
	return g
}

// Cycle returns the cycle on n nodes.
func Cycle(n int) Graph {
	g := Path(n)
	g.add(n-1, 0)
	return g
}

// Star returns the star on n nodes whose center is node 0.
func Star(n int) Graph {
	g := Graph{Order: n}
	for v := 1; v < n; v++ {
		g.add(0, v)
	}
	return g
}

// Complete returns the complete graph on n nodes.
func Complete(n int) Graph {
	g := Graph{Order: n}
	for v := range n {
		for u := range v {
			g.add(u, v)
		}
	}
	return g
}

// NestedBlossoms returns a factor-critical graph on 2·depth+1 nodes. Each
// level is an ear of two nodes on the ends of the ear before it.
func NestedBlossoms(depth int) Graph {
	g := Graph{Order: 2*depth + 1}
	for v := 1; v < g.Order; v += 2 {
		g.add(v, v+1)
		g.add(v, max(v-2, 0))
		g.add(v+1, v-1)
	}
	return g
}

// Triangles returns a chain of k triangles, in which neighbours are joined by
// one edge between random corners.
func Triangles(k int, rng *rand.Rand) Graph {
	return triangleChain(k, func(g *Graph, v int) { g.add(v-3+rng.IntN(3), v+rng.IntN(3)) })
}

// Prisms returns a chain of k triangles, in which neighbours are joined at
// all three corners.
func Prisms(k int) Graph {
	return triangleChain(k, func(g *Graph, v int) {
		for i := range 3 {
			g.add(v-3+i, v+i)
		}
	})
}

func triangleChain(k int, join func(g *Graph, v int)) Graph {
	g := Graph{Order: 3 * k}
	for v := 0; v < g.Order; v += 3 {
		for i := range 3 {
			g.add(v+i, v+(i+1)%3)
		}
		if v > 0 {
			join(&g, v)
		}
	}
	return g
}

// Strip returns a path or a ring of n nodes, in which each is joined to the next
// reach nodes.
func Strip(n, reach int, ring bool) Graph {
	g := Graph{Order: n}
	for v := range n {
		for w := v + 1; w <= v+reach && (ring || w < n); w++ {
			g.add(v, w%n)
		}
	}
	return g
}

// Cliques returns a tree of k cliques of the given size. Each has so many random
// links to one of the reach cliques before it, so a reach of 1 gives a chain.
func Cliques(k, size, links, reach int, rng *rand.Rand) Graph {
	g, clique := Graph{Order: k * size}, Complete(size)
	for i := range k {
		for _, e := range clique.Edges {
			g.add(i*size+int(e[0]), i*size+int(e[1]))
		}
		parent := max(i-1-rng.IntN(reach), 0)
		for range links {
			g.add(parent*size+rng.IntN(size), i*size+rng.IntN(size))
		}
	}
	return g
}

// CliqueWithChains returns a clique on k nodes, from whose first node hangs a
// chain of diamonds of each length below k. Augmenting paths then have many
// lengths and every search meets the clique, which slows phase methods.
func CliqueWithChains(k int) Graph {
	g := Complete(k)
	for length := 1; length < k; length++ {
		prev := 0
		for range length {
			v := g.Order
			g.Order += 4
			g.add(prev, v)
			g.add(v, v+1)
			g.add(v, v+2)
			g.add(v+1, v+2)
			g.add(v+1, v+3)
			g.add(v+2, v+3)
			prev = v + 3
		}
	}
	return g
}

// HiLo returns a bipartite graph of the given number of groups, each with
// width nodes a side. Left i joins right i and the reach nodes before it, in
// its own group and in the next. It has one perfect matching.
func HiLo(groups, width, reach int) Graph {
	k := groups * width
	g := Graph{Order: 2 * k}
	for v := range k {
		for back := range min(reach, v%width) + 1 {
			g.add(v, k+v-back)
			if v+width < k {
				g.add(v, k+v+width-back)
			}
		}
	}
	return g
}

// Rope returns a bipartite chain of the given number of blocks, each of width
// nodes. Neighbouring blocks are joined, in turn, by a perfect matching and by
// random edges of the given mean degree.
func Rope(blocks, width, degree int, rng *rand.Rand) Graph {
	g := Graph{Order: blocks * width}
	for v := range g.Order - width {
		if v/width%2 == 0 {
			g.add(v, v+width)
			continue
		}
		for range degree {
			g.add(v, (v/width+1)*width+rng.IntN(width))
		}
	}
	return g
}
