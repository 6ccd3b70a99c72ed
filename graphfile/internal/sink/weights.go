package sink

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/internal/text"
)

// DefaultWeight names the one value that a format may have for an edge.
const DefaultWeight = "weight"

// weights holds the edges' weights, and what the file has to offer as such.
type weights struct {
	Name string // of those that were read, or else of the likeliest ones

	// Optional is set for a format in which DefaultWeight is 1 unless given.
	Optional bool

	offered []string  // the first few names of the edges' attributes
	values  []float64 // by edge, in the order of adding
	given   bool      // some weight was written out
	Decimals
}

// IsWeightName reports whether name is a usual one for weights.
func IsWeightName(name string) bool {
	return scan.Among(strings.ToLower(name), "weight weights w wt value score cost rating count distance length strength")
}

// Offer notes that edges have an attribute, and reports whether it is the one
// to weigh them by.
func (s *Sink) Offer(name string) bool {
	const most = 20
	w, asked := &s.Weights, s.Weight != "" && strings.EqualFold(name, s.Weight)
	if len(w.offered) < most && !slices.Contains(w.offered, name) {
		w.offered = append(w.offered, name)
		if s.Weight == "" && IsWeightName(name) && (w.Name == "" || strings.EqualFold(name, DefaultWeight)) {
			w.Name = name
		}
	}
	if asked {
		w.Name = name
	}
	return asked
}

// Weight is the text of an edge's weight.
type Weight = []byte

// Take gives the next edge an attribute, and calls Pick.
func (s *Sink) Take(weight *Weight, name string, value []byte) {
	s.SetEdgeAttribute(name, value)
	s.Pick(weight, name, value)
}

// Pick stores an edge's attribute in weight, if it is the one to weigh by. Of
// two that differ by case, it is the one that is spelled as asked.
func (s *Sink) Pick(weight *Weight, name string, value []byte) {
	if s.Offer(name) && (*weight == nil || name == s.Weight) {
		*weight = append(Weight{}, value...)
	}
}

// Value returns the one value of a format with no names for its values, as the
// weight for Add, which must come next.
func (s *Sink) Value(value []byte) []byte {
	s.SetEdgeAttribute(DefaultWeight, value)
	if len(value) == 0 || s.Weight == "" && (s.Weights.Name != "" || string(value) == "1") || !s.Offer(DefaultWeight) {
		return nil
	}
	return value
}

// weigh appends the weight of the next edge. That of a loop goes with the loop.
func (s *Sink) weigh(text []byte, loop bool) (err error) {
	w, x := &s.Weights, 1.0
	switch text = scan.Trim(text); {
	case loop && !s.TwoMode:
		w.given = w.given || len(text) > 0
	case len(text) > 0:
		x, err = s.parseWeight(text)
	case !w.Optional || !strings.EqualFold(s.Weight, DefaultWeight):
		err = s.noWeight("the edge has")
	}
	w.values = append(w.values, x)
	return err
}

func (s *Sink) noWeight(subject string) error {
	if w := s.Weights; w.Name == "" && len(w.offered) > 0 {
		return fmt.Errorf("%s no %s, but there is %s", subject, fault.Quote(s.Weight), fault.List(w.offered))
	}
	return fmt.Errorf("%s no value for the weight %s", subject, fault.Quote(s.Weight))
}

// Forbids reports whether x is the worst infinity, which forbids its pair.
func (s *Sink) Forbids(x float64) bool { return math.IsInf(x, 0) && x > 0 == s.Minimize }

func (s *Sink) parseWeight(text []byte) (float64, error) {
	n, ok := scan.ParseNumber(string(text))
	switch s.Weights.given = true; {
	case !ok:
		return 0, fmt.Errorf("the weight %s is not a number", fault.Quote(text))
	case math.IsNaN(n.Value), math.IsInf(n.Value, 0) && bytes.ContainsAny(text, "0123456789"):
		return 0, fmt.Errorf("the weight %s is not a finite number", fault.Quote(text))
	case math.IsInf(n.Value, 0) && !s.Forbids(n.Value):
		return 0, fmt.Errorf("the weight %s is not a finite number, and only %s forbids a pair here", fault.Quote(text), strings.ToLower(fmt.Sprint(-n.Value)))
	}
	return n.Value, s.Weights.Note(n, text, len(s.Weights.values))
}

// arcWeights returns the weight of each arc of g, whose IDs the edges now hold.
// Of repeated edges the better counts.
func (s *Sink) arcWeights(g *compact.Graph) []float64 {
	raw := g.Raw()
	arcs := slices.Repeat([]float64{math.NaN()}, len(raw.Neighbors))
	differing, values := 0, s.Weights.values
	var first Edge
	for chunk := range s.Chunks {
		for i, e := range chunk {
			arc, ok := Arc(raw, int64(e[0]), int64(e[1]))
			if !ok {
				continue
			}
			old, x := arcs[arc], values[i]
			if !math.IsNaN(old) && old != x {
				if differing++; differing == 1 {
					first = e
				}
			}
			if math.IsNaN(old) || x < old == s.Minimize {
				arcs[arc] = x
			}
		}
		values = values[len(chunk):]
	}
	if differing > 0 {
		s.Warn(0, "%s had another weight than before, the first being %s; the %s weight counts", text.Count(differing, "repeated edge"),
			text.Pair(g.Node(int64(first[0])), g.Node(int64(first[1]))), map[bool]string{false: "largest", true: "smallest"}[s.Minimize])
	}
	return arcs
}

// Arc returns the position in raw.Neighbors that stands for an edge.
func Arc(raw compact.Raw, uid, vid int64) (arc int, ok bool) {
	u, hasU := raw.Index(min(uid, vid))
	v, hasV := raw.Index(max(uid, vid))
	if !hasU || !hasV {
		return 0, false
	}
	i, ok := slices.BinarySearch(raw.From(u), v)
	return int(raw.Offsets[u]) + i, ok
}
