package weight

import (
	"math"
	"math/bits"
	"slices"
)

// Table is the problem of a complete bipartite graph, in which each row gets a column of its
// own. A copy of its gains would take longer than many a solve, so it rounds them a row
// at a time, whenever they are read.
type Table struct {
	source        *Source
	rows, columns []int32 // their nodes, in increasing order
	nodes         int     // as in [Problem]

	gains   []float64 // of one row, and then of all if they had to be transposed
	grid    grid      // of the first layer
	coarser []remainder
}

// TableEngine finds the best answer for the whole gains that read fills in. It returns the
// column of each row, and the prices of the rows and then of the columns.
type TableEngine func(read func(rounded []int64, row int)) (columnOf []int32, price []int64, err error)

// remainder leads from the rounded gains of one layer to those of the next.
type remainder struct {
	price  []int64
	within []int64 // by node, its price as far as the margin, in finer steps
	floor  int64   // the least finer gain: three margins below zero, which leaves a profit below one
	far    int64   // a loss, in steps, beyond which a gain is surely below the floor
	finer  grid
}

// Table returns the problem of s, whose edges must be all those from the rows to the columns.
func (s *Source) Table(rows, columns []int32, nodes int) *Table {
	t, n := &Table{source: s, rows: rows, columns: columns, nodes: nodes}, len(columns)
	if s.matrix == nil || rows[0] < columns[0] {
		t.gains = make([]float64, n)
		return t
	}
	// A matrix is slow to read by columns, so a few of its rows at a time are turned over.
	const few = 8
	t.gains = make([]float64, (1+len(rows))*n)
	block := make([]float64, few*len(rows))
	for first := 0; first < n; first += few {
		some := columns[first:min(first+few, n)]
		for k, v := range some {
			s.Row(block[k*len(rows):], v)
		}
		for i := range rows {
			for k := range some {
				t.gains[(1+i)*n+first+k] = block[k*len(rows)+i]
			}
		}
	}
	return t
}

// row returns the gains of a row, which the caller may change until the next call.
func (t *Table) row(i int) []float64 {
	n := len(t.columns)
	if len(t.gains) > n {
		copy(t.gains[:n], t.gains[(1+i)*n:])
	} else {
		t.source.Row(t.gains, t.rows[i])
	}
	return t.gains[:n]
}

// Solve is the function [Solve] for a table, by the same steps. It also returns the chosen gains.
func (t *Table) Solve(engine TableEngine) (layers []Layer[[]int64], chosen []float64, err error) {
	p := Problem{Gains: make([]float64, len(t.rows), len(t.rows)+1), Nodes: t.nodes, Pairs: len(t.rows)}
	solve := func(step float64) (Layer[[]int64], error) {
		columnOf, price, err := engine(t.read)
		for i := 0; i < len(columnOf) && err == nil; i++ {
			p.Gains[i] = t.source.gain(t.rows[i], t.columns[columnOf[i]])
		}
		return Layer[[]int64]{Found: Found[[]int64]{Answer: price, Chosen: columnOf}, Step: step}, err
	}
	census := t.source.census()
	s, first := census.sizes(), []float64{t.source.gain(t.rows[0], t.columns[0])}
	for places, exact := 1, math.Ldexp(1, s.low); places <= maxPlaces && math.Pow10(-places) > exact; places++ {
		if scale := math.Pow10(places); areDecimals(first, scale, 0) && t.areDecimals(scale) {
			t.grid = grid{a: scale, b: 1, limit: 1e9}
			only, err := solve(math.Pow10(-places))
			return append(layers, only), p.Gains, err
		}
	}

	all := make([]int32, len(t.rows))
	for i := range all {
		all[i] = int32(i)
	}
	// Of the gains that are not chosen, the rule of precision needs only to know if one is positive.
	enough := func() int {
		q := p
		if !slices.ContainsFunc(p.Gains, func(gain float64) bool { return gain != 0 }) {
			q.Gains = append(q.Gains, t.largestGain())
		}
		return q.enough(s, all)
	}
	exp := max(p.holding(s.high), s.low)
	for t.grid = p.grid(exp); ; {
		last, err := solve(math.Ldexp(1, exp))
		if layers = append(layers, last); err != nil || exp <= s.low {
			return layers, p.Gains, err
		}
		needed := enough()
		if exp <= needed {
			return layers, p.Gains, nil
		}
		if len(layers) == 1 {
			if clipped := p.clipping(s, max(t.largestGain(), -slices.Min(p.Gains))); clipped <= needed {
				t.grid = p.grid(clipped)
				only, err := solve(math.Ldexp(1, clipped))
				if err != nil || slices.Min(p.Gains) >= -math.Ldexp(t.grid.limit, clipped) && clipped <= enough() {
					return append(layers[:0], only), p.Gains, err
				}
				t.grid = p.grid(exp)
			}
		}
		wrong := max(needed, census.rounding(exp))
		margin := wrong + bits.Len(uint(p.Pairs)) + 2
		finer := p.holding(margin + 2) // No gain is now beyond three margins.
		if margin > maxExp || finer > wrong {
			return nil, nil, errNoRoom
		}
		t.coarser = append(t.coarser, newRemainder(last.Answer, exp, margin, p.grid(finer)))
		layers[len(layers)-1].Margin, exp = math.Ldexp(1, margin), finer
	}
}

func (t *Table) areDecimals(scale float64) bool {
	for i := range t.rows {
		if !areDecimals(t.row(i), scale, 0) {
			return false
		}
	}
	return true
}

func (t *Table) largestGain() (largest float64) {
	for i := range t.rows {
		largest = max(largest, Problem{Gains: t.row(i)}.largestGain())
	}
	return largest
}

func newRemainder(price []int64, exp, margin int, finer grid) remainder {
	limit, inFiner := Limit(exp, margin), int64(1)<<(margin-finer.exp)
	r := remainder{price, make([]int64, len(price)), -3 * inFiner, Limit(exp, margin+4), finer}
	for v, x := range price {
		switch {
		case x > limit:
			r.within[v] = inFiner
		case x < -limit:
			r.within[v] = -inFiner
		default:
			r.within[v] = x << (exp - finer.exp)
		}
	}
	return r
}

// read fills in the rounded gains of a row in the present layer. A finer layer has the gains
// less what the prices have beyond the margin, as in [Problem.refine], but none below a
// floor. Each is kept as whole steps and what rounding has left of it, which are both exact
// without long arithmetic.
func (t *Table) read(rounded []int64, i int) {
	gains, g := t.row(i), &t.grid
	g.roundAll(rounded, gains)
	for k := range t.coarser {
		r := &t.coarser[k]
		price, within := r.price[len(t.rows):], r.within[len(t.rows):]
		for j, gain := range gains {
			profit := rounded[j] - r.price[i] - price[j]
			rounded[j], gains[j] = r.floor, 0
			if profit >= -r.far {
				rest := g.rest(gain)
				if finer := profit<<(g.exp-r.finer.exp) + r.finer.round(rest) + r.within[i] + within[j]; finer > r.floor {
					rounded[j], gains[j] = finer, rest
				}
			}
		}
		g = &r.finer
	}
}
