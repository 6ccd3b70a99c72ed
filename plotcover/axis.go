package plotcover

import (
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg/draw"
)

// labelledPlot returns an empty plot whose axes have these labels.
func labelledPlot(style text.Style, x, y string) *plot.Plot {
	p := newPlot(style)
	p.X.Label.Text, p.Y.Label.Text = x, y
	for _, a := range []*plot.Axis{&p.X, &p.Y} {
		a.Color, a.Tick.Color = slate.color(), slate.color()
		a.Padding, a.Label.Padding, a.Tick.Length = 0, 5, 4
	}
	return p
}

// countPlot is like labelledPlot, for axes that show counts.
func countPlot(style text.Style, x, y string) *plot.Plot {
	p := labelledPlot(style, x, y)
	setRange(&p.X, 0, 1, plot.LinearScale{}, wholeTicks(1))
	setRange(&p.Y, 0, 1, plot.LinearScale{}, wholeTicks(1))
	return p
}

// drawGrid draws a faint line across the plot at each number of the Y axis.
func drawGrid(c draw.Canvas, p *plot.Plot) {
	_, y := p.Transforms(&c)
	for _, t := range p.Y.Tick.Marker.Ticks(p.Y.Min, p.Y.Max) {
		if !t.IsMinor() && t.Value > p.Y.Min {
			c.StrokeLine2(line(mist, 0.5), c.Min.X, y(t.Value), c.Max.X, y(t.Value))
		}
	}
}

// leastShown is where an axis says that it starts, if it starts at or below 0.
// plot.LogScale panics on such a range, and a caller may switch to it.
const leastShown = 0.5

// setRange gives an axis of counts its range, its scale and its ticks. The
// ticks follow if the caller makes it logarithmic.
func setRange(a *plot.Axis, low, high float64, scale plot.Normalizer, ticks plot.Ticker) {
	r := &countRange{a, low, scale, ticks}
	if a.Min, a.Max, a.Scale, a.Tick.Marker = low, high, r, r; low <= 0 {
		a.Min = leastShown
	}
}

type countRange struct {
	axis  *plot.Axis
	low   float64 // what leastShown stands for
	scale plot.Normalizer
	ticks plot.Ticker
}

func (r *countRange) start(low float64) float64 {
	if low == leastShown {
		return r.low
	}
	return low
}

func (r *countRange) Normalize(low, high, x float64) float64 {
	return r.scale.Normalize(r.start(low), high, x)
}

func (r *countRange) Ticks(low, high float64) []plot.Tick {
	if !hasZero(r.axis) {
		return logTicks{}.Ticks(low, high)
	}
	return r.ticks.Ticks(r.start(low), high)
}

// hasZero reports whether 0 has a place on the scale of an axis.
func hasZero(a *plot.Axis) bool {
	scale := a.Scale
	if inverted, ok := scale.(plot.InvertedScale); ok {
		scale = inverted.Normalizer
	}
	switch scale.(type) {
	case plot.LogScale, *plot.LogScale:
		return false
	}
	return true
}

// wholeTicks marks an axis of counts at round whole numbers, with at most
// about this many steps.
type wholeTicks int

func (most wholeTicks) Ticks(low, high float64) []plot.Tick {
	step := 1
	for i := 0; (high-low)/float64(step) > float64(most); i++ {
		step = step * []int{4, 5, 4}[i%3] / 2 // 1, 2, 5, 10, 20, …
	}
	var ticks []plot.Tick
	for n := step * int(math.Ceil(max(low, 0)/float64(step))); float64(n) <= high; n += step {
		ticks = append(ticks, plot.Tick{Value: float64(n), Label: commas(n)})
	}
	return ticks
}

// roundTicks marks an axis of any numbers at a few multiples of 1, 2 or 5. gonum's
// default may mark −2.5, −0.5 and 1.5.
type roundTicks struct{}

func (roundTicks) Ticks(low, high float64) (ticks []plot.Tick) {
	const most = 7
	power := math.Floor(math.Log10((high - low) / most))
	step := math.Pow(10, power)
	for i := 0; (high-low)/step > most; i++ {
		step *= []float64{2, 2.5, 2}[i%3]
	}
	for i := range most + 1 {
		if x := (math.Ceil(low/step) + float64(i)) * step; x <= high {
			label := exact(math.Abs(x))
			if x < 0 {
				label = "−" + label
			}
			ticks = append(ticks, plot.Tick{Value: x, Label: label})
		}
	}
	return ticks
}

// logScale is logarithmic from 1 up and linear below, so that idle centers
// have a place, and a count of 1 has a bar.
type logScale struct{}

func (logScale) Normalize(low, high, x float64) float64 {
	log := func(x float64) float64 {
		if x < 1 {
			return x - 1
		}
		return math.Log(x)
	}
	return (log(x) - log(low)) / (log(high) - log(low))
}

// logTicks marks a logScale, with its numbers written out.
type logTicks struct{}

func (logTicks) Ticks(low, high float64) []plot.Tick {
	var ticks []plot.Tick
	if low <= 0 {
		ticks = append(ticks, plot.Tick{Label: "0"})
	}
	for power := 1.0; power <= high; power *= 10 {
		for digit := 1.0; digit < 10; digit++ {
			t := plot.Tick{Value: digit * power}
			if digit == 1 {
				t.Label = commas(int(power))
			}
			if low <= t.Value && t.Value <= high {
				ticks = append(ticks, t)
			}
		}
	}
	return ticks
}
