package blossom

// plant starts a tree at each root.
func (s *solver) plant(roots []int32) {
	for i, v := range roots {
		if i == len(s.trees) {
			s.trees = append(s.trees, nil)
		}
		s.join(int32(i), s.nodes[v].leader, even)
	}
	s.planted, s.active = len(roots), len(roots)
}

// treeOf returns the tree of a node that is not free.
func (s *solver) treeOf(v int32) int32 { return s.places[s.nodes[v].leader].tree }

// join adds the free part of the given leader to a tree.
func (s *solver) join(tree, leader int32, l label) {
	s.trees[tree], s.places[leader].tree = append(s.trees[tree], leader), tree
	s.setLabel(leader, l)
}

// setLabel labels the part that leader leads, and keeps its prices as they are
// now.
func (s *solver) setLabel(leader int32, l label) {
	t := &s.nodes[leader]
	t.price += int64(t.label-l) * s.now
	t.label = l
	if l == even {
		s.pending = append(s.pending, run{leader, t.size})
	}
}

// dissolve takes a tree apart, and writes down the prices that the clock has
// moved. Its blossoms stay.
func (s *solver) dissolve(tree int32) {
	s.active--
	for _, leader := range s.trees[tree] {
		t := &s.nodes[leader]
		if t.label == free || s.places[leader].tree != tree {
			continue // It has left the tree, by a shrink or an expand.
		}
		if t.label == odd && s.active > 0 {
			s.freed = append(s.freed, run{leader, t.size})
		}
		t.nearRoot = s.budget < 0 && t.label == even
		s.setLabel(leader, free)
	}
	s.trees[tree] = s.trees[tree][:0]
}

// giveUp ends a search, and takes apart any trees that are still active.
func (s *solver) giveUp() {
	for tree := range int32(s.planted) {
		if len(s.trees[tree]) > 0 {
			s.dissolve(tree)
		}
	}
	s.pending, s.freed = s.pending[:0], s.freed[:0]
	s.clear()
}
