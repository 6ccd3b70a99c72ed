package auction

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/matchcover/matchcover/internal/task"
)

// randomProblem has an answer by construction. If it is local, each row has only
// nearby nodes.
func randomProblem(rng *rand.Rand, exact, free int32, local bool) (p *Problem, gains []int64) {
	p = &Problem{Exact: exact, Low: make([]int32, exact+free), Top: make([]int32, exact+free)}
	p.Edges.Offsets = []int32{0}
	span, load := []int64{2, 10, 1e6}[rng.IntN(3)], make([]int32, exact+free)
	for u := range exact {
		var row []int32
		for range 1 + rng.IntN(6) {
			v := rng.Int32N(free)
			if local {
				v = int32(int64(u)*int64(free)/int64(exact)+rng.Int64N(6)) % free
			}
			if v += exact; !slices.Contains(row, v) {
				if row, gains = append(row, v), append(gains, rng.Int64N(span)-span/3); rng.IntN(3) == 0 {
					load[u]++
					load[v]++
				}
			}
		}
		p.Rows = append(p.Rows, u)
		p.Edges.Add(row)
	}
	copy(p.Low, load)
	copy(p.Top, load)
	for v, slack := exact, 1+rng.Int32N(3); v < exact+free; v++ {
		p.Low[v], p.Top[v] = max(load[v]-rng.Int32N(slack), 0), load[v]+rng.Int32N(slack)
	}
	return p, gains
}

// check tests the conditions of the best answer.
func check(p *Problem, gains []int64, chosen []int32, price []int64) error {
	load := make([]int32, len(p.Low))
	for row, u := range p.Rows {
		for i := p.Edges.Offsets[row]; i < p.Edges.Offsets[row+1]; i++ {
			v := p.Edges.Items[i]
			_, used := slices.BinarySearch(chosen, i)
			if profit := gains[i] - price[u] - price[v]; used && profit < 0 || !used && profit > 0 {
				return fmt.Errorf("edge %d has the profit %d", i, profit)
			}
			if used {
				load[u]++
				load[v]++
			}
		}
	}
	for v, n := range load {
		if n < p.Low[v] || n > p.Top[v] || price[v] > 0 && n < p.Top[v] || price[v] < 0 && n > p.Low[v] {
			return fmt.Errorf("node %d has the load %d at the price %d", v, n, price[v])
		}
	}
	return nil
}

// With no patience it is all auction, and with little the auction takes over midway.
func TestEachMethodProvesItsAnswer(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for i := range 600 {
		p, gains := randomProblem(rng, 1+rng.Int32N(200), 1+rng.Int32N(200), i%2 == 0)
		for _, patience := range []int{0, 1, 1000} {
			chosen, price := newSolver(task.New(t.Context(), nil), p, gains).solve(p, patience)
			if err := check(p, gains, chosen, price); err != nil {
				t.Fatalf("problem %d, patience %d: %v", i, patience, err)
			}
		}
	}
}

// Each of these takes a start of its own: sums of worths, earlier prices, and large stars on
// the exact side.
func TestEachStartProvesItsAnswer(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 1))
	for i := range 900 {
		p, gains := randomProblem(rng, 1+rng.Int32N(300), 1+rng.Int32N(150), i%2 == 0)
		switch worths, noise := rng.Perm(len(p.Low)), rng.Int64N(2)*rng.Int64N(3000); i % 3 {
		case 0:
			for row, u := range p.Rows {
				for e := p.Edges.Offsets[row]; e < p.Edges.Offsets[row+1]; e++ {
					gains[e] = 1000*int64(worths[u]+worths[p.Edges.Items[e]]-100) + rng.Int64N(noise+1)
				}
			}
		case 1:
			_, p.Start = p.solveWhole(task.New(t.Context(), nil), gains)
			for range 1 + rng.IntN(len(gains)) {
				gains[rng.IntN(len(gains))] += rng.Int64N(noise + 2)
			}
		default:
			p, gains = largeStars(rng)
		}
		chosen, price := p.solveWhole(task.New(t.Context(), nil), gains)
		if err := check(p, gains, chosen, price); err != nil {
			t.Fatalf("problem %d: %v", i, err)
		}
	}
}

