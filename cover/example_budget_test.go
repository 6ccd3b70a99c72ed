package cover_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/mat"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/cover"
)

// A mentor can see one student a round. With two rounds, who should wait?
func ExampleSettings_rounds() {
	g := simple.NewUndirectedGraph()
	for _, e := range [][2]simple.Node{{1, 11}, {1, 12}, {1, 13}, {1, 14}, {2, 14}, {2, 15}} {
		g.SetEdge(simple.Edge{F: e[0], T: e[1]})
	}
	urgency := map[int64]float64{11: 1, 12: 2, 13: 5}
	s := cover.Settings{Rounds: 2, Priority: func(id int64) float64 { return urgency[id] }}
	c, err := s.Optimal(context.Background(), g)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(c.Stars())
	fmt.Println("waiting:", c.Uncovered())
	fmt.Println(s.Verify(context.Background(), g, c.Answer()))
	// Output:
	// [{1 [12 13]} {2 [14 15]}]
	// waiting: [11]
	// <nil>
}

// On a two-mode graph the cheapest cover is optimal full matching: every treated subject
// and every control is in a matched set, which has one of one kind and some of the other,
// and the total distance within the sets is least.
func ExampleCheapest_fullMatching() {
	treated, controls := []float64{30, 58, 61}, []float64{27, 29, 32, 60} // their ages
	distances := mat.NewDense(len(treated), len(controls), nil)
	distances.Apply(func(i, j int, _ float64) float64 { return math.Abs(treated[i] - controls[j]) }, distances)
	g := compact.OfMatrix(distances, nil) // The IDs of the controls start at 3.

	c, err := cover.Cheapest(g)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(c.Stars(), c.Weight())

	// Two rounds keep each matched set to three subjects.
	c, err = cover.Settings{Rounds: 2}.Cheapest(context.Background(), g)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(c.Stars(), c.Weight())
	// Output:
	// [{0 [3 4 5]} {6 [1 2]}] 9
	// [{0 [3 4]} {1 [5]} {2 [6]}] 31
}
