package pairs

import (
	"math"
	"math/bits"

	"github.com/matchcover/matchcover/internal/parallel"
)

// tree is a k-d tree of one side. Box 1 holds all its nodes, and box i is cut at its
// median into the boxes 2i and 2i+1. A node's place is its index in nodes.
type tree struct {
	dim    int
	leaves int // their number, which is also the first of them
	nodes  []int32
	x      []float64 // by place
	bounds []float64 // by box, its least coordinates and then its greatest

	// These are set for each search.
	prices  []Price   // by place
	above   []float64 // by place, how far its price lies above the least of its leaf
	least   []Price   // by box
	holders [][]int32 // by family and box, the innermost set that holds it whole
}

// A leaf has at most so many nodes: the more, the less that boxes rule out.
const leafPerDim, largestLeaf = 16, 256

func newTree(s *Set, from, to int32) *tree {
	n, leaf := int(to-from), leafPerDim*min(max(s.Dim, 2), 6)
	if s.Func != nil {
		leaf = largestLeaf
	}
	t := &tree{leaves: 1 << bits.Len(uint(n/leaf)), nodes: make([]int32, n), prices: make([]Price, n), above: make([]float64, n)}
	for i := range t.nodes {
		t.nodes[i] = from + int32(i)
	}
	if t.least = make([]Price, 2*t.leaves); s.Func != nil {
		return t
	}
	t.dim = s.Dim
	t.x, t.bounds = append(t.x, s.X[int(from)*t.dim:int(to)*t.dim]...), make([]float64, 4*t.leaves*t.dim)
	for first := 1; first <= t.leaves; first *= 2 {
		workers := min(parallel.Workers(len(t.x)), first)
		parallel.Do(workers, func(worker int) {
			for box := first + worker; box < 2*first; box += workers {
				t.cut(box)
			}
		})
	}
	return t
}

// places returns the range of a box.
func (t *tree) places(box int) (from, to int) {
	depth, n := bits.Len(uint(box))-1, int64(len(t.nodes))
	i := int64(box - 1<<depth)
	return int(i * n >> depth), int((i + 1) * n >> depth)
}

func (t *tree) point(place int) []float64 { return t.x[place*t.dim:][:t.dim] }

// cut finds the bounds of a box, and unless it is a leaf, halves it across its widest side.
func (t *tree) cut(box int) {
	from, to := t.places(box)
	low, high := t.bounds[2*box*t.dim:][:t.dim], t.bounds[(2*box+1)*t.dim:][:t.dim]
	for j := range low {
		low[j], high[j] = math.Inf(1), math.Inf(-1)
	}
	for place := from; place < to; place++ {
		for j, x := range t.point(place) {
			if x < low[j] {
				low[j] = x
			}
			if x > high[j] {
				high[j] = x
			}
		}
	}
	widest := 0
	for j := range low {
		if high[j]-low[j] > high[widest]-low[widest] {
			widest = j
		}
	}
	if box < t.leaves && t.dim > 0 {
		_, median := t.places(2 * box)
		t.partition(from, to-1, median, widest)
	}
}

// partition orders the places from first to last by their j-th coordinate, as far as to
// put the right one at median. It is Hoare's selection.
func (t *tree) partition(first, last, median, j int) {
	for first < last {
		pivot := t.x[(first+int(hash(int32(first), int32(last))%uint32(last-first+1)))*t.dim+j]
		left, right := first, last
		for left <= right {
			for t.x[left*t.dim+j] < pivot {
				left++
			}
			for t.x[right*t.dim+j] > pivot {
				right--
			}
			if left <= right {
				a, b := t.point(left), t.point(right)
				for k := range a {
					a[k], b[k] = b[k], a[k]
				}
				t.nodes[left], t.nodes[right] = t.nodes[right], t.nodes[left]
				left, right = left+1, right-1
			}
		}
		if right < median {
			first = left
		}
		if median < left {
			last = right
		}
	}
}

// hash is a fixed mix of two numbers.
func hash(a, b int32) uint32 {
	h := (uint64(uint32(a))<<32 | uint64(uint32(b))) * 0x9e3779b97f4a7c15
	return uint32((h ^ h>>32) * 0x9e3779b97f4a7c15 >> 32)
}

// distance returns a cost that no node of the box is nearer to x than. It rounds as
// [squared] does, so that holds to the last bit.
func (t *tree) distance(x []float64, box int) float64 {
	if t.bounds == nil {
		return -math.MaxFloat64
	}
	var sum float64
	low, high := t.bounds[2*box*len(x):][:len(x)], t.bounds[(2*box+1)*len(x):][:len(x)]
	for j, x := range x {
		// At most one of these is positive, and the absolute values spare a branch.
		below, beyond := low[j]-x, x-high[j]
		d := (below + math.Abs(below)) + (beyond + math.Abs(beyond))
		sum += float64(d * d)
	}
	return math.Sqrt(sum) / 2
}

// setPrices gives the tree the price of each node, and the families.
func (t *tree) setPrices(prices []Price, families []*Family) {
	for place, v := range t.nodes {
		t.prices[place] = prices[v]
	}
	for box := 2*t.leaves - 1; box > 0; box-- {
		t.update(box)
	}
	t.holders = t.holders[:0]
	for _, f := range families {
		holder := make([]int32, 2*t.leaves)
		for box := 2*t.leaves - 1; box > 0 && len(t.nodes) > 0; box-- {
			sets := make([]int32, 0, largestLeaf)
			if box < t.leaves {
				sets = holder[2*box:][:2]
			} else {
				from, to := t.places(box)
				for _, v := range t.nodes[from:to] {
					sets = append(sets, f.Holder[v])
				}
			}
			holder[box] = f.innermost(sets)
		}
		t.holders = append(t.holders, holder)
	}
}

// update works out the least price in a box, from its nodes or its two halves.
func (t *tree) update(box int) {
	var prices []Price
	from, to := t.places(box)
	if prices = t.prices[from:to]; box < t.leaves {
		prices = t.least[2*box:][:2]
	}
	for i, p := range prices {
		if i == 0 || p.Less(t.least[box]) {
			t.least[box] = p
		}
	}
	for i := 0; i < len(prices) && box >= t.leaves; i++ {
		t.above[from+i] = math.Inf(1)
		if prices[i].Tier == t.least[box].Tier {
			t.above[from+i] = prices[i].Sub(t.least[box]).hi
		}
	}
}

// leafOf returns the leaf that holds a place.
func (t *tree) leafOf(place int) int {
	return t.leaves + int((int64(place+1)*int64(t.leaves)-1)/int64(len(t.nodes)))
}
