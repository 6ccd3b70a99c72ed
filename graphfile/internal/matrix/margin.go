package matrix

import (
	"math"
	"slices"
	"strings"

	"github.com/matchcover/matchcover/graphfile/internal/heading"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
)

// soundsLikeMargin reports whether a row or a column of this name may be no node.
func soundsLikeMargin(name string) bool {
	words := slices.DeleteFunc(heading.Of(name), func(w string) bool { return scan.Among(w, "grand row column col cost costs score time") })
	return len(words) == 1 && scan.Among(words[0], "total totals all sum sums mean average summe gesamt gesamtergebnis totale totaal supply demand capacity")
}

// isDoubtful reports whether the name of a margin may also be that of a node.
// Its numbers then decide.
func isDoubtful(name string) bool {
	words := heading.Of(name)
	return len(words) == 1 && !scan.Among(words[0], "totals sums gesamtergebnis supply demand capacity")
}

// summary holds what a margin may say of a row or a column.
type summary struct {
	count, sum, least, most float64
	unsure                  bool // a mark in some number may part decimals or thousands
}

func (s *summary) add(cell string) {
	k, x := parse(cell)
	if k == cross {
		s.unsure = true // It may count as 1 or as nothing.
	} else if k == number || k == zero {
		if s.count == 0 {
			s.least, s.most = x, x
		}
		s.count, s.sum, s.least, s.most = s.count+1, s.sum+x, min(s.least, x), max(s.most, x)
		s.unsure = s.unsure || isUnsure(cell)
	}
}

func isUnsure(cell string) bool {
	n, _ := scan.ParseNumber(cell)
	return n.Unsure
}

// sumsUp reports whether one statistic of the summaries, as rounded for print,
// gives most of the cells. That is so too if no cell can be compared.
func sumsUp(cells []string, of []summary) bool {
	var fits [5]int
	compared := 0
	for i, s := range of[:min(len(of), len(cells))] {
		k, x := parse(cells[i])
		if k != number && k != zero || s.count == 0 || s.unsure || isUnsure(cells[i]) {
			continue
		}
		compared++
		_, decimals, _ := strings.Cut(strings.ReplaceAll(cells[i], ",", "."), ".")
		for j, want := range [...]float64{s.sum, s.sum / s.count, s.least, s.most, s.count} {
			if math.Abs(x-want) <= max(math.Pow10(-len(decimals))/2, math.Abs(want)/100) {
				fits[j]++
			}
		}
	}
	return compared == 0 || 3*slices.Max(fits[:]) > 2*compared
}

// findMargins decides, for each name in the sample that sounds like a margin,
// whether it is one.
func (m *Shape) findMargins() {
	var rows []string
	var cells [][]string
	for _, r := range m.body {
		if m.labels {
			rows, cells = append(rows, r.Fields[0]), append(cells, r.Fields[1:])
		} else {
			rows, cells = append(rows, ""), append(cells, r.Fields)
		}
	}
	m.margins = make(map[string]bool)
	var doubtful []string
	for _, name := range slices.Concat(m.names, rows) {
		if !m.margins[name] && soundsLikeMargin(name) {
			if m.margins[name] = true; isDoubtful(name) {
				doubtful = append(doubtful, name)
			}
		}
	}
	for _, name := range doubtful {
		row, column := slices.Index(rows, name), slices.Index(m.names, name)
		across, down := make([]summary, len(rows)), make([]summary, len(m.body[0].Fields))
		side := make([]string, len(rows))
		for i := range rows {
			for j, cell := range cells[i][:min(len(cells[i]), len(down))] {
				if j == column {
					side[i] = cell
				} else if !m.margins[rows[i]] && (j >= len(m.names) || !m.margins[m.names[j]]) {
					across[i].add(cell)
					down[j].add(cell)
				}
			}
		}
		switch {
		case row >= 0 && column >= 0:
			// Only in one graph is a node both a row and a column. Elsewhere the
			// margins may be of data that the cells do not show, as a pivot's are.
			meet, _ := parse(side[row])
			m.margins[name] = meet != zero && (!m.matches || sumsUp(side, across) && sumsUp(cells[row], down))
		case column >= 0:
			m.margins[name] = sumsUp(side, across)
		default: // The rows past the sample are in its sum too.
			m.margins[name] = !m.Whole || sumsUp(cells[row], down)
		}
	}
}
