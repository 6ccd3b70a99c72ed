package check

import (
	"math"
	"testing"

	"github.com/matchcover/matchcover/internal/weight"
)

func TestTotal(t *testing.T) {
	const huge = math.MaxFloat64
	for _, test := range []struct {
		gains   []float64
		claimed float64
		ok      bool
	}{
		{nil, 0, true},
		{[]float64{0.1, 0.2}, 0.3, true},
		{[]float64{0.1, 0.2}, 0.3000000000001, false},
		{[]float64{1e18, 3, -1e18}, 3, true},
		{[]float64{1e18, 3, -1e18}, 102, false},
		{[]float64{1e300, 1e200, 3, -1e300, -1e200}, 3, true},
		{[]float64{huge, huge}, math.Inf(1), true},
		{[]float64{huge, huge}, huge, false},
		{[]float64{1}, math.NaN(), false},
	} {
		if err := Total(new(weight.Source), test.gains, test.claimed); (err == nil) != test.ok {
			t.Errorf("%v as %v: %v", test.gains, test.claimed, err)
		}
	}
}
