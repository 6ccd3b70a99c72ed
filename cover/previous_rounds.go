package cover

import (
	"slices"

	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/question"
)

// keepPreviousRounds deals the ends of each star anew, so that an earlier edge is in its
// earlier round if the star has so many.
func (c *Cover) keepPreviousRounds(previous *question.Previous) {
	n := len(c.partner)
	first := make([]int32, n+1) // by center of several ends, where its rounds start in dealt
	for v, j := range c.round {
		if j > 0 {
			first[c.partner[v]+1] = max(first[c.partner[v]+1], j+1)
		}
	}
	flat.Accumulate(first)
	dealt, placed := slices.Repeat([]int32{none}, int(first[n])), make([]bool, n)
	for _, pair := range previous.Pairs {
		center, end := pair.U, pair.V
		if first[center] == first[center+1] {
			center, end = end, center
		}
		if rounds := dealt[first[center]:first[center+1]]; int(pair.Round) < len(rounds) && c.partner[end] == center && rounds[pair.Round] == none {
			rounds[pair.Round], placed[end], c.round[end] = end, true, pair.Round
		}
	}
	next := slices.Clone(first)
	for end, center := range c.partner {
		if center != none && !placed[end] && first[center] < first[center+1] {
			for dealt[next[center]] != none {
				next[center]++
			}
			dealt[next[center]], c.round[end] = int32(end), next[center]-first[center]
		}
	}
	for center := range n {
		if first[center] < first[center+1] {
			c.partner[center] = dealt[first[center]]
		}
	}
}
