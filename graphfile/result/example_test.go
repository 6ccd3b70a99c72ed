package result_test

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/matchcover/matchcover/cover"
	"github.com/matchcover/matchcover/graphfile"
	"github.com/matchcover/matchcover/graphfile/result"
)

// Ann must meet three people, one at a time. The schedule goes into a table, and
// into JSON that anyone who has the graph can check.
func Example() {
	f, err := graphfile.Read(strings.NewReader("Ann Bo\nAnn Cy\nAnn Di\n"))
	if err != nil {
		log.Fatal(err)
	}
	c, err := cover.Optimal(f.Graph)
	if err != nil {
		log.Fatal(err)
	}
	if err := result.Of(c).WriteCSV(os.Stdout); err != nil {
		log.Fatal(err)
	}

	var file bytes.Buffer
	if err := result.Of(c).WriteJSON(&file); err != nil {
		log.Fatal(err)
	}
	saved, err := result.ReadJSON(&file)
	if err != nil {
		log.Fatal(err)
	}
	answer, err := saved.Verify(context.Background(), f.Graph)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("The first round:", answer.Cover.Matchings[0][0].From(), "and", answer.Cover.Matchings[0][0].To())
	fmt.Println("Proved:", answer.Proved)

	// Output:
	// source,target,matching
	// Ann,Bo,1
	// Ann,Cy,2
	// Ann,Di,3
	// The first round: Ann and Bo
	// Proved: its matchings touch every node that has an edge, and no fewer than 3 can; it has the fewest edges and the most even stars
}
