package blossom

// expand takes apart an odd blossom whose price has run out. Of the two ways
// round its cycle, from where the tree enters to the base, the one of even
// length stays in the tree. The parts on the other become free.
func (s *solver) expand(leader int32) {
	parent, tree := s.places[leader].parent, s.places[leader].tree
	base := s.release(leader)
	entry := s.places[s.nodes[parent.near].leader].part
	from, to := base, entry // the even way, in the direction of the links
	if s.top(parent.near).mate == s.parts[entry].link {
		from, to = entry, base
	}

	s.attach(parent)
	for p := from; p != to; {
		middle := &s.parts[s.parts[p].sibling]
		s.join(tree, middle.leader, even)
		if from == entry {
			s.attach(middle.link.reversed())
		} else {
			s.attach(s.parts[p].link)
		}
		p = middle.sibling
	}
}

// release makes the parts on the cycle of an outermost blossom outermost
// themselves, free and matched. It returns the one that holds the base.
func (s *solver) release(leader int32) (base int32) {
	id, price, mate := s.places[leader].part, s.price(leader), s.nodes[leader].mate
	for c := s.parts[id].child; s.parts[c].outer == id; c = s.parts[c].sibling {
		p := &s.parts[c]
		t := &s.nodes[p.leader]
		var above int64
		if p.leader != leader {
			above = t.price
			s.follow(run{p.leader, p.size}, p.leader, -above)
		}
		t.price, t.label, t.size = price+above, free, p.size
		s.places[p.leader].part, p.outer = c, none
	}
	s.parts[id].size = 0
	s.spare = append(s.spare, id)

	// Pair the parts off round the cycle, starting after the base.
	s.top(mate.near).mate, base = mate, s.places[s.nodes[mate.near].leader].part
	for p := s.parts[base].sibling; p != base; p = s.parts[s.parts[p].sibling].sibling {
		e := s.parts[p].link
		s.top(e.near).mate, s.top(e.far).mate = e, e.reversed()
	}
	return base
}
