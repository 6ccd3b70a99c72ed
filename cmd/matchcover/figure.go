package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/pflag"
	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/plot/vg"

	"github.com/matchcover/matchcover/bipartitestar"
	"github.com/matchcover/matchcover/internal/reason"
	"github.com/matchcover/matchcover/internal/text"
	"github.com/matchcover/matchcover/plotcover"
)

// figureFlags holds the flags that shape a figure.
type figureFlags struct {
	plot, figure      string
	size, title       string
	subtitle          string
	dark, transparent bool
	dpi               int
	font              string
	fontSize          float64
	layout            string
	around            []string
	highlight         []string
	hops              int
	certificate       bool
	label, color      string // attributes of the nodes

	given         map[string]bool // by name
	choices       []string        // of --figure, the default first
	width, height vg.Length
}

// The figures that more than one file names.
const (
	autoFigure          = "auto"
	columnsFigure       = "columns"
	decompositionFigure = "decomposition"
	forestFigure        = "forest"
	gridFigure          = "grid"
	loadsFigure         = "loads"
	matchingFigure      = "matching"
	matrixFigure        = "matrix"
	roundsFigure        = "rounds"
	starsFigure         = "stars"
)

func (o *figureFlags) define(f *pflag.FlagSet, v verb) {
	f.StringVar(&o.plot, "plot", "", "draw a figure in `FILE`: .png, .svg or .pdf")
	f.AddFlagSet(o.flags(v))
}

// flags returns those that mean nothing without --plot.
func (o *figureFlags) flags(v verb) *pflag.FlagSet {
	f := pflag.NewFlagSet("", pflag.ContinueOnError)
	f.SortFlags = false
	f.StringVar(&o.figure, "figure", v.figures[0], "the `FIGURE` to draw: "+text.Or(v.figures))
	f.StringVar(&o.size, "size", "", "the page's `SIZE` in cm, mm, in or pt: 8.5x7cm, or a width alone")
	f.IntVar(&o.dpi, "dpi", 300, "the `DOTS` in an inch of a PNG")
	f.StringVar(&o.title, "title", "", "the figure's `TITLE`, which may be empty")
	f.StringVar(&o.subtitle, "subtitle", "", "the `LINE` under the title, in place of the reason; it may be empty")
	f.BoolVar(&o.dark, "dark", false, "draw light on dark, for slides")
	f.BoolVar(&o.transparent, "transparent", false, "leave the page unpainted")
	f.StringVar(&o.font, "font", "", "set the text in the font of `FILE`: .ttf, .otf or .ttc")
	f.Float64Var(&o.fontSize, "font-size", 9, "the size of the legend in `POINTS`; all other text follows")
	f.StringVar(&o.layout, "layout", "", "place the nodes by `stars|stress`, and not by whichever is clearer")
	f.StringArrayVar(&o.around, "around", nil, "mark the node `NAME`, and draw only its component; may be repeated")
	f.IntVar(&o.hops, "hops", 0, "with --around, draw only the stars within `N` edges")
	f.StringArrayVar(&o.highlight, "highlight", nil, "mark the node `NAME` and its star; may be repeated")
	f.StringVar(&o.label, "label", "", "name the nodes by their `ATTRIBUTE`, from the file or from --nodes")
	f.StringVar(&o.color, "color", "", "colour the nodes by their `ATTRIBUTE`")
	if v.name == coverVerb {
		f.BoolVar(&o.certificate, "certificate", false, "ring the nodes that prove the cover optimal")
	}
	return f
}

// figuresOf returns the figures that the answer will have, the default first.
func (o *options) figuresOf(v verb) []string {
	switch {
	case o.anySize && v.name == matchVerb: // The others show a maximum matching.
		return []string{matchingFigure}
	case o.reading.Points != "" && (v.name == matchVerb || v.name == assignVerb || o.cheapest): // These list few pairs.
		return slices.DeleteFunc(slices.Clone(v.figures), func(name string) bool {
			return name == decompositionFigure || name == matrixFigure || name == gridFigure
		})
	case o.blocks:
		return []string{matrixFigure, decompositionFigure}
	}
	return v.figures
}

