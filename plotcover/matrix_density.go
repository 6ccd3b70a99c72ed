package plotcover

import (
	"cmp"
	"context"
	"image/color"
	"math"
	"slices"

	"github.com/matchcover/matchcover/compact"
	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/task"
)

// A sorting is a graph with its nodes in an order for the rows of a matrix, and
// in one for the columns. A node may be in one, or both. The two have bands of
// the same names.
type sorting struct {
	of            *decomposition.Decomposition
	total         string // of the matching's weights, in words
	rows, columns []band
	blocks        []square
	blockName     string // in the legend, with their number
}

// A band is a run of rows or of columns.
type band struct {
	letter, name string // on the axis, and in the legend
	hue          hue
	nodes        []int32
}

// A square is a block of the matrix to outline.
type square struct{ row, column, size int }

const (
	maxCells      = 400 // along a side
	maxNamedLines = 80
	minNameSize   = 4.5 // in points
)

// A side is the rows or the columns, shared out among cells. No cell spans two
// bands, so an empty rectangle stays empty.
type side struct {
	bands  []band
	starts []int    // the first cell of each band, and the number of cells
	cell   []int32  // by node, or -1
	names  []string // by cell, if they are few
}

func (s Settings) side(g *compact.Graph, bands []band, nodesPerCell int) side {
	d := side{starts: []int{0}, cell: slices.Repeat([]int32{-1}, g.Order())}
	for _, b := range bands {
		if len(b.nodes) == 0 {
			continue
		}
		first, cells := d.cells(), (len(b.nodes)+nodesPerCell-1)/nodesPerCell
		for i, v := range b.nodes {
			d.cell[v] = int32(first + int(int64(i)*int64(cells)/int64(len(b.nodes))))
			if nodesPerCell == 1 {
				d.names = append(d.names, s.name(g.Raw().Node(v)))
			}
		}
		d.bands, d.starts = append(d.bands, b), append(d.starts, first+cells)
	}
	if len(d.names) > maxNamedLines {
		d.names = nil
	}
	return d
}

func (d side) cells() int { return d.starts[len(d.starts)-1] }

// place returns where the i-th row or column starts, in cells.
func (d side) place(i int) float64 {
	for k, b := range d.bands {
		if i < len(b.nodes) {
			return float64(d.starts[k]) + float64(i)*float64(d.starts[k+1]-d.starts[k])/float64(len(b.nodes))
		}
		i -= len(b.nodes)
	}
	return float64(d.cells())
}

// A density is a sorted matrix, with its edges counted by cell.
type density struct {
	rows, columns side
	nodesPerCell  int
	edges         []int32                    // by cell, row after row, without those that are matched
	matched       []bool                     // likewise; with roles, by every maximum matching
	sometimes     []bool                     // likewise, by some of them; nil without roles
	most          int32                      // of edges
	pairs         int                        // in the matching
	byRole        map[decomposition.Role]int // the numbers of edges; nil without roles
	total         string
	blocks        []square
	blockName     string
	bands         []entry // for the legend
	marked        []int32 // the highlighted nodes
}

