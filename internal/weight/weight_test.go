package weight

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/matchcover/matchcover/internal/dev/generate"
	"github.com/matchcover/matchcover/internal/dev/graphtest"
	"github.com/matchcover/matchcover/internal/task"
)

func TestRead(t *testing.T) {
	g := graphtest.Parse("1-2 1-7 2-7 7-9")
	read := func(weight Func) (*Source, error) {
		return Read(task.New(context.Background(), nil), g, g, weight, true, nil)
	}
	s, err := read(func(u, v int64) (float64, bool) { return float64(10*u + v), true })
	if got := fmt.Sprint(s.Gains(), err); got != "[-12 -17 -12 -27 -17 -27 -79 -79] <nil>" {
		t.Errorf("got %s", got)
	}
	s, err = read(func(u, v int64) (float64, bool) {
		return map[int64]float64{3: 1, 8: math.Inf(1), 9: 2, 16: 3}[u+v], true
	})
	if got := fmt.Sprint(graphtest.FormatGraph(s.Graph), s.Gains(), err); got != "1 2 7 9 | 1-2 2-7 7-9[-1 -1 -2 -2 -3 -3] <nil>" {
		t.Errorf("with a forbidden edge: got %s", got)
	}
	for want, w := range map[string]float64{"1--2 has the weight NaN": math.NaN(), "weight -Inf": math.Inf(-1), "1--2 has no weight": 0} {
		_, err := read(func(u, v int64) (float64, bool) { return w, w != 0 })
		graphtest.WantError(t, want, err, want)
	}
}

func TestTotal(t *testing.T) {
	const huge = math.MaxFloat64
	s := Source{Minimize: true}
	got := fmt.Sprint(s.Total(nil), s.Total([]float64{1e18, 0.5, -1e18}), s.Total([]float64{huge, huge, -huge}), s.Total([]float64{huge, huge}))
	if want := fmt.Sprint(0, -0.5, -huge, math.Inf(-1)); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestExact(t *testing.T) {
	rng := generate.Rand(1)
	for range 2000 {
		var sum Exact
		want, draw := new(big.Rat), graphtest.MixedSizes(rng)
		for range 6 {
			x, before, sign := draw(), sum, 2*rng.IntN(2)-1
			if sum = sum.Add(Exactly(x)); sign < 0 {
				sum = before.Sub(sum.Sub(before))
			}
			term := new(big.Rat).SetFloat64(float64(sign) * x)
			want.Add(want, term)
			got, _ := sum.big().Rat(nil)
			if nearest, _ := want.Float64(); got.Cmp(want) != 0 || sum.Float64() != nearest || sum.Cmp(before) != term.Sign() {
				t.Fatalf("got %v, want %v", got, want)
			}
		}
	}
}

// chooseOne is an engine that chooses one edge, whose gain is the price of all.
func chooseOne(solves *int) Engine[int] {
	return func(rounded []int64, _ float64) (Found[int], error) {
		*solves++
		price := slices.Max(rounded)
		best := slices.Index(rounded, price)
		charges := func(int64) []Charge { return slices.Repeat([]Charge{{Sum: price}}, len(rounded)) }
		return Found[int]{best, []int32{int32(best)}, Prices{Charges: charges}}, nil
	}
}

func TestSteps(t *testing.T) {
	for _, test := range []struct {
		gains  []float64
		best   int
		step   float64 // or 0 for any
		solves int
	}{
		{[]float64{0, 0}, 0, 1, 1},
		{[]float64{1e9 - 1, 1e9, -1e9}, 1, 1, 1},
		{[]float64{0.5, 0.75}, 1, 0.25, 1},
		{[]float64{0.1, 4.35, -7}, 1, 0.01, 1},
		{[]float64{0.999999998, 0.999999999}, 1, 1e-9, 1},
		{[]float64{0.1, 1.0 / 3}, 1, 0x1p-50, 1},
		{[]float64{1e-14, 2e-14}, 1, 0, 1},
		{[]float64{5e-324, 1e-323}, 1, 5e-324, 1},
		{[]float64{0, -1.0 / 3, -1e18}, 0, 0, 1},
		{[]float64{-0.6, -0.5, -1e18}, 1, 0, 2},
		{[]float64{-0.6, -0.5, -math.MaxFloat64}, 1, 0, 2},
		{[]float64{-1e100, -0.6, -0.5, -1e200}, 2, 0, 3},
		{[]float64{1e15 + 0.25, 1e15 + 0.5, 1}, 1, 0, 2},
		{[]float64{1e300, 1e-300}, 0, 0, 3},
	} {
		solves := 0
		layers, err := Solve(task.New(t.Context(), nil), Problem{Gains: test.gains, Nodes: 1000, Pairs: 1}, chooseOne(&solves))
		if err != nil {
			t.Fatal(err)
		}
		if last := layers[len(layers)-1]; last.Answer != test.best || test.step != 0 && last.Step != test.step || solves != test.solves {
			t.Errorf("%v: chose %v with the step %v in %d solves", test.gains, last.Answer, last.Step, solves)
		}
	}
}

func TestNoRoomToRefine(t *testing.T) {
	p := Problem{Gains: []float64{1e300, 1}, Nodes: 1 << 29, Pairs: 1 << 28}
	_, err := Solve(task.New(t.Context(), nil), p, chooseOne(new(int)))
	graphtest.WantError(t, "huge graph", err, "too large for weights of such different sizes")
}

func TestLowestTier(t *testing.T) {
	for want, gains := range map[int][]float64{
		2:     {1e18, -3, 0, 1},
		-99:   {0x1p100, 1, 0x1p-100},
		1:     {1, 0x1p-10, 0x1p-20, 0x1p-35, 0x1p-60, 0x1p-120}, // a thin tail
		-10:   {1, 0x1p-11},
		-1073: {1, 5e-324},
	} {
		if got := (Problem{Gains: gains}).sizes().tier; got != want {
			t.Errorf("%v: the lowest tier is below 2^%d, want 2^%d", gains, got, want)
		}
	}
}

func TestFlatters(t *testing.T) {
	p := Problem{Gains: []float64{-1e30, 1, 1e30}, Nodes: 4}
	for want, sets := range map[bool][][]int32{false: {{2}, {1, 2}}, true: {{1}, {0, 2}, nil}} {
		for _, chosen := range sets {
			if p.Flatters(0, p.Round(0), chosen) != want {
				t.Errorf("%v: want %t", chosen, want)
			}
		}
	}
}

func TestRoundingWithABonusIsExact(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 20000 {
		bonus := math.Ldexp(float64(1+rng.IntN(1000)), rng.IntN(70))
		p := Problem{Gains: []float64{math.Ldexp(float64(rng.Int64N(1<<53)-1<<52), -rng.IntN(70))}, Bonus: bonus, Nodes: 1 << rng.IntN(12)}
		exp := p.holding(p.sizes().high) + rng.IntN(3)
		off := p.gain(0).Sub(Times(p.Round(exp)[0], exp))
		if off.Cmp(Times(1, exp-1)) > 0 || off.Cmp(Times(-1, exp-1)) < 0 {
			t.Fatalf("%x + %x is off by %x at the step 2^%d", p.Gains[0], bonus, off.Float64(), exp)
		}
	}
}
