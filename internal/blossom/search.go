package blossom

// search grows a tree from each root until all have augmented. It gives up on
// the rest rather than scan more nodes than the budget.
func (s *solver) search(roots []int32, budget int64) {
	s.plant(roots)
	s.goal, s.budget = event{time: never}, budget
	for s.active > 0 && s.scanPending() {
		e := s.nextStep()
		if e.far == none {
			s.augment(e.edge)
			continue
		}
		switch far := s.top(e.far); {
		case far.label == odd:
			s.expand(s.nodes[e.far].leader)
			s.push(e) // The edge now leads to a part inside.
		case far.label == even && s.treeOf(e.far) == s.treeOf(e.near):
			s.shrink(e.edge)
		case far.label == free && far.mate.far != none:
			s.grow(e.edge)
		default:
			s.augment(e.edge)
			if s.wanted--; s.wanted == 0 {
				s.budget = -1
			}
		}
	}
	s.giveUp()
}

// grow adds the free part at the far end of e to the tree, and its mate.
func (s *solver) grow(e edge) {
	s.attach(e.reversed())
	s.join(s.treeOf(e.near), s.nodes[s.top(e.far).mate.far].leader, even)
}

// attach makes the part at the near end of e an odd child of the far one. If it
// is a blossom, e comes due again when the blossom's price runs out.
func (s *solver) attach(e edge) {
	leader := s.nodes[e.near].leader
	s.places[leader].parent = e
	s.join(s.treeOf(e.far), leader, odd)
	if time := s.due(leader, 0); time < s.goal.time {
		s.push(event{time, s.price(e.near) + s.price(e.far), e.reversed()})
	}
}

// augment matches along e, which leads from an even part to an exposed one or to
// an even part of another tree. If e has no far end, its near end is left
// exposed.
func (s *solver) augment(e edge) {
	for _, side := range [2]edge{e, e.reversed()} {
		if side.near == none {
			continue
		}
		if s.flip(side); s.top(side.near).label == even {
			s.dissolve(s.treeOf(side.near))
		}
	}
	s.rescanFreed()
}

// flip gives the part at the near end of e that edge as its mate, and swaps the
// matched and unmatched edges from there to the root.
func (s *solver) flip(e edge) {
	for {
		t := s.top(e.near)
		old := t.mate
		t.mate = e
		if old.far == none {
			return
		}
		above := s.nodes[old.far].leader
		s.nodes[above].mate = s.places[above].parent
		e = s.places[above].parent.reversed()
	}
}
