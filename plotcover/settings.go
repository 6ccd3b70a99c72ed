package plotcover

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"

	"golang.org/x/image/font/opentype"
	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"

	words "github.com/matchcover/matchcover/internal/text"
	"github.com/matchcover/matchcover/plotcover/internal/layout"
	"github.com/matchcover/matchcover/plotcover/internal/typeset"
)

// MaxNodes and MaxEdges bound the graphs that can be drawn as nodes and lines.
// A page cannot tell more marks apart.
const (
	MaxNodes = 100_000
	MaxEdges = 500_000
)

// ErrTooLarge is wrapped by the error for a graph, or a chosen part of one,
// beyond [MaxNodes] or [MaxEdges]. It comes before any layout.
var ErrTooLarge = errors.New("plotcover: graph too large to draw")

// A Layout is a way to place the nodes. The zero value lays each component out
// by stress if that leaves its bold edges untangled, and otherwise by stars.
type Layout string

// The layouts.
const (
	// StressLayout makes distances on the page follow those in the graph.
	StressLayout Layout = "stress"

	// StarLayout gives each star, and each component of G[D], a disc of its
	// own. No two bold edges cross.
	StarLayout Layout = "stars"
)

// Settings adjusts how a figure is made. The zero value is the default. The
// charts use only the names, the font, the total weight, Highlight, Uncovered,
// Roles and, for [Loads], the limits.
type Settings struct {
	// Layout chooses how the nodes are placed.
	Layout Layout

	// Positions, if not nil, replaces the layout. It must give each node
	// that is drawn a finite point, in any one unit, with Y upwards.
	Positions map[int64]r2.Vec

	// CoordinateNames, if not nil, names each column of the points that a result
	// is about, for the axes.
	CoordinateNames []string

	// Around, if not empty, limits the figure to the nodes within Hops edges
	// of these, and the rest of their stars. With zero Hops it shows their
	// whole components. The nodes themselves are ringed. Among points, only
	// the answer's edges are followed.
	Around []graph.Node
	Hops   int

	// Highlight marks these nodes and their stars, or their edges of a matching.
	// It adds a last layer to a [Graph]'s Rings. A chart marks the place that
	// stands for each node, and counts those that have none.
	Highlight []graph.Node

	// Label, if not nil, gives each node's name. A node with an empty name
	// is drawn without one.
	Label func(graph.Node) string

	// Group, if not nil, colours each node by its group, which the legend
	// names. A node with an empty group stays white, or grey among points.
	// GroupBy says in the legend what the groups are, as in "club: Officer".
	Group   func(graph.Node) string
	GroupBy string

	// Weight, if not nil, sets the width of each bold edge, and the shades of a
	// [Grid]. A figure gives the total of a weighted answer, and of any other
	// the total by Weight.
	Weight func(uid, vid int64) (w float64, ok bool)

	// Minimize says that Weight gives costs, so that the figure calls them
	// that. A weighted answer knows this itself, but a list of stars does not.
	Minimize bool

	// Certificate makes [Settings.Cover] ring the nodes that prove that no
	// fewer matchings reach the covered nodes. A cheapest cover has no such proof.
	Certificate bool

	// Roles makes [Settings.Matrix] and [Settings.Blocks] colour each edge by
	// its role, as [EdgeRoles] does, in place of one matching.
	Roles bool

	// Capacity and Minimum, if not nil, are the limits that a chart of loads
	// shows, as in [bipartitestar.Settings].
	Capacity, Minimum func(center int64) int

	// Uncovered is the number of nodes that a cover on a budget leaves out of
	// its stars. [Forest] and [Loads] cannot tell it from the stars, and give it
	// at the foot of the figure.
	Uncovered int

	// Font, if not nil, replaces Liberation Sans. FontFile does the same for
	// the path of a .ttf, .otf or .ttc file. Set at most one. Characters that
	// the font lacks come from others.
	Font     *opentype.Font
	FontFile string

	// FontSize sizes all text. It is that of the legend, and zero is 9 points.
	FontSize vg.Length

	// Progress, if not nil, is called now and then during the layout.
	Progress func(stage string, done, total int)
}

func (l Layout) method() (layout.Method, error) {
	switch l {
	case "":
		return layout.Measured, nil
	case StressLayout:
		return layout.ByStress, nil
	case StarLayout:
		return layout.ByStars, nil
	}
	return 0, fmt.Errorf("plotcover: unknown layout %q: use stars or stress", string(l))
}

// textStyle returns the style of the legend.
func (s Settings) textStyle() (text.Style, error) {
	size := cmp.Or(s.FontSize, legendSize)
	if !(1 <= size && size <= 200) {
		return text.Style{}, fmt.Errorf("plotcover: cannot set text at %g points: the size must be from 1 to 200", size)
	}
	var h *typeset.Handler
	var err error
	switch {
	case s.Font != nil && s.FontFile != "":
		err = errors.New("both Font and FontFile are set")
	case s.Font != nil:
		h, err = typeset.ForFont(s.Font)
	case s.FontFile != "":
		h, err = typeset.ForFile(s.FontFile)
	default:
		h = typeset.New()
	}
	if err != nil {
		return text.Style{}, fmt.Errorf("plotcover: cannot use the font: %w", err)
	}
	return text.Style{Color: ink.color(), Font: h.Font(size), Handler: h}, nil
}

// name returns the name of n, safe to draw.
func (s Settings) name(n graph.Node) string {
	if s.Label != nil {
		return typeset.Visible(s.Label(n))
	}
	return typeset.Visible(words.Name(n))
}

// describe names n for an error, with its ID if that is not its name.
func describe(n graph.Node) string {
	name, id := words.Name(n), strconv.FormatInt(n.ID(), 10)
	if name == id {
		return id
	}
	return fmt.Sprintf("%q (ID %s)", name, id)
}
