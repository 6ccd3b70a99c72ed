package plotcover

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"gonum.org/v1/plot/vg/draw"
)

// groupLayers returns a layer for each of the largest groups, and one for the
// rest. The colours are from Paul Tol's schemes for colour-blind readers.
func (sc *scene) groupLayers() (layers []*NodeLayer) {
	palette := []hue{0x4477aa, 0xee6677, 0x228833, 0xccbb44, 0x66ccee, 0xaa3377, 0xee7733, 0x332288, 0x44aa99}
	members := make(map[string][]int32)
	for v, name := range sc.groups {
		if name != "" {
			members[name] = append(members[name], int32(v))
		}
	}
	names := slices.SortedFunc(maps.Keys(members), func(a, b string) int {
		return cmp.Or(len(members[b])-len(members[a]), cmp.Compare(a, b))
	})
	add := func(name string, h hue, of []int32) {
		if sc.groupBy != "" {
			name = sc.groupBy + ": " + name
		}
		l := nodes(fmt.Sprintf("%s (%s)", name, commas(len(of))), draw.CircleGlyph{}, 1.2, h, h)
		l.nodes, layers = of, append(layers, l)
	}
	var rest []int32
	for i, name := range names {
		switch {
		case i < len(palette):
			add(name, palette[i], members[name])
		case len(names) == len(palette)+1:
			add(name, silver, members[name])
		default:
			rest = append(rest, members[name]...)
		}
	}
	if rest != nil {
		add(count(len(names)-len(palette), "other group"), silver, rest)
	}
	return layers
}

// cedeColour leaves colour to the groups. The roles keep their shapes, and the
// bold edges their widths and dashes.
func (g *Graph) cedeColour() {
	for _, l := range g.Edges {
		if l.Color == vermilion.color() || l.Color == ink.color() {
			l.Color = ink.color()
		} else {
			l.Color = steel.color()
		}
	}
	for _, l := range g.Nodes {
		border := steel
		if isDark(l.Color) {
			border = ink
			if l.Shape == (draw.CircleGlyph{}) {
				l.Shape = draw.BoxGlyph{}
			}
		}
		l.Color, l.Border = white.color(), border.color()
	}
}
