package bipartitestar

import (
	"slices"

	"github.com/matchcover/matchcover/bipartitestar/internal/auction"
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/question"
)

// isDense reports whether p is the classic assignment problem: one to one, with a weight
// for every pair of an end and a center.
func isDense(p *question.Problem) bool {
	if p.Goal != question.Assign || !p.Weighted() || p.AnySize || p.Weights.Partial != nil || p.Weights.Derived.Gain != nil ||
		p.Varies(question.Demand) || p.Varies(question.Capacity) || p.Varies(question.Minimum) {
		return false
	}
	var centers int64
	for _, is := range p.IsCenter {
		centers += int64(flat.Bit(is))
	}
	return p.Graph.Size() > 0 && int64(p.Graph.Size()) == centers*(int64(len(p.IsCenter))-centers)
}

// assignDense answers such a problem. Its levels need no search, as all of the smaller
// side is served. That side gives the rows, or if there is none, that of the first node.
func assignDense(p *question.Problem) (*Cover, error) {
	n := len(p.IsCenter)
	nodes, size := make([]int32, n), len(p.Graph.Raw().From(0))
	rowsAreCenters := p.IsCenter[0] == (2*size >= n)
	size = min(size, n-size)
	rows, columns := nodes[:0:size], nodes[size:size]
	for v, isCenter := range p.IsCenter {
		if isCenter == rowsAreCenters {
			rows = append(rows, int32(v))
		} else {
			columns = append(columns, int32(v))
		}
	}
	layers, gains, err := p.Weights.Table(rows, columns, auction.Headroom).Solve(func(read func([]int64, int)) ([]int32, []int64, error) {
		columnOf, price := auction.Dense(p.Task, size, n-size, read)
		if !rowsAreCenters && 2*size == n { // The ends of full centers have no negative price.
			least := slices.Min(price[:size])
			for i := range size {
				price[i], price[size+i] = price[i]-least, price[size+i]+least
			}
		}
		return columnOf, price, p.Task.Err()
	})
	if err != nil {
		return nil, p.Fail(err)
	}

	best := layers[len(layers)-1]
	c := &Cover{question: p.Question, g: p.Graph, maxLoad: 1}
	c.valuation = valuation{weight: p.Weights.Total(gains), step: best.Step, value: best.Answer[size:]}
	if rowsAreCenters {
		c.value = best.Answer[:size]
	}
	for _, l := range layers[:len(layers)-1] {
		values := make([]int64, n)
		for k, v := range nodes {
			values[v] = l.Answer[k]
		}
		c.coarser = append(c.coarser, Layer{l.Step, l.Margin, values})
	}
	c.level, c.load = flat.Two(len(c.value), n)
	for i := 0; i < size && len(c.level) == size; i++ {
		c.level[i] = full
	}
	if rowsAreCenters && 2*size < n {
		c.bottleneck = bottleneck{columns, rows}
	}
	offsets, centerOf := flat.Two(n+1, n)
	for i, j := range best.Chosen {
		end, center := rows[i], columns[j]
		if rowsAreCenters {
			end, center = center, end
		}
		offsets[end+1], centerOf[end], c.load[center] = 1, center+1, 1
	}
	flat.Accumulate(offsets)
	c.centers = flat.Lists{Offsets: offsets, Items: centerOf[:0]}
	for _, center := range centerOf {
		if center > 0 {
			c.centers.Items = append(c.centers.Items, center-1)
		}
	}
	return c, nil
}
