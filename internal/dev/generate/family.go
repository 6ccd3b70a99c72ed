package generate

import (
	"math"
	"math/rand/v2"
)

// Family is a kind of graph that comes in any size.
type Family struct {
	Name string
	make func(n int, rng *rand.Rand) Graph
}

// Graph returns a member of about n nodes, with its labels and the order of
// its edges shuffled, since a tidy order flatters every method.
func (f Family) Graph(n int, seed uint64) Graph {
	rng := Rand(seed)
	return f.make(n, rng).Shuffled(rng)
}

// Families returns the benchmark's main families.
func Families() []Family {
	return []Family{
		{"random3", func(n int, rng *rand.Rand) Graph { return Random(n, 3*n/2, rng) }},
		{"random10", func(n int, rng *rand.Rand) Graph { return Random(n, 5*n, rng) }},
		{"cubic", func(n int, rng *rand.Rand) Graph { return Regular(n, 3, rng) }},
		{"powerlaw", PowerLaw},
		{"geometric", func(n int, rng *rand.Rand) Graph { return Geometric(n, 6, rng) }},
		{"mesh", func(n int, rng *rand.Rand) Graph { return Mesh(root(n, 2), root(n, 2), rng) }},
		{"square", func(n int, rng *rand.Rand) Graph { return Grid(root(n, 2), root(n, 2)).Diluted(0.1, rng) }},
		{"triangles", func(n int, rng *rand.Rand) Graph { return Triangles(n/3, rng) }},
		{"path", func(n int, _ *rand.Rand) Graph { return Path(n) }},
		{"tree", Tree},
		{"jobs", func(n int, rng *rand.Rand) Graph { return Jobs(n, max(n/10, 1), rng) }},
		{"band", func(n int, rng *rand.Rand) Graph { return Band(n, max(n/10, 1), rng) }},
		{"staircase", func(n int, rng *rand.Rand) Graph { return Staircase(n, max(n/100, 1), rng) }},
		{"chords", func(n int, rng *rand.Rand) Graph { return Chords(n/2, 2, 1, rng) }},
	}
}

// OtherFamilies returns further lattices, and shapes that are hard for forest
// and phase searches.
func OtherFamilies() []Family {
	return []Family{
		{"grid", func(n int, _ *rand.Rand) Graph { return Grid(root(n, 2), root(n, 2)) }},
		{"honeycomb", func(n int, rng *rand.Rand) Graph { return Honeycomb(root(n, 2), root(n, 2)).Diluted(0.05, rng) }},
		{"triangular", func(n int, rng *rand.Rand) Graph { return Triangular(root(n, 2), root(n, 2)).Diluted(0.3, rng) }},
		{"box", func(n int, rng *rand.Rand) Graph { return Box(root(n, 3), root(n, 3), root(n, 3)).Diluted(0.2, rng) }},
		{"smallworld", func(n int, rng *rand.Rand) Graph { return SmallWorld(n, 0.05, rng) }},
		{"prisms", func(n int, _ *rand.Rand) Graph { return Prisms(n / 3) }},
		{"nested", func(n int, _ *rand.Rand) Graph { return NestedBlossoms(n / 2) }},
		{"chains", func(n int, _ *rand.Rand) Graph { return CliqueWithChains(root(n/2, 2)) }},
		{"hilo", func(n int, _ *rand.Rand) Graph { return HiLo(root(n/2, 2), root(n/2, 2), 3) }},
		{"rope", func(n int, rng *rand.Rand) Graph { return Rope(2*root(n/2, 2), root(n/2, 2), 4, rng) }},
		{"chords3", func(n int, rng *rand.Rand) Graph { return Chords(n/2, 3, 1, rng) }},
		{"chords4", func(n int, rng *rand.Rand) Graph { return Chords(n/2, 4, 1, rng) }},
		{"chords5", func(n int, rng *rand.Rand) Graph { return Chords(n/2, 2, 3, rng) }},
		{"blocks", func(n int, rng *rand.Rand) Graph { return Blocks(n/2, 4, 3, 0, rng) }},
		{"oddblocks", func(n int, rng *rand.Rand) Graph { return Blocks(n/2, 4, 3, n/100, rng) }},
		{"gadgets", func(n int, rng *rand.Rand) Graph { return Gadgets(Blocks(n/4, 4, 3, 0, rng), n/4) }},
		{"stencil", func(n int, rng *rand.Rand) Graph { return Stencil(root(n/2, 2), 0.2, rng) }},
		{"depots", func(n int, rng *rand.Rand) Graph { return Depots(n, max(n/50, 1), 4, rng) }},
	}
}

// ThinFamilies returns shapes with perfect matchings and odd cycles, in which
// the role of an edge depends on nodes that are far away. Their order must be a
// multiple of 30.
func ThinFamilies() []Family {
	strip := func(reach int, ring bool) func(int, *rand.Rand) Graph {
		return func(n int, _ *rand.Rand) Graph { return Strip(n, reach, ring) }
	}
	chain := func(size, links int) func(int, *rand.Rand) Graph {
		return func(n int, rng *rand.Rand) Graph { return Cliques(n/size, size, links, 1, rng) }
	}
	return []Family{
		{"strip", strip(2, false)},
		{"strip3", strip(3, false)},
		{"ring", strip(2, true)},
		{"ring4", strip(4, true)},
		{"braced", func(n int, rng *rand.Rand) Graph { return Mesh(2, n/2, rng) }},
		{"ribbon", func(n int, _ *rand.Rand) Graph { return Triangular(3, n/3) }},
		{"bridged3", chain(3, 1)},
		{"bridged5", chain(5, 1)},
		{"linked3", chain(3, 2)},
		{"linked5", chain(5, 2)},
		{"cliquetree", func(n int, rng *rand.Rand) Graph { return Cliques(n/6, 6, 1, 4, rng) }},
	}
}

// root returns the k-th root of n, rounded.
func root(n int, k float64) int { return int(math.Round(math.Pow(float64(n), 1/k))) }
