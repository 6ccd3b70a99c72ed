package bipartitestar

import (
	"slices"

	"github.com/matchcover/matchcover/bipartitestar/internal/auction"
	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/weight"
)

// choice is what the levels leave open.
type choice struct {
	auction.Problem
	nodes  []int32 // by number, the index in the graph
	number []int32 // its inverse
}

// valuation is the weight of an answer, with the proof that it is the best. Its
// fields are those of [Answer] and [Price], and its lists are by index.
type valuation struct {
	weight, step, ceiling float64
	value, beyond         []int64
}

// makeHeaviest turns p into the heaviest answer that has the same levels.
func (q *problem) makeHeaviest(p *pairing, level []int) (valuation, error) {
	ch := q.newChoice(level)
	gains, used, fixed, err := q.listEdges(ch, p, level)
	if err != nil {
		return valuation{}, err
	}
	type answer struct {
		chosen []int32
		price  []int64
	}
	found, err := weight.SolveUsable(weight.Problem{Gains: gains, Nodes: len(level) + auction.Headroom, Pairs: len(used)}, func(rounded []int64) (answer, []int32, error) {
		chosen, price := ch.Solve(q.task, rounded, used)
		return answer{chosen, price}, chosen, q.task.Err()
	})
	if err != nil {
		return valuation{}, err
	}

	for _, edges := range [][]int32{used, found.Best.chosen} {
		for _, e := range ch.Locate(edges) {
			end := ch.nodes[e.From]
			j, _ := slices.BinarySearch(q.g.From(end), ch.nodes[e.To])
			p.toggle(end, q.g.Offsets[end]+int32(j))
		}
	}
	for _, i := range found.Best.chosen {
		fixed = append(fixed, gains[i])
	}
	byIndex := func(price []int64) []int64 {
		value := make([]int64, len(level))
		for i := range price {
			value[ch.nodes[i]] = price[i]
		}
		return value
	}
	return valuation{q.weights.Total(fixed), found.Step, found.Ceiling, byIndex(found.Best.price), byIndex(found.Beyond.price)}, nil
}

// newChoice numbers the nodes and sets their ranges, as if no pair were fixed.
func (q *problem) newChoice(level []int) *choice {
	n := len(level)
	ch := &choice{nodes: make([]int32, 0, n), number: make([]int32, n)}
	ch.Low, ch.Top = make([]int32, n), make([]int32, n)
	for _, exact := range []bool{true, false} {
		ch.Exact = int32(len(ch.nodes))
		for v := range int32(n) {
			if (q.isCenter[v] == (level[v] == full)) != exact {
				continue
			}
			low, top := q.least[v], q.most[v]
			switch {
			case exact:
				low = top
			case q.isCenter[v] && q.goal == mostEven:
				low, top = q.clamp(v, level[v]-1), q.clamp(v, level[v])
			}
			i := len(ch.nodes)
			ch.nodes, ch.number[v] = append(ch.nodes, v), int32(i)
			// A node with room for more than its edges is never at its top.
			ch.Low[i], ch.Top[i] = int32(low), int32(min(top, len(q.g.From(v))+1))
		}
	}
	return ch
}

// listEdges reads all the weights. It lists the edges within levels in ch, and
// returns their gains and those of them that p uses. The pairs between levels are
// fixed: it takes them out of the ranges, and returns their gains too.
func (q *problem) listEdges(ch *choice, p *pairing, level []int) (gains []float64, used []int32, fixed []float64, err error) {
	m := len(q.g.Neighbors) / 2
	gains = make([]float64, 0, m)
	ch.Edges = flat.Lists{Offsets: make([]int32, 1, len(level)+1), Items: make([]int32, 0, m)}
	var has []int32
	for _, e := range ch.nodes {
		if q.isCenter[e] {
			continue
		}
		centers, first := q.g.From(e), len(gains)
		if q.task.Stopped(4 * len(centers)) {
			return nil, nil, nil, q.task.Err()
		}
		row, items := gains[first:][:len(centers)], ch.Edges.Items[first:][:len(centers)]
		if err := q.weights.Row(row, e); err != nil {
			return nil, nil, nil, err
		}
		has = p.appendCenters(has[:0], e)
		for _, c := range has {
			if level[c] != level[e] {
				j, _ := slices.BinarySearch(centers, c)
				fixed = append(fixed, row[j])
				for _, i := range [2]int32{ch.number[e], ch.number[c]} {
					ch.Low[i], ch.Top[i] = ch.Low[i]-1, ch.Top[i]-1
				}
			}
		}
		n, own, number := 0, level[e], ch.number
		for j, c := range centers {
			if level[c] == own {
				row[n], items[n] = row[j], number[c]
				n++
			}
		}
		for _, c := range has {
			// Within a level, the centers' numbers are in the order of their indices.
			if j, within := slices.BinarySearch(items[:n], number[c]); within {
				used = append(used, int32(first+j))
			}
		}
		gains, ch.Edges.Items = gains[:first+n], ch.Edges.Items[:first+n]
		ch.Rows = append(ch.Rows, number[e])
		ch.Edges.Offsets = append(ch.Edges.Offsets, int32(len(gains)))
	}
	return gains, used, fixed, nil
}
