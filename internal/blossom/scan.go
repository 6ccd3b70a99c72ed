package blossom

// nextStep runs the clock up to the first event that calls for a step.
func (s *solver) nextStep() event {
	for {
		if due := s.buckets[0][s.head:]; s.active > 1 && s.head%batch == 0 && len(due) >= batch {
			s.fetch(due[:batch])
		}
		e, ok := s.pop(s.goal.time)
		if !ok {
			s.now = s.goal.time
			return s.goal
		}
		switch e = s.refresh(e); {
		case e.time == s.now:
			return e
		case e.time < s.goal.time:
			s.push(e)
		}
	}
}

// batch is the number of events whose memory is fetched together.
const batch = 32

// fetch draws into the cache what it takes to grow trees along some edges. Go has no prefetch
// instruction, but the misses of a loop that does nothing else overlap.
func (s *solver) fetch(events []event) {
	var mates [batch]int32
	var sum int32
	for i, e := range events {
		far := max(e.far, 0)
		mates[i] = max(s.nodes[far].mate.far, 0)
		sum += s.nodes[e.near].size + s.places[e.near].tree + s.places[far].tree
	}
	for _, v := range mates {
		sum += s.nodes[v+1].arcs + s.places[v].tree
	}
	for _, v := range mates {
		if to, weights := s.row(v); len(to) > 0 {
			sum += to[0] + int32(weights[0])
		}
	}
	for _, v := range mates {
		to, _ := s.row(v)
		for _, w := range to[:min(len(to), 8)] {
			sum += s.nodes[w].size
		}
	}
	s.sink = sum
}

// refresh works out e anew, as its ends may have changed their labels since it
// was queued.
func (s *solver) refresh(e event) event {
	if s.top(e.near).label != even {
		e.edge = e.reversed()
	}
	switch {
	case e.near == none || s.top(e.near).label != even:
		e.time = never
	case e.far == none:
		e.time = s.now + s.price(e.near) - s.floor
	case s.nodes[e.far].leader == s.nodes[e.near].leader:
		e.time = never
	default:
		e.time = s.due(s.nodes[e.far].leader, s.price(e.near)+s.price(e.far)-e.weight)
	}
	return e
}

// due returns the first time at which an edge can call for a step, given its
// slack now. It leads from an even node to the part of the given leader.
func (s *solver) due(leader int32, slack int64) int64 {
	switch t := &s.nodes[leader]; {
	case t.label == free:
		return s.now + slack
	case t.label == even:
		return s.now + slack/2
	case t.size > 1:
		// The slack stays as it is until the blossom's price runs out.
		return s.parts[s.places[leader].part].ceiling - t.price + slack
	}
	return never
}

// scanPending scans the nodes that have become even, and reports whether the
// search can go on. It stops once the goal is due, as nothing can come before
// that.
func (s *solver) scanPending() bool {
	for _, r := range s.pending {
		if int64(r.size) > s.budget && s.goal.time > s.now {
			s.budget = -1 // Half a blossom is of no use.
		}
		for v := r.first; s.goal.time > s.now && s.spend(v); v = s.places[v].next {
			s.scan(v)
			if r.size--; r.size == 0 {
				break
			}
		}
	}
	s.pending = s.pending[:0]
	return s.budget >= 0
}

// A node takes as long to reach as so many arcs do to scan.
const arcsPerNode = 32

// spend charges the budget for a scan of v, and reports whether it covers that.
// A task that is stopped has no budget.
func (s *solver) spend(v int32) bool {
	degree := int(s.nodes[v+1].arcs - s.nodes[v].arcs)
	if s.budget -= int64(1 + degree/arcsPerNode); s.task.Stopped(arcsPerNode + degree) {
		s.budget = -1
	}
	return s.budget >= 0
}

// scan queues the events of the even node u.
func (s *solver) scan(u int32) {
	price, near := s.price(u), s.nodes[u].leader
	if u == s.outlet {
		s.pushGoal(event{time: s.now, edge: edge{u, none}})
	} else if time := s.now + price - s.floor; time < s.goal.time {
		s.pushGoal(event{time: time, edge: edge{u, none}})
	}
	to, weights := s.row(u)
	for i, v := range to {
		far := s.nodes[v].leader
		if far == near {
			continue
		}
		e := event{s.due(far, price+s.price(v)-weights[i]), weights[i], edge{u, v}}
		switch t := &s.nodes[far]; {
		case e.time >= s.goal.time:
		case t.mate.far == none && t.label == free:
			s.pushGoal(e)
		case t.nearRoot && e.time == s.now && t.label == free && s.active == 1:
			s.urgent = append(s.urgent, e)
		default:
			s.push(e)
		}
	}
}

// pushGoal queues an event at which a tree can augment. If no other tree is there
// to spoil it, it becomes the goal, and nothing later needs to be queued.
func (s *solver) pushGoal(e event) {
	if s.active == 1 {
		s.goal = e
	} else {
		s.push(e)
	}
}

// rescanFreed queues the edges from the active trees to the nodes that are no
// longer odd. Their slack was constant, and now falls.
func (s *solver) rescanFreed() {
	for _, r := range s.freed {
		for v := r.first; r.size > 0 && s.active > 0 && s.spend(v); v, r.size = s.places[v].next, r.size-1 {
			to, weights := s.row(v)
			for i, u := range to {
				if s.top(u).label == even {
					s.push(event{s.now + s.price(u) + s.price(v) - weights[i], weights[i], edge{u, v}})
				}
			}
		}
	}
	s.freed = s.freed[:0]
}
