package plotcover

import (
	"fmt"
	"math"
	"strings"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/internal/question"
)

// The widths of the lightest and the heaviest edge, in those of their layer.
const thinnest, thickest = 0.5, 2

// widthSteps is the number of widths that weights are rounded to, so that edges
// can share a path.
const widthSteps = 16

// A weigher is the Weight of a [Settings].
type weigher func(uid, vid int64) (w float64, ok bool)

func (weight weigher) of(u, v graph.Node) (float64, error) {
	w, ok := weight(u.ID(), v.ID())
	if !ok || math.IsNaN(w) || math.IsInf(w, 0) {
		return 0, fmt.Errorf("plotcover: the edge between %s and %s has no finite weight", describe(u), describe(v))
	}
	return w, nil
}

// sense returns what the numbers on the edges are, in a figure of an answer to q.
func (s Settings) sense(q question.Question) question.Sense {
	switch {
	case q.Weighted() || s.Weight == nil:
		return q.Sense
	case s.Minimize:
		return question.Minimize
	}
	return question.Maximize
}

// total returns the words that give the total of an answer to q: its own if q has
// weights, else that of its edges by s.Weight. With neither, there are no words.
func (s Settings) total(q question.Question, own float64, edges func() []graph.Edge) (string, error) {
	if s.sense(q) == question.Unweighted {
		return "", nil
	}
	if !q.Weighted() {
		var weights []float64
		for _, e := range edges() {
			w, err := weigher(q.Weigher(s.Weight)).of(e.From(), e.To())
			if err != nil {
				return "", err
			}
			weights = append(weights, w)
		}
		own = floats.SumCompensated(weights)
	}
	total := "; total " + s.sense(q).Noun() + " " + decimal(own)
	if q.Caliper != nil {
		total += ", caliper " + decimal(*q.Caliper)
	}
	return total, nil
}

// totalOfStars is like total, for stars that come without their question.
func (s Settings) totalOfStars(stars []bipartitestar.Star) (string, error) {
	return s.total(question.Question{}, 0, edgesOf(stars))
}

// weigh gives the edges of the layers their widths, and returns the legend's
// text for them. Widths must compare across layers, so the layers get one.
func (sc *scene) weigh(layers []*EdgeLayer, s Settings, q question.Question) (string, error) {
	weight, sense := weigher(q.Weigher(s.Weight)), s.sense(q)
	if weight == nil {
		return "", nil
	}
	sc.tips.noun, sc.tips.weight = sense.Noun(), make(map[pair]float64)
	if sc.size <= maxTipped {
		for _, e := range sc.edges(func(pair) bool { return true }) {
			if w, err := weight.of(sc.raw.Node(e[0]), sc.raw.Node(e[1])); err == nil { // Only a bold edge must have one.
				sc.tips.weight[e] = w
			}
		}
	}
	low, high := math.Inf(1), math.Inf(-1)
	for _, l := range layers {
		for _, e := range l.edges {
			w, err := weight.of(sc.raw.Node(e[0]), sc.raw.Node(e[1]))
			if err != nil {
				return "", err
			}
			sc.tips.weight[e], low, high = w, min(low, w), max(high, w)
		}
	}
	if low >= high {
		return "", nil
	}
	for i, l := range layers {
		if i > 0 && i < maxMatchings && len(l.Dashes) == 0 {
			l.Dashes = matchingLines()[i].Dashes // Its width told it from the first, in grey.
		}
		l.Width, l.byWidth = boldWidth, make([][]pair, widthSteps)
		for _, e := range l.edges {
			step := int(math.Round((sc.tips.weight[e]/2 - low/2) / (high/2 - low/2) * (widthSteps - 1)))
			l.byWidth[step] = append(l.byWidth[step], e)
		}
	}
	noun := sense.Noun()
	return fmt.Sprintf("%s, from %s to %s", strings.ToUpper(noun[:1])+noun[1:], decimal(low), decimal(high)), nil
}

// wedge is the legend's sample of the widths.
type wedge struct{}

func (wedge) Thumbnail(c *draw.Canvas) {
	y, half := c.Center().Y, vg.Length(boldWidth/2)
	c.FillPolygon(slate.color(), []vg.Point{
		{X: c.Min.X, Y: y - thinnest*half}, {X: c.Max.X, Y: y - thickest*half},
		{X: c.Max.X, Y: y + thickest*half}, {X: c.Min.X, Y: y + thinnest*half},
	})
}
