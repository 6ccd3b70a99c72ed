package matrix

import (
	"math"
	"slices"

	"github.com/matchcover/matchcover/graphfile/internal/scan"
)

// block is the cells of a sample, without labels and margins, and their pattern.
type block struct {
	cells   [][]float64 // 0 where there is no number
	width   int
	ragged  bool
	words   map[string]int
	largest float64
	unnamed int // cells in the first two columns that could not number a node

	fractions                        bool // most cells have one
	binary, square                   bool
	symmetric, hollow, blankDiagonal bool // only if it is square
}

func (m *Shape) blockOf() block {
	b := block{words: make(map[string]int), binary: true, blankDiagonal: true}
	margin := make([]bool, len(m.names))
	for j, name := range m.names {
		if margin[j] = m.margins[name]; !margin[j] {
			b.width++
		}
	}
	all, fractions := 0, 0
	for _, r := range m.body {
		fields := r.Fields
		if m.labels {
			if fields = fields[1:]; m.margins[r.Fields[0]] {
				continue
			}
		}
		var cells []float64
		for j, f := range fields {
			if j < len(margin) && margin[j] {
				continue
			}
			k, x := parse(f)
			switch k {
			case word:
				b.words[f]++
			case cross:
				x = 1
			case number:
				if all, b.largest = all+1, max(b.largest, x); !scan.IsWhole(x) {
					fractions++
				}
			}
			if len(cells) < 2 && k != word && (k != zero && k != number || !scan.IsWhole(x)) {
				b.unnamed++
			}
			b.binary = b.binary && (x == 0 || x == 1)
			b.blankDiagonal = b.blankDiagonal && (len(cells) != len(b.cells) || f == "")
			cells = append(cells, x)
		}
		if b.cells = append(b.cells, cells); m.names == nil {
			b.width = max(b.width, len(cells)-len(r.Fields)+r.Width())
		}
	}
	height := len(b.cells)
	b.fractions, b.square = 2*fractions > all, height == b.width || !m.Whole && height < b.width
	b.ragged = slices.ContainsFunc(b.cells, func(cells []float64) bool { return len(cells) < b.width })
	b.symmetric, b.hollow = b.square && !b.ragged && len(b.words) == 0, b.square && !b.ragged
	for i := 0; i < height && (b.symmetric || b.hollow); i++ {
		b.hollow = b.hollow && (b.cells[i][i] == 0 || math.IsInf(b.cells[i][i], 0))
		for j := range i {
			b.symmetric = b.symmetric && b.cells[i][j] == b.cells[j][i]
		}
	}
	return b
}

// column returns the sizes of the numbers in a column that are not zero, sorted.
func (b block) column(j int) (sizes []float64) {
	for _, cells := range b.cells {
		if x := math.Abs(cells[j]); x != 0 && !math.IsInf(x, 0) {
			sizes = append(sizes, x)
		}
	}
	slices.Sort(sizes)
	return sizes
}

// spread returns the greatest ratio between the medians of two columns, and
// whether some have only whole numbers while others have mostly fractions.
func (b block) spread() (ratio float64, mixed bool) {
	low, high := math.Inf(1), 0.0
	var whole, fractions bool
	for j := range b.width {
		if sizes := b.column(j); len(sizes) > 0 {
			low, high = min(low, sizes[len(sizes)/2]), max(high, sizes[len(sizes)/2])
			n := len(slices.DeleteFunc(slices.Clone(sizes), scan.IsWhole))
			whole, fractions = whole || n == 0, fractions || 2*n > len(sizes)
		}
	}
	return high / low, whole && fractions
}

// hasSmallColumn reports whether all of one column lies far below all of another.
func (b block) hasSmallColumn() bool {
	lowestTop, highestBottom := math.Inf(1), 0.0
	for j := range b.width {
		if sizes := b.column(j); len(sizes) > 2 || len(sizes) == 2 && !b.square {
			lowestTop, highestBottom = min(lowestTop, sizes[len(sizes)-1]), max(highestBottom, sizes[0])
		}
	}
	return highestBottom > 20*lowestTop
}

// isAdjacency reports whether the cells have a pattern that no edge list has.
func (b block) isAdjacency() bool {
	height, zeros, level := len(b.cells), 0, true
	for i, cells := range b.cells {
		level = level && i < b.width && cells[i] == b.cells[0][0]
		for _, x := range cells[:2] {
			if x == 0 {
				zeros++
			}
		}
	}
	// No edge list has the node 0 at well over half of its ends.
	return b.binary && (height > 2 || b.width > 3) || b.symmetric && (level || b.width > 4) || b.hollow ||
		b.width > 3 && zeros > height || height == b.width && b.width > 5
}
