package main

import (
	"errors"
	"fmt"
	"os/exec"
	"slices"
	"strconv"
	"time"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/dev/generate"
)

// versusDMPerm prints a row for each bipartite family.
func (b *bench) versusDMPerm() error {
	driver, err := buildDriver(b.dir, "dmperm", "-lcxsparse")
	if err != nil {
		return err
	}
	printHeader("Graph", "Square blocks", "cs_dmperm", "Blocks", "Gain", "Blocks in decompositions", "Edge roles in searches")
	var gains []float64
	for _, f := range slices.Concat(generate.Families(), generate.OtherFamilies()) {
		if !b.only.MatchString(f.Name) {
			continue
		}
		g := f.Graph(b.nodes, b.seed).Compact()
		rows, matrix := asMatrix(g)
		blocks, err := decomposition.DulmageMendelsohn(g, rows)
		if errors.As(err, new(*decomposition.SameSideError)) {
			continue
		} else if err != nil {
			return err
		}
		p, err := startPeer(exec.Command(driver), matrix)
		if err != nil {
			return err
		}
		t := b.best(
			func() (took time.Duration) {
				if err == nil {
					took, err = runDMPerm(p, b.limit, blocks)
				}
				return took
			},
			timed(func() { decomposition.DulmageMendelsohn(g, rows) }),
			timed(func() { decomposition.GallaiEdmonds(g) }),
			timed(func() { blocks.Decomposition().EdgeRoles() }),
			timed(func() { search(g) }),
		)
		p.stop()
		theirs, gain := "stalls", ""
		if err == nil {
			theirs, gain, gains = number(t[0]), ratio(t[0]/t[1]), append(gains, t[0]/t[1])
		} else if !errors.Is(err, errStalled) {
			return fmt.Errorf("%s: %w", f.Name, err)
		}
		printRow(f.Name, strconv.Itoa(blocks.Len()), theirs, number(t[1]), gain, number(t[1]/t[2]), number(t[3]/t[4]))
	}
	printRow("**geometric mean**", "", "", "", ratio(geometricMean(gains)), "", "")
	return nil
}

// asMatrix takes for rows the nodes at an even distance from the lowest node of
// their component. It returns them, and the input of the driver.
func asMatrix(g *compact.Graph) (rows []graph.Node, input []int32) {
	raw, depth := g.Raw(), make([]int32, g.Order())
	var queue []int32
	for root := range int32(g.Order()) {
		if depth[root] != 0 {
			continue
		}
		depth[root], queue = 2, append(queue[:0], root)
		for i := 0; i < len(queue); i++ {
			for _, w := range raw.From(queue[i]) {
				if depth[w] == 0 {
					depth[w], queue = depth[queue[i]]+1, append(queue, w)
				}
			}
		}
	}
	row := make([]int32, g.Order())
	for v, d := range depth {
		if d%2 == 0 {
			row[v], rows = int32(len(rows)), append(rows, raw.Node(int32(v)))
		}
	}
	starts, entries := []int32{0}, []int32(nil)
	for v, d := range depth {
		if d%2 == 1 {
			for _, w := range raw.From(int32(v)) {
				entries = append(entries, row[w])
			}
			starts = append(starts, int32(len(entries)))
		}
	}
	return rows, slices.Concat([]int32{int32(len(rows)), int32(len(starts) - 1)}, starts, entries)
}

// runDMPerm runs cs_dmperm once, and fails unless it agrees with ours.
func runDMPerm(p *peer, limit time.Duration, ours *decomposition.Blocks) (took time.Duration, err error) {
	var rank, blocks int
	line, err := p.ask(0, limit)
	if err == nil {
		_, err = fmt.Sscan(line, &took, &rank, &blocks)
	}
	if err == nil && (rank != ours.Rank() || blocks != ours.Len()) {
		err = fmt.Errorf("cs_dmperm finds rank %d and %d blocks, and we %d and %d", rank, blocks, ours.Rank(), ours.Len())
	}
	return took, err
}

// roles prints what edge roles cost on the real networks and on thin shapes.
func (b *bench) roles() error {
	inputs := b.networks()
	for _, f := range generate.ThinFamilies() {
		for _, n := range []int{b.nodes / 1000 * 30, b.nodes / 100 * 30} {
			inputs = append(inputs, input{fmt.Sprint(f.Name, ", ", n), func() (generate.Graph, error) { return f.Graph(n, b.seed), nil }})
		}
	}
	printHeader("Graph", "Always", "Never", "Decompose", "Edge roles", "In decompositions")
	for _, in := range inputs {
		if !b.only.MatchString(in.name) {
			continue
		}
		list, err := in.load()
		if err != nil {
			return err
		}
		g := list.Compact()
		d := decomposition.GallaiEdmonds(g)
		r := d.EdgeRoles()
		t := b.best(timed(func() { decomposition.GallaiEdmonds(g) }), timed(func() { d.EdgeRoles() }))
		printRow(in.name, strconv.Itoa(len(r.Edges(decomposition.Always))), strconv.Itoa(len(r.Edges(decomposition.Never))),
			number(t[0]), number(t[1]), number(t[1]/t[0]))
	}
	return nil
}