// matrix returns the figure of a sorted matrix.
func (s Settings) matrix(ctx context.Context, title string, by sorting) (*Figure, error) {
	if err := task.Check(ctx); err != nil {
		return nil, err
	}
	style, err := s.textStyle()
	if err != nil {
		return nil, err
	}
	lines := func(bands []band) (n int) {
		for _, b := range bands {
			n += len(b.nodes)
		}
		return n
	}
	m := &density{total: by.total, blocks: by.blocks, blockName: by.blockName}
	for i, b := range by.rows {
		size, columns := count(len(b.nodes), "node"), by.columns[i].nodes
		if !slices.Equal(b.nodes, columns) {
			size = commas(len(b.nodes)) + " × " + commas(len(columns))
		}
		m.bands = append(m.bands, swatch(b.name+": "+size, len(b.nodes)+len(columns), b.hue.color()))
	}
	marked, err := highlighted(by.of.Graph(), s.Highlight)
	if err != nil {
		return nil, err
	}
	m.marked = (&scene{raw: by.of.Graph().Raw()}).indices(marked)
	m.nodesPerCell = max(1, (max(lines(by.rows), lines(by.columns))+maxCells-1)/maxCells)
	// A side that is much the shorter has its own scale, or it would be a strip.
	scale := func(bands []band) int { return min(m.nodesPerCell, max(1, 2*lines(bands)/maxCells)) }
	g, mates := by.of.Graph(), by.of.Raw().Mates
	m.rows, m.columns = s.side(g, by.rows, scale(by.rows)), s.side(g, by.columns, scale(by.columns))
	width, raw := m.columns.cells(), g.Raw()
	m.edges, m.matched = make([]int32, m.rows.cells()*width), make([]bool, m.rows.cells()*width)
	// Without roles, the one matching is drawn as if it were the only one.
	roleOf := func(u, v int32) decomposition.Role {
		if v == mates[u] {
			return decomposition.Always
		}
		return decomposition.Never
	}
	if s.Roles {
		roles, err := decomposition.Settings{}.EdgeRoles(ctx, by.of)
		if err != nil {
			return nil, err
		}
		roleOf = func(u, v int32) decomposition.Role { return roles.RoleOf(raw.Node(u).ID(), raw.Node(v).ID()) }
		m.sometimes, m.byRole = make([]bool, len(m.edges)), make(map[decomposition.Role]int)
	}
	for u, row := range m.rows.cell {
		if u%4096 == 0 && ctx.Err() != nil {
			break
		}
		if row < 0 {
			continue
		}
		for _, v := range raw.From(int32(u)) {
			i, role := int(row)*width+int(m.columns.cell[v]), roleOf(int32(u), v)
			if role == decomposition.Always {
				m.matched[i] = true
			} else {
				m.edges[i]++
				m.most = max(m.most, m.edges[i])
			}
			if role == decomposition.Sometimes {
				m.sometimes[i] = true
			}
			// An edge has two cells if both its ends are rows.
			if s.Roles && (int32(u) < v || m.rows.cell[v] < 0) {
				m.byRole[role]++
			}
		}
	}
	for u, v := range mates {
		if int32(u) < v {
			m.pairs++
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	f := chart(title, barePlot(style), style, m)
	if f.Panels[0].Chart.Color = slate.color(); s.Roles {
		f.Panels[0].Chart.Color = silver.color() // Slate is as dark as blue in grey print.
	}
	return s.highlighting(f, s.highlightName(marked), marked), nil
}

// isEmpty reports whether no edge joins a band of rows to a band of columns.
func (m *density) isEmpty(rows, columns [2]int) bool {
	for row := rows[0]; row < rows[1]; row++ {
		for i := row*m.columns.cells() + columns[0]; i < row*m.columns.cells()+columns[1]; i++ {
			if m.edges[i] > 0 || m.matched[i] {
				return false
			}
		}
	}
	return true
}

// colorOf returns the colour of cell i, which is plain unless it has an edge that is in
// some maximum matchings.
func (m *density) colorOf(i int, plain color.Color) color.NRGBA {
	if m.sometimes != nil && m.sometimes[i] {
		plain = blue.color()
	}
	return m.shade(plain, m.edges[i])
}

// shade returns the colour of a cell with n edges: full for the most, and paler
// by the logarithm of n, but never so pale that one edge is lost.
func (m *density) shade(full color.Color, n int32) color.NRGBA {
	const palest = 0.4
	share := 1.0
	if m.most > 1 {
		share = palest + (1-palest)*math.Log(float64(n))/math.Log(float64(m.most))
	}
	return tint(full, share)
}

// tint returns a colour at a share of its opacity.
func tint(full color.Color, share float64) color.NRGBA {
	c := color.NRGBAModel.Convert(cmp.Or(full, color.Color(color.Black))).(color.NRGBA)
	c.A = uint8(share * float64(c.A))
	return c
}