// largeStars returns a problem with few exact nodes.
func largeStars(rng *rand.Rand) (p *Problem, gains []int64) {
	exact, free, span := 1+rng.Int32N(8), 100+rng.Int32N(200), []int64{3, 1e6}[rng.IntN(2)]
	p = &Problem{Exact: exact, Low: make([]int32, exact+free), Top: make([]int32, exact+free)}
	p.Edges.Offsets = []int32{0}
	for v, slack := exact, 1+rng.Int32N(2); v < exact+free; v++ {
		for u := range exact {
			if rng.IntN(3) > 0 {
				if p.Edges.Items, gains = append(p.Edges.Items, u), append(gains, rng.Int64N(span)*int64(1+u)-span); rng.Int32N(exact+1) == 0 {
					p.Low[u], p.Top[u], p.Top[v] = p.Low[u]+1, p.Top[u]+1, p.Top[v]+1
				}
			}
		}
		p.Low[v], p.Top[v] = p.Top[v]*rng.Int32N(slack), p.Top[v]+rng.Int32N(2)
		p.Rows = append(p.Rows, v)
		p.Edges.Add(nil)
	}
	return p, gains
}

func TestLargeProblemsAreProved(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 1))
	for i := range 6 {
		p, gains := randomProblem(rng, 15_000, 5000<<(i%3), i%2 == 0)
		for _, solve := range []func(*task.Task, []int64) ([]int32, []int64){p.solveWhole, p.solveAll} {
			chosen, price := solve(task.New(t.Context(), nil), gains)
			if err := check(p, gains, chosen, price); err != nil {
				t.Fatalf("problem %d: %v", i, err)
			}
		}
	}
}

// With no patience, shortest paths run only after the last round.
func TestDenseProvesItsAnswer(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 1))
	for i := range 200 {
		rows := 1 + rng.Int32N(16<<(i%5))
		columns := rows + []int32{0, 1, rng.Int32N(300)}[i%3]
		p := &Problem{Exact: rows, Low: make([]int32, rows+columns), Top: slices.Repeat([]int32{1}, int(rows+columns))}
		p.Edges.Offsets = []int32{0}
		var gains []int64
		span, slope, period := []int64{1, 5, 1 << 40}[rng.IntN(3)], rng.Int64N(2), []int32{2, lanes, columns}[rng.IntN(3)]
		for u := range rows {
			var row []int32
			for j := range columns {
				row, gains = append(row, rows+j), append(gains, rng.Int64N(span)-slope*span*int64(u*(j%period))/16)
			}
			p.Rows, p.Low[u] = append(p.Rows, u), 1
			p.Edges.Add(row)
		}
		for _, patience := range []int{0, 1, never} {
			d := newDense(task.New(t.Context(), nil), int(rows), int(columns), func(row []int64, i int) { copy(row, gains[i*int(columns):]) })
			d.solve(patience)
			chosen, price := d.answer()
			for u := range rows {
				chosen[u] += u * columns
			}
			if err := check(p, gains, chosen, price); err != nil {
				t.Fatalf("problem %d, patience %d: %v", i, patience, err)
			}
		}
	}
}

func TestDenseSearchKeepsRowsNearTheirBest(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 1))
	for trial := range 30 {
		rows, columns, eps := 80, 80+trial%3*5, 1+rng.Int64N(50)
		gains := make([]int64, rows*columns)
		for k := range gains {
			gains[k] = rng.Int64N(100) + int64(k/columns*(k%columns))
		}
		d := newDense(task.New(t.Context(), nil), rows, columns, func(row []int64, i int) { copy(row, gains[i*columns:]) })
		d.reduce()
		d.restart()
		for i := range d.idle {
			d.search(i, eps)
		}
		for j, i := range d.owner {
			for k, price := range d.price {
				if i == none || i == d.idle && price < d.price[j] || i != d.idle && d.row(i)[k]-price > d.row(i)[j]-d.price[j]+eps {
					t.Fatalf("trial %d: row %d has the column %d, and prefers %d", trial, i, j, k)
				}
			}
		}
	}
}
