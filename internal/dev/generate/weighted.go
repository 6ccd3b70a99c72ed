package generate

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/matchcover/matchcover/compact"
)

// Weighted is a graph whose IDs are the node numbers, with weights.
type Weighted struct {
	*compact.Graph
	arcs []float64
}

// Weighted returns g with weights. It calls weigh once for each edge, in order.
func (g Graph) Weighted(weigh func(u, v int32) float64) Weighted {
	c := g.Compact()
	w := Weighted{c, make([]float64, 2*c.Size())}
	raw := c.Raw()
	for u := range int32(g.Order) {
		for _, v := range raw.From(u) {
			if u < v {
				x := weigh(u, v)
				*w.arc(u, v), *w.arc(v, u) = x, x
			}
		}
	}
	return w
}

func (w Weighted) arc(u, v int32) *float64 {
	raw := w.Raw()
	if i, ok := slices.BinarySearch(raw.From(u), v); ok {
		return &w.arcs[int(raw.Offsets[u])+i]
	}
	return nil
}

// Weight returns the weight of the edge between two nodes, if there is one.
func (w Weighted) Weight(uid, vid int64) (float64, bool) {
	if x := w.arc(int32(uid), int32(vid)); x != nil {
		return *x, true
	}
	return 0, false
}

// Uniform returns a source of whole weights from least to most.
func Uniform(least, most int64, rng *rand.Rand) func(u, v int32) float64 {
	return func(_, _ int32) float64 { return float64(least + rng.Int64N(most-least+1)) }
}

// Sums returns a source of weights that are the worths of an edge's nodes, and some noise.
func Sums(n int, worth, noise func(u, v int32) float64) func(u, v int32) float64 {
	worths := make([]float64, n)
	for v := range int32(n) {
		worths[v] = worth(v, v)
	}
	return func(u, v int32) float64 { return worths[u] + worths[v] + noise(u, v) }
}

// WeightedFamily is a kind of graph with whole weights that comes in any size.
type WeightedFamily struct {
	Name string
	make func(n int, rng *rand.Rand) (Graph, func(u, v int32) float64)
}

// Graph returns a member of about n nodes, with its labels shuffled.
func (f WeightedFamily) Graph(n int, seed uint64) Weighted {
	rng := Rand(seed)
	g, weigh := f.make(n, rng)
	label, unlabel := rng.Perm(g.Order), make([]int32, g.Order)
	for v, l := range label {
		unlabel[l] = int32(v)
	}
	shuffled := Graph{Order: g.Order}
	for _, e := range g.Edges {
		shuffled.add(label[e[0]], label[e[1]])
	}
	return shuffled.Weighted(func(u, v int32) float64 { return weigh(unlabel[u], unlabel[v]) })
}

// WeightedFamilies returns the main families of the benchmark of weighted
// matching.
func WeightedFamilies() []WeightedFamily {
	return []WeightedFamily{
		uniformly("random", 1, 1e6, sparse(10)),
		uniformly("powerlaw", 1, 1e6, PowerLaw),
		{"delaunay", func(n int, rng *rand.Rand) (Graph, func(u, v int32) float64) {
			g, p := Delaunay(n, rng)
			return g, func(u, v int32) float64 { return nearness(p[u].X-p[v].X, p[u].Y-p[v].Y) }
		}},
		uniformly("ties", 1, 5, sparse(5)),
	}
}

// OtherWeightedFamilies returns further shapes with random weights, and weights
// with a structure that defeats a greedy start.
func OtherWeightedFamilies() []WeightedFamily {
	var families []WeightedFamily
	for _, f := range append(Families(), OtherFamilies()...) {
		if slices.Contains([]string{"random3", "cubic", "geometric", "mesh", "square", "triangles", "jobs", "chords", "rope", "blocks"}, f.Name) {
			families = append(families, uniformly(f.Name, 1, 1e6, f.make))
		}
	}
	return append(families,
		uniformly("narrow", 999_000, 1e6, sparse(5)),
		uniformly("equal", 1, 1, func(n int, rng *rand.Rand) Graph { return Mesh(root(n, 2), root(n, 2), rng) }),
		uniformly("hubs", 1, 1, PowerLaw),
		WeightedFamily{"sums", func(n int, rng *rand.Rand) (Graph, func(u, v int32) float64) {
			return sparse(5)(n, rng), func(u, v int32) float64 { return float64(u + v + rng.Int32N(int32(n/100+1))) }
		}},
		WeightedFamily{"rising", func(n int, _ *rand.Rand) (Graph, func(u, v int32) float64) {
			return Prisms(n / 3), func(u, v int32) float64 { return float64(u + v) }
		}},
		WeightedFamily{"complete", func(n int, rng *rand.Rand) (Graph, func(u, v int32) float64) {
			_, p := Delaunay(root(10*n, 2), rng) // for 5n edges
			return Complete(len(p)), func(u, v int32) float64 { return nearness(p[u].X-p[v].X, p[u].Y-p[v].Y) }
		}},
	)
}

func uniformly(name string, least, most int64, shape func(int, *rand.Rand) Graph) WeightedFamily {
	return WeightedFamily{name, func(n int, rng *rand.Rand) (Graph, func(u, v int32) float64) {
		return shape(n, rng), Uniform(least, most, rng)
	}}
}

func sparse(degree int) func(int, *rand.Rand) Graph {
	return func(n int, rng *rand.Rand) Graph { return Random(n, degree*n/2, rng) }
}

// nearness weighs a step within the unit square, the shorter the heavier.
func nearness(dx, dy float64) float64 { return math.Floor(1e6 * (1.5 - math.Hypot(dx, dy))) }