// chooseFigure picks the figure and checks its flags, so that a mistake costs no
// solving.
func (o *options) chooseFigure(f *pflag.FlagSet, v verb) (err error) {
	if v.figures == nil {
		return nil
	}
	o.given = map[string]bool{"positions": o.positions != ""}
	new(figureFlags).flags(v).VisitAll(func(flag *pflag.Flag) {
		if o.given[flag.Name] = f.Changed(flag.Name); f.Changed(flag.Name) && o.plot == "" {
			err = usagef("--%s needs --plot FILE to draw in", flag.Name)
		}
	})
	if o.plot == "" {
		return err
	}
	if _, err := plotcover.FormatOf(o.plot); err != nil {
		return usagef("--plot %s: the name must end in .png, .svg or .pdf", o.plot)
	}
	needLayout := slices.DeleteFunc([]string{"layout", "positions", "around", "color"}, func(name string) bool { return !o.given[name] })
	if o.choices = o.figuresOf(v); !o.given["figure"] {
		o.figure = o.choices[slices.IndexFunc(o.choices, func(name string) bool { return len(needLayout) == 0 || !isChart(name) })]
	}
	switch layout := plotcover.Layout(o.layout); {
	case o.anySize && v.name == matchVerb && o.figure != matchingFigure:
		return usagef("with --any-size or --unmatched the only figure is %s, as the matching need not be maximum", matchingFigure)
	case !slices.Contains(v.figures, o.figure):
		return usagef("%s has no figure %q: choose %s", v.name, o.figure, text.Or(v.figures))
	case o.reading.Points != "" && !slices.Contains(o.choices, o.figure):
		return usagef("the figure %s needs every pair, and with --points only a few are listed: choose %s", o.figure, text.Or(o.choices))
	case layout != "" && layout != plotcover.StarLayout && layout != plotcover.StressLayout:
		return usagef("there is no layout %q: choose stars or stress", o.layout)
	case o.subtitle != "" && o.given["title"] && o.title == "":
		return usagef("--subtitle goes under a title, and --title is empty")
	case o.dpi < 1:
		return usagef("--dpi must be at least 1")
	case !(1 <= o.fontSize && o.fontSize <= 200):
		return usagef("--font-size must be from 1 to 200 points")
	case o.given["hops"] && (o.hops < 1 || o.around == nil):
		return usagef("--hops needs a number from 1, and --around NAME to count from")
	case o.certificate && o.figure != v.figures[0]:
		return usagef("--certificate is drawn only in the figure %s", v.figures[0])
	case (o.given["layout"] || o.given["positions"]) && o.figure == columnsFigure:
		return usagef("--%s does not apply to the figure %s, which places its own nodes", needLayout[0], o.figure)
	case len(needLayout) > 0 && isChart(o.figure):
		return usagef("--%s does not apply to the figure %s, which has no layout", needLayout[0], o.figure)
	}
	if o.size != "" {
		o.width, o.height, err = parseSize(o.size)
	}
	return err
}

func isChart(figure string) bool {
	return figure == forestFigure || figure == gridFigure || figure == loadsFigure || figure == matrixFigure || figure == roundsFigure
}

// parseSize reads "8.5x7cm", "85mm x 70mm" or "3in". The height may be zero.
func parseSize(s string) (width, height vg.Length, err error) {
	form := regexp.MustCompile(`^([\d.]+)(cm|mm|in|pt)?(?:[x×]([\d.]+))?(cm|mm|in|pt)?$`)
	m := form.FindStringSubmatch(strings.ToLower(strings.ReplaceAll(s, " ", "")))
	if m != nil && m[2]+m[4] != "" {
		width, err = vg.ParseLength(m[1] + cmp.Or(m[2], m[4]))
		if err == nil && m[3] != "" {
			height, err = vg.ParseLength(m[3] + cmp.Or(m[4], m[2]))
		}
	}
	if err != nil || width == 0 || m[3] != "" && height == 0 {
		return 0, 0, usagef("--size %s: give a width and a height with their unit, as in 8.5x7cm, 85mm or 7x5in", s)
	}
	return width, height, nil
}

// draw saves the figure that the flags ask for, if any.
func (j *job) draw(ctx context.Context, s plotcover.Settings, r solution) error {
	if j.plot == "" {
		return nil
	}
	defer j.progress.clear()
	format, err := plotcover.FormatOf(j.plot)
	if err != nil {
		return err
	}
	fig, err := j.makeFigure(ctx, s, r)
	if err != nil {
		return fmt.Errorf("%s: %w", j.plot, err)
	}
	// Finding the warnings places every line and name too, so it runs alongside.
	warnings := make(chan []string, 1)
	go func() { warnings <- fig.Warnings() }()
	// Rendering is slow, and in memory it leaves Ctrl-C nothing to clean up.
	var image bytes.Buffer
	if err := fig.Encode(&image, format); err != nil {
		return fmt.Errorf("%s: %w", j.plot, err)
	}
	if j.writeGraph != nil && j.points == nil && len(fig.Panels) > 0 && fig.Panels[0].Graph != nil {
		j.points = fig.Panels[0].Graph.Positions()
	}
	for _, warning := range <-warnings {
		j.progress.clear()
		j.note("%s: %s; install a font that has them, or name one with --font", j.plot, warning)
	}
	return writeFile(ctx, j.plot, func(w io.Writer) error {
		_, err := image.WriteTo(w)
		return err
	})
}

