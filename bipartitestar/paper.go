package bipartitestar

import "slices"

// alternatingForest is the paper's near-maximal Mc-alternating forest F. A tree
// holds the whole star of each of its centers, so the centers describe it.
type alternatingForest struct {
	*stars
	members []int32 // A_F, in the order of entry
	root    []int32 // by center, the root of its tree, or none
	via     []int32 // by center, the end x of the edge xy that brought it in
}

// relieveMaximumCenters runs Steps 3 to 9 of Algorithm 1.
func (s *stars) relieveMaximumCenters(trace func(Switch)) {
	s.complete()
	s.listCandidates()
	f := alternatingForest{stars: s, root: make([]int32, len(s.load)), via: make([]int32, len(s.load))}
	bound := len(s.ends) + len(s.centers) // on the rounds, by Theorem 3.2
	for round := 0; len(s.ends) > 0 && !s.Task.Stopped(len(s.load)+len(s.candidates.Items)); round++ {
		s.Task.Report("switching", round, bound)

		// Step 4: U is the set of maximum centers, and F is empty.
		largest := slices.Max(s.load)
		if largest <= 1 {
			break
		}
		f.clear()

		// Step 5: go on while a center of U is outside F.
		for u, load := range s.load {
			if load == largest && f.root[u] == none {
				f.growTree(int32(u))
			}
		}

		// Step 9: switch to the center of least load in F, if that helps.
		v := slices.MinFunc(f.members, func(a, b int32) int { return int(s.load[a] - s.load[b]) })
		u := f.root[v]
		if s.load[v] >= s.load[u]-1 {
			break
		}
		if trace != nil {
			trace(Switch{Path: s.g.Nodes(f.switchingPath(v)), FromLoad: int(s.load[u]), ToLoad: int(s.load[v])})
		}
		f.transform(v)
	}
	if s.Task.Err() == nil {
		s.Task.Report("switching", bound, bound)
	}
}

func (f *alternatingForest) clear() {
	f.members = f.members[:0]
	for c := range f.root {
		f.root[c] = none
	}
}

// growTree adds the maximal alternating tree T_u to F.
func (f *alternatingForest) growTree(u int32) {
	// Step 6: T_u is the star of u.
	f.root[u] = u
	f.members = append(f.members, u)
	for i := len(f.members) - 1; i < len(f.members); i++ {
		// Step 7: find an edge xy from an end of T_u to a center outside F.
		for _, x := range f.candidates.Of(f.members[i]) {
			if f.at[x] != f.members[i] {
				continue
			}
			for _, y := range f.choices.Of(x) {
				if f.root[y] == none {
					// Step 8: add xy and the star S_y.
					f.root[y], f.via[y] = u, x
					f.members = append(f.members, y)
				}
			}
		}
	}
}

// switchingPath returns P_uv, from the root u to the center v, as indices of g.
func (f *alternatingForest) switchingPath(v int32) []int32 {
	path := []int32{f.centers[v]}
	for v != f.root[v] {
		x := f.via[v]
		v = f.at[x]
		path = append(path, f.ends[f.place[x]], f.centers[v])
	}
	slices.Reverse(path)
	return path
}

// transform replaces Mc by its transformation with respect to P_uv.
func (f *alternatingForest) transform(v int32) {
	for v != f.root[v] {
		x := f.via[v]
		previous := f.at[x]
		f.move(x, v)
		v = previous
	}
}
