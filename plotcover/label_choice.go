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
	styles := shrinking(typeset.Shaping(s.TextStyle))
	if s.Scale == 0 && s.hasShortNames() {
		for _, style := range styles {
			// Some of the edge between two marks must stay in sight.
			if r := s.holdingRadius(style); 2.8*r <= s.gap {
				return s.labelInside(named, style, r), 0
			}
		}
	}
	if len(named) <= maxNamed && len(s.shown) <= maxShown {
		// Names do not fit if a third are awkward, and smaller type is worth
		// it if a tenth are.
		var best []label
		for _, style := range styles {
			labels, ok := s.labelAll(named, style)
			if n := awkward(labels); ok && n <= len(named)/3+2 && (best == nil || n < awkward(best)) {
				if best = labels; n <= len(named)/10+1 {
					break
				}
			}
		}
		if best != nil {
			return best, 0
		}
	}
	// If only a few nodes of a large graph have names, those are wanted.
	if len(named) <= 2*maxCenters && len(named) < len(s.shown)/2 {
		for _, style := range styles {
			labels = s.labelFew(s.set(named, style))
			if len(labels) == len(named) {
				break
			}
		}
	} else {
		labels = s.labelSome(named, styles)
	}
	return labels, len(named) - len(labels)
}

// labelSome names the largest centers, with their sizes, and then in small
// type whichever other nodes have a clear spot, the uncovered ones first.
func (s *sheet) labelSome(named []int32, styles []text.Style) []label {
	const maxInk = 0.16 // the share of the canvas that they may take
	degree := func(v int32) int { return len(s.scene.raw.From(v)) }
	slices.SortStableFunc(named, func(u, v int32) int { return cmp.Or(s.sizes[v]-s.sizes[u], degree(v)-degree(u)) })
	first, small, size := s.largest(named), styles[len(styles)-1], s.canvas.Size()
	large := styles[0]
	if size.X < 32*large.Font.Size {
		large = small
	}
	labels := s.set(first, large)
	if s.sizeNoun != "" {
		for i, v := range first {
			style := large
			if s.sizes[v] == s.sizes[first[0]] && style.Color == ink.color() {
				style.Color = rust.color()
			}
			labels[i] = s.label(v, style, count(s.sizes[v], s.sizeNoun))
		}
	}
	labels = s.labelFew(labels)
	if len(named) > maxNamed {
		return labels
	}
	room := maxInk * min(1, 1.5*s.scale) * size.X * size.Y // A name among tiny marks may be taken for another's.
	if s.isFlat() {
		room = size.X * size.Y
	}
	page := s.page()
	var uncovered, others []int32
	for _, v := range named[len(first):] {
		if _, ok := slices.BinarySearch(s.uncovered, v); ok {
			uncovered = append(uncovered, v)
		} else {
			others = append(others, v)
		}
	}
	for _, l := range s.set(append(uncovered, others...), small) {
		var ok bool
		if l.Label, ok = page.Beside(l.Label, boxes(labels)); ok && l.Covers == 0 && (!l.HasLeader() || s.isFlat()) {
			if room -= l.Size.X * l.Size.Y; room < 0 {
				break
			}
			labels = append(labels, l)
		}
	}
	return labels
}

// isFlat reports whether the nodes lie in a row, so that no name hides any.
func (s *sheet) isFlat() bool {
	xmin, xmax, ymin, ymax := s.DataRange()
	return ymax-ymin < 0.1*(xmax-xmin)
}

// page returns the geometry of s. It shares the radii, which may yet grow.
func (s *sheet) page() *placement.Page {
	p := &placement.Page{Bounds: s.canvas.Rectangle, At: s.at, Radius: s.radius, Shown: s.shown, Scale: float64(s.scale)}
	for _, l := range s.Edges {
		p.Edges = append(p.Edges, l.edges...)
	}
	return p
}

// labelAll puts a name beside each of the nodes, or reports that it cannot.
func (s *sheet) labelAll(named []int32, style text.Style) ([]label, bool) {
	labels := s.set(named, style)
	placed, ok := s.page().All(boxes(labels))
	return withText(placed, labels), ok
}

// labelFew places as many of the labels as it can, over other marks if need be.
func (s *sheet) labelFew(labels []label) []label {
	for _, l := range labels {
		if r := s.radius[l.Node]; s.Scale == 0 && r > 0 {
			s.radius[l.Node] = max(r, min(2, 0.5+1.5*r)) // to be found at the leader's end
		}
	}
	return withText(s.page().Few(boxes(labels), 5*s.TextStyle.Font.Size), labels)
}

// set returns the labels of the nodes, in one style.
func (s *sheet) set(nodes []int32, style text.Style) []label {
	labels := make([]label, len(nodes))
	for i, v := range nodes {
		labels[i] = s.label(v, style)
	}
	return labels
}

// boxes returns the geometry of the labels.
func boxes(labels []label) []placement.Label {
	list := make([]placement.Label, len(labels))
	for i, l := range labels {
		list[i] = l.Label
	}
	return list
}

// withText gives each placed box the text that labels has for its node.
func withText(placed []placement.Label, labels []label) (list []label) {
	for _, box := range placed {
		l := labels[slices.IndexFunc(labels, func(l label) bool { return l.Node == box.Node })]
		l.Label = box
		list = append(list, l)
	}
	return list
}

// awkward counts the labels that lie on something or need a leader.
func awkward(labels []label) (n int) {
	for _, l := range labels {
		if l.Covers > 0 || l.HasLeader() {
			n++
		}
	}
	return n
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
	// These labels may hide marks, so they get a small share of the canvas.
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