func (j *job) figureSettings(in *source) (plotcover.Settings, error) {
	s := plotcover.Settings{
		Layout: plotcover.Layout(j.layout), Hops: j.hops, Certificate: j.certificate,
		FontFile: j.font, FontSize: vg.Length(j.fontSize), Progress: j.progress.update,
		Weight: in.weight, Minimize: in.minimize, Positions: j.points,
		GroupBy: j.color, Roles: j.edges, CoordinateNames: in.Report.Coordinates,
	}
	if in.Points != nil && in.Report.TwoMode && j.color == "" {
		first, _ := in.Sides()
		s.Group = func(n graph.Node) string { return in.Report.ColumnNames[min(int(n.ID())/len(first), 1)] }
	}
	var err error
	if j.color != "" {
		if s.Group, err = in.attribute(j.color); err != nil {
			return s, fmt.Errorf("--color: %w", err)
		}
	}
	if j.label != "" {
		label, err := in.attribute(j.label)
		if err != nil {
			return s, fmt.Errorf("--label: %w", err)
		}
		s.Label = func(n graph.Node) string { return cmp.Or(label(n), name(n)) }
	}
	if s.Around, err = nodesNamed(in, j.around); err != nil {
		return s, fmt.Errorf("--around: %w", err)
	}
	if s.Highlight, err = nodesNamed(in, j.highlight); err != nil {
		return s, fmt.Errorf("--highlight: %w", err)
	}
	return s, nil
}

func (j *job) makeFigure(ctx context.Context, s plotcover.Settings, r solution) (*plotcover.Figure, error) {
	drawn := j.figure
	fig, err := r.figure(ctx, s, drawn)
	if errors.Is(err, plotcover.ErrTooLarge) {
		charts := slices.DeleteFunc(slices.Clone(j.choices), func(name string) bool { return !isChart(name) })
		limit := fmt.Sprintf("a figure of the graph holds at most %d nodes and %d edges", plotcover.MaxNodes, plotcover.MaxEdges)
		if j.given["figure"] || j.around != nil || len(charts) == 0 {
			return nil, fmt.Errorf("%s; draw less with --around NAME --hops N%s", limit, orChart(charts))
		}
		drawn = charts[0]
		j.note("%s: %s, so this is --figure %s", j.plot, limit, drawn)
		fig, err = r.figure(ctx, s, drawn)
	}
	if err != nil {
		return nil, err
	}
	if r.Question().Previous != nil && (drawn == forestFigure || drawn == loadsFigure) { // These see only the stars.
		fig.Subtitle = strings.TrimSpace(fig.Subtitle + "\n" + countChanges(r))
	}
	if j.given["title"] {
		fig.Title = j.title
	}
	if j.given["subtitle"] {
		fig.Subtitle = j.subtitle
	}
	fig.Dark, fig.Transparent = j.dark, j.transparent
	fig.Width, fig.Height, fig.DPI = cmp.Or(j.width, fig.Width), j.height, j.dpi
	return fig, nil
}

// chartOfStars returns the forest or the loads, and gives it the reason that the
// stars alone do not hold.
func chartOfStars(ctx context.Context, s plotcover.Settings, name string, stars []bipartitestar.Star, why string) (*plotcover.Figure, error) {
	chart := s.Forest
	if name == loadsFigure {
		chart = s.Loads
	}
	fig, err := chart(ctx, stars)
	if err != nil {
		return nil, err
	}
	fig.Subtitle = why
	return fig, nil
}

// brief returns the style of a reason that names nodes as the figure does.
func brief(s plotcover.Settings) reason.Style {
	label := name
	if s.Label != nil {
		label = s.Label
	}
	return reason.Brief(func(n graph.Node) string { return text.Visible(label(n)) })
}

func orChart(charts []string) string {
	if len(charts) == 0 {
		return ""
	}
	return ", or any size with --figure " + text.Or(charts)
}

// nodesNamed returns the nodes with the names: in a two-mode file, up to two for each.
func nodesNamed(in *source, names []string) (found []graph.Node, err error) {
	named := make(map[string][]graph.Node)
	for _, wanted := range names {
		named[wanted] = nil
	}
	for nodes := in.Graph.Nodes(); len(names) > 0 && nodes.Next(); {
		n := nodes.Node()
		if list, ok := named[name(n)]; ok {
			named[name(n)] = append(list, n)
		}
	}
	for _, wanted := range names {
		if named[wanted] == nil {
			return nil, fmt.Errorf("there is no node %q", wanted)
		}
		found = append(found, named[wanted]...)
	}
	return found, nil
}
