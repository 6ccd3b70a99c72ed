package oracle

import "math/bits"

// StarForest describes the best way to split a set of nodes into stars.
type StarForest struct {
	Possible bool
	Uneven   int64 // It orders the sizes of the stars, largest first.
	Weight   float64
}

// StarForests returns, for each set of nodes, its best split into stars of at most k
// ends: the most even if that is asked for, and then the heaviest. A float64 must hold
// the sums of the weights exactly.
func (s *Small) StarForests(k int, w Weight, even bool) []StarForest {
	best := make([]StarForest, s.all+1)
	best[0].Possible = true
	for set := uint(1); set <= s.all; set++ {
		for star := set; star > 0; star = (star - 1) & set {
			ends, rest := bits.OnesCount(star)-1, best[set&^star]
			if star&set&-set == 0 || ends < 1 || ends > k || !rest.Possible {
				continue
			}
			for center := range s.adjacent {
				if star>>center&1 == 0 || star&^s.adjacent[center] != 1<<center {
					continue
				}
				f := rest
				if even {
					f.Uneven += 1 << (3 * ends)
				}
				for end := range s.adjacent {
					if star>>end&1 != 0 && end != center {
						f.Weight += w.of(min(center, end), max(center, end))
					}
				}
				if f.Beats(best[set]) {
					best[set] = f
				}
			}
		}
	}
	return best
}

// Beats reports whether f is better than g.
func (f StarForest) Beats(g StarForest) bool {
	return f.Possible && (!g.Possible || f.Uneven < g.Uneven || f.Uneven == g.Uneven && f.Weight > g.Weight)
}
