package layout

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

// The discs repel each other as charges do in a plane, in proportion to their
// areas. Against a pull to the middle of strength gravity, that alone would
// spread them evenly over that share of the page. Each is also pulled toward
// its neighbours, which packs a community at most tension more tightly. So
// communities show as clumps, and no clump can become a heap.
const gravity, tension = 0.29, 0.58

// charge is a small disc's area. A large one has less, or it would clear a moat
// as wide as itself.
func (d *disc) charge() float64 {
	const moat = 2.5
	return min(d.radius*d.radius, 1.5*gravity*(d.radius+moat)*(d.radius+moat))
}

// An arranger places discs of a component's nodes.
type arranger struct {
	*component
	points []r2.Vec
	discOf []int32 // by node, from 1; 0 for a node that is not being placed
	rng    *rand.Rand
}

func newArranger(c *component, points []r2.Vec) *arranger {
	return &arranger{c, points, make([]int32, c.order()), rand.New(rand.NewPCG(3, 4))}
}

// arrange moves the discs' nodes, from where they are, into discs that do not
// overlap.
func (a *arranger) arrange(discs []disc, tick ticker) error {
	for i, d := range discs {
		for _, v := range d.nodes {
			a.discOf[v] = int32(i + 1)
		}
	}
	a.start(discs)
	if err := a.applyForces(discs, tick.part(0, 2)); err != nil {
		return err
	}
	if err := a.pushApart(discs, tick.part(1, 2)); err != nil {
		return err
	}
	for _, d := range discs {
		for _, v := range d.nodes {
			a.points[v] = d.at
		}
	}
	for range 2 { // The second time, the neighbours have their seats.
		for i := range discs {
			a.turn(&discs[i])
		}
	}
	for _, d := range discs {
		for _, v := range d.nodes {
			a.discOf[v] = 0
		}
	}
	return nil
}

// start puts each disc among its nodes, in a drawing scaled to hold them all.
func (a *arranger) start(discs []disc) {
	at := make([]r2.Vec, len(discs))
	for i, d := range discs {
		at[i] = centroid(pointsOf(d.nodes, a.points))
	}
	middle, spread, charge := centroid(at), 1e-9, 0.0
	for i, d := range discs {
		spread += r2.Norm2(r2.Sub(at[i], middle)) / float64(len(discs))
		charge += d.charge()
	}
	for i := range discs {
		discs[i].at = r2.Add(r2.Scale(math.Sqrt(charge/spread), r2.Sub(at[i], middle)), jitter(a.rng))
	}
}

// applyForces is a force-directed layout: linked discs attract, all discs repel,
// and gravity keeps them together.
func (a *arranger) applyForces(discs []disc, tick ticker) error {
	links := a.links(discs)
	rounds := min(max(250_000/len(discs), 50), 150)
	var field field
	for round := range rounds {
		if err := tick(float64(round) / float64(rounds)); err != nil {
			return err
		}
		field.build(discs)
		step := min(1, 3*float64(rounds-round)/float64(rounds))
		for _, i := range field.order { // Neighbours on the page walk the same cells.
			d := &discs[i]
			var pull r2.Vec
			total := math.SmallestNonzeroFloat64
			for _, l := range links[i] {
				// A distant neighbour counts for less, so that a disc
				// joins one community and does not hang between two.
				to := r2.Sub(discs[l.disc].at, d.at)
				weight := l.weight / (2 + math.Sqrt(r2.Norm2(to)))
				pull, total = r2.Add(pull, r2.Scale(weight, to)), total+weight
			}
			force := r2.Add(field.on(i, d), r2.Scale(-gravity, d.at))
			if len(links[i]) > 0 {
				force = r2.Add(force, r2.Scale(tension/total, pull))
			}
			d.at = r2.Add(d.at, r2.Scale(step, force))
		}
	}
	return nil
}

// A link stands for the edges from one disc to another.
type link struct {
	disc   int32
	weight float64
}

// links returns the graph of the discs.
func (a *arranger) links(discs []disc) [][]link {
	links := make([][]link, len(discs))
	var others []int32
	for i, d := range discs {
		others = others[:0]
		for _, v := range d.nodes {
			for _, w := range a.from(v) {
				if j := a.discOf[w] - 1; j >= 0 && int(j) != i {
					others = append(others, j)
				}
			}
		}
		slices.Sort(others)
		for k, j := range others {
			if k == 0 || j != others[k-1] {
				links[i] = append(links[i], link{disc: j})
			}
			links[i][len(links[i])-1].weight++
		}
	}
	return links
}

// pushApart moves the discs until none overlap, the smaller of two the more.
// The drawing swells while they are jammed, so that this ends.
func (a *arranger) pushApart(discs []disc, tick ticker) error {
	const slack, patience, swell = 0.12, 20, 1.004
	cells := newGrid(len(discs), 2*(nodeRoom+pairLength/2))
	for round, overlap := 0, true; overlap; round++ {
		if err := tick(float64(round) / float64(round+patience)); err != nil {
			return err
		}
		cells.clear()
		for i := range discs {
			if round > patience {
				discs[i].at = r2.Scale(swell, discs[i].at)
			}
			cells.add(int32(i), discs[i].at)
		}
		overlap = false
		for i := range discs {
			d := &discs[i]
			for j := range cells.About(r2.Box{Min: d.at, Max: d.at}, 2*d.radius) {
				e := &discs[j] // The larger disc finds the smaller.
				if int(j) == i || e.radius > d.radius || distance(d.at, e.at) >= d.radius+e.radius {
					continue
				}
				overlap = true
				move := pull(r2.Add(e.at, r2.Scale(1e-6, jitter(a.rng))), d.at, d.radius+e.radius+slack, 1)
				share := d.radius * d.radius / (d.radius*d.radius + e.radius*e.radius)
				d.at, e.at = r2.Add(d.at, r2.Scale(share-1, move)), r2.Add(e.at, r2.Scale(share, move))
			}
		}
	}
	return nil
}

// turn seats the nodes of d, each as far toward its other neighbours as it can.
func (a *arranger) turn(d *disc) {
	type wish struct {
		node   int32
		toward r2.Vec
	}
	wishes := make([]wish, len(d.nodes))
	var all r2.Vec
	for i, v := range d.nodes {
		wishes[i].node = v
		for _, w := range a.from(v) {
			if a.discOf[w] != 0 && a.discOf[w] != a.discOf[v] && a.points[w] != d.at {
				wishes[i].toward = r2.Add(wishes[i].toward, r2.Unit(r2.Sub(a.points[w], d.at)))
			}
		}
		all = r2.Add(all, wishes[i].toward)
	}
	if d.isStar {
		// The ends go round in the order of their wishes. Those with none
		// face away from the rest.
		bearing := func(w wish) float64 {
			if w.toward == (r2.Vec{}) {
				return math.Pi
			}
			return math.Atan2(r2.Cross(all, w.toward), r2.Dot(all, w.toward))
		}
		slices.SortStableFunc(wishes[1:], func(p, q wish) int { return cmp.Compare(bearing(p), bearing(q)) })
	}
	best := r2.Vec{X: 1e-9}
	for i, w := range wishes {
		best = r2.Add(best, r2.Vec{X: r2.Dot(d.seats[i], w.toward), Y: r2.Cross(d.seats[i], w.toward)})
	}
	best = r2.Unit(best)
	for i, w := range wishes {
		a.points[w.node] = r2.Add(d.at, rotate(d.seats[i], best))
	}
}
