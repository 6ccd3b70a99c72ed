package plotcover

import (
	"cmp"
	"slices"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"

	"github.com/matchcover/matchcover/plotcover/internal/placement"
	"github.com/matchcover/matchcover/plotcover/internal/typeset"
)

// labels names every node if it can, inside the marks or else beside them.
// Otherwise it names those that fit, and returns how many did not.
func (s *sheet) labels() (labels []label, unnamed int) {
	if !s.hasNames() {
		return nil, 0
	}
	named := slices.DeleteFunc(slices.Clone(s.shown), func(v int32) bool { return s.scene.names[v] == "" })
	all := len(named)
	if s.scene.isCloud() && all > maxApart {
		named = slices.DeleteFunc(named, func(v int32) bool {
			_, ok := slices.BinarySearch(s.scene.highlight.nodes, v)
			return !ok
		})
	}
	styles := shrinking(typeset.Shaping(s.TextStyle))
	if s.Scale == 0 && s.hasShortNames() {
		for _, style := range styles {
			// Some of the edge between two marks must stay in sight.
			if r := s.holdingRadius(style); 2.8*r <= s.gap && s.leavesWay(named, r) {
				return s.labelInside(named, style, r), all - len(named)
			}
		}
	}
	s.rank(named)
	if len(named) <= 2*maxCenters && len(named) < len(s.shown)/2 {
		labels = s.labelFew(named, styles)
	} else if labels = s.labelMost(named, styles); labels == nil {
		labels = s.labelSome(named, styles)
	}
	return labels, all - len(labels)
}

// rank sorts nodes by their size, then by that of their center, and then by degree.
func (s *sheet) rank(nodes []int32) {
	star := make([]int, len(s.at))
	for _, l := range s.Edges {
		for _, e := range l.edges {
			star[e[0]], star[e[1]] = max(star[e[0]], s.sizes[e[1]]), max(star[e[1]], s.sizes[e[0]])
		}
	}
	degree := func(v int32) int { return len(s.scene.raw.From(v)) }
	slices.SortStableFunc(nodes, func(u, v int32) int {
		return cmp.Or(max(s.sizes[v], 1)-max(s.sizes[u], 1), star[v]-star[u], degree(v)-degree(u))
	})
}

// highlightsNext returns the nodes with a few highlighted ones moved up behind the
// first n, and how many come before all the rest.
func (s *sheet) highlightsNext(nodes []int32, n int) ([]int32, int) {
	var next, rest []int32
	for _, v := range nodes[n:] {
		if _, ok := slices.BinarySearch(s.scene.highlight.nodes, v); ok && len(next) < maxCenters {
			next = append(next, v)
		} else {
			rest = append(rest, v)
		}
	}
	return slices.Concat(nodes[:n], next, rest), n + len(next)
}

// labelFew names the few nodes of a large graph that have names, however far
// from them it must go.
func (s *sheet) labelFew(named []int32, styles []text.Style) (labels []label) {
	page := s.page(named)
	for _, style := range styles {
		labels = s.set(named, style)
		if page.InOrder(boxes(labels, len(labels))) == nil {
			break
		}
	}
	return withText(page.Placed(), labels)
}

// labelMost names all or most of the nodes, which are ranked, in one size of
// type. It returns nil if they do not fit.
func (s *sheet) labelMost(named []int32, styles []text.Style) (best []label) {
	const (
		maxInk  = 0.25 // the share of the canvas that they may take
		leftOut = 4    // how many leaders are as bad as a name that is left out
	)
	size := s.canvas.Size()
	room, em := maxInk*size.X*size.Y, styles[len(styles)-1].Font.Size
	if vg.Length(len(named))*2*em*em > room { // Setting them all would take long.
		return nil
	}
	named, keys := s.highlightsNext(named, len(s.largest(named)))
	page := s.page(nil)
	least := len(named) + 3 // With more faults than this, the figure is a tangle.
	for _, style := range styles {
		labels, ink := s.set(named, style), vg.Length(0)
		for _, l := range labels {
			ink += l.Size.X * l.Size.Y
		}
		if ink > room {
			continue
		}
		page.Most(boxes(labels, keys), len(named)/6+2)
		faults := leftOut * (len(named) - len(page.Placed()))
		for _, l := range page.Placed() {
			if l.Covers || l.HasLeader() {
				faults++
			}
		}
		if faults < least {
			best, least = withText(page.Placed(), labels), faults
		}
		// Smaller type is not worth it for a few leaders.
		if len(best) == len(named) && least <= len(named)/8+1 {
			break
		}
	}
	return best
}

// labelSome names the largest centers, with their sizes, and then in small
// type whichever other nodes have a clear spot, the uncovered ones first.
func (s *sheet) labelSome(named []int32, styles []text.Style) []label {
	const maxInk = 0.16 // the share of the canvas that they may take
	first, small, size := s.largest(named), styles[len(styles)-1], s.canvas.Size()
	large := styles[0]
	if size.X < 32*large.Font.Size {
		large = small
	}
	named, keys := s.highlightsNext(named, len(first))
	labels := s.set(named[:keys], large)
	if s.sizeNoun != "" {
		for i, v := range first {
			style := large
			if s.sizes[v] == s.sizes[first[0]] && style.Color == ink.color() {
				style.Color = rust.color()
			}
			labels[i] = s.label(v, style, count(s.sizes[v], s.sizeNoun))
		}
	}
	page := s.page(named[:keys])
	page.InOrder(boxes(labels, len(labels)))

	room := maxInk * min(1, 1.5*s.scale) * size.X * size.Y // Names would outweigh tiny marks.
	flat := s.isFlat()
	if flat {
		room = size.X * size.Y
	}
	var uncovered, others []int32
	for _, v := range named[keys:] {
		if _, ok := slices.BinarySearch(s.uncovered, v); ok {
			uncovered = append(uncovered, v)
		} else {
			others = append(others, v)
		}
	}
	// Setting a name takes time, so no more are tried than would pave the canvas.
	rest := append(uncovered, others...)
	tries := min(vg.Length(len(rest)), size.X*size.Y/(2*small.Font.Size*small.Font.Size))
	for i, v := range rest[:max(int(tries), 0)] {
		l := s.label(v, small)
		// Leaders are kept for the nodes that matter most, or they would be a tangle.
		if isCenter := s.sizes[v] > 1 && !page.Crowded; i >= len(uncovered) && !isCenter && !flat {
			l.Need = placement.Optional
		}
		if l.Size.X*l.Size.Y > room {
			break
		}
		if page.Add(l.Label) {
			labels, room = append(labels, l), room-l.Size.X*l.Size.Y
		}
	}
	return withText(page.Placed(), labels)
}

// isFlat reports whether the nodes lie in a row, so that no name hides any.
func (s *sheet) isFlat() bool {
	xmin, xmax, ymin, ymax := s.DataRange()
	return ymax-ymin < 0.1*(xmax-xmin)
}

// page returns the geometry of s. It first grows the tiny marks of some nodes, so
// that they can be found at the end of a leader.
func (s *sheet) page(sought []int32) *placement.Page {
	for _, v := range sought {
		if r := s.radius[v]; s.Scale == 0 && r > 0 {
			s.radius[v] = max(r, min(2, 0.5+1.5*r, s.roomAt(v)))
		}
	}
	s.bend()
	d := placement.Drawing{Bounds: s.canvas.Rectangle, At: s.at, Radius: s.radius, Shown: s.shown, Crowded: len(s.shown) > maxShown}
	for _, l := range s.Edges {
		for style, edges := range l.strokes(s.boldScale(l)) {
			for _, e := range edges {
				path := s.path(e)
				for i, to := range path[1:] {
					d.Lines = append(d.Lines, placement.Line{Ends: e, From: path[i], To: to, Width: style.Width, Faint: l == s.faint})
				}
			}
		}
	}
	return placement.NewPage(d)
}

// set returns the labels of the nodes, in one style.
func (s *sheet) set(nodes []int32, style text.Style) []label {
	labels := make([]label, len(nodes))
	for i, v := range nodes {
		labels[i] = s.label(v, style)
	}
	return labels
}

// boxes returns the geometry of the labels, of which the first few are key.
func boxes(labels []label, keys int) []placement.Label {
	list := make([]placement.Label, len(labels))
	for i, l := range labels {
		if list[i] = l.Label; i < keys {
			list[i].Need = placement.Key
		}
	}
	return list
}

// withText gives each placed box the text that labels has for its node.
func withText(placed []placement.Label, labels []label) (list []label) {
	byNode := make(map[int32]label, len(labels))
	for _, l := range labels {
		byNode[l.Node] = l
	}
	for _, box := range placed {
		l := byNode[box.Node]
		l.Label = box
		list = append(list, l)
	}
	return list
}

// labelInside grows the marks of the named nodes, and centres a name on each.
func (s *sheet) labelInside(named []int32, style text.Style, radius vg.Length) []label {
	onDark := make([]bool, len(s.at))
	for _, l := range s.Nodes {
		filled := isFilled(l.Shape)
		for _, v := range l.nodes {
			onDark[v] = filled && isDark(s.fill[v])
		}
	}
	var labels []label
	for _, v := range named {
		s.radius[v] = max(s.radius[v], radius)
		l := s.label(v, style)
		l.Box, l.inMark = vg.Rectangle{Max: l.Size}.Add(s.at[v].Sub(l.Size.Scale(0.5))), true
		if onDark[v] {
			l.style.Color = white.color()
		}
		labels = append(labels, l)
	}
	return labels
}

// largest returns the few of the nodes, which are ranked, with the greatest
// size above 1. It does not pick among equals, unless they are the greatest.
func (s *sheet) largest(ranked []int32) []int32 {
	// These labels may have long leaders, so they get a small share of the canvas.
	size, em := s.canvas.Size(), s.TextStyle.Font.Size
	most := min(max(int(size.X*size.Y/(300*em*em)), 3), maxCenters)
	n := 0
	for n < len(ranked) && n <= most && s.sizes[ranked[n]] > 1 {
		n++
	}
	if n > most {
		n = cmp.Or(slices.IndexFunc(ranked, func(v int32) bool { return s.sizes[v] == s.sizes[ranked[most]] }), most)
	}
	return ranked[:n]
}
