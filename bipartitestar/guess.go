package bipartitestar

// guess gives every end a center, and lists the edges both ways. For the paper's
// method it does no more than Step 3.
func (s *stars) guess(paper bool) {
	stopped := func() bool { return s.task.Stopped(len(s.ends)) }
	if !paper && !stopped() {
		s.findTwins()
	}
	if stopped() {
		return
	}
	s.listChoices()
	if s.complete(); !paper {
		s.relax()
	}
	if !stopped() {
		s.listCandidates()
	}
}

// complete gives each end that has no center, and is in no bundle, the least
// loaded of its centers (Step 3). Those that have no choice go first.
func (s *stars) complete() {
	load := s.load
	for _, i := range s.fixed {
		if s.centerOf[i] == none {
			s.centerOf[i] = s.number(s.g.From(s.ends[i])[0])
			load[s.centerOf[i]]++
		}
	}
	for e, c := range s.at[:len(s.place)] {
		if c != none {
			continue
		}
		if s.task.Stopped(4) {
			return
		}
		best := ^uint64(0)
		for _, d := range s.choices.Of(int32(e)) {
			best = min(best, uint64(load[d])<<32|uint64(d))
		}
		s.at[e] = int32(best)
		load[int32(best)]++
	}
}

// priced is a center during relax. Its price is its load, plus a quarter of the
// loads that it had before each sweep. A price that wraps only spoils the guess.
type priced struct {
	price uint32
	load  int32
}

// unit is the price of one end.
const unit = 4

// relax improves the guess by sweeps in which each end moves to its cheapest
// center. Since a price remembers past loads, ends leave a crowded region even
// where neighbouring loads differ by only one. A sweep reads the lists in order,
// so it costs a fraction of a search. No center gives up its last end.
func (s *stars) relax() {
	centers := make([]priced, len(s.load))
	for c, load := range s.load {
		centers[c] = priced{uint32(load) * unit, load}
	}
	// Go on while the sum of the squared loads falls by enough. A complete start
	// gets no sweep, so that one that is most even stays as it is.
	const maxSweeps, centersPerGain = 16, 512
	gain, squares := int64(s.guessed), raisePrices(centers)
	for range maxSweeps {
		if gain <= int64(len(centers)/centersPerGain) || s.task.Stopped(len(centers)) {
			break
		}
		s.sweepEnds(centers)
		s.sweepBundles(centers)
		before := squares
		squares = raisePrices(centers)
		gain = before - squares
	}
	for c := range centers {
		s.load[c] = centers[c].load
	}
}

// raisePrices adds the loads to the prices, and returns the sum of their squares.
func raisePrices(centers []priced) (squares int64) {
	for i := range centers {
		c := &centers[i]
		c.price += uint32(c.load)
		squares += int64(c.load) * int64(c.load)
	}
	return squares
}

func (c *priced) add(ends int32) {
	c.load += ends
	c.price += uint32(ends) * unit
}

func (s *stars) sweepEnds(centers []priced) {
	at, choices := s.at[:len(s.place)], s.choices
	for e, c := range at {
		if s.task.Stopped(4) {
			return
		}
		best := ^uint64(0)
		for _, d := range choices.Of(int32(e)) {
			best = min(best, uint64(centers[d].price)<<32|uint64(d))
		}
		if from := &centers[c]; uint32(best>>32)+unit < from.price && from.load > 1 {
			at[e] = int32(best)
			from.add(-1)
			centers[int32(best)].add(1)
		}
	}
}

func (s *stars) sweepBundles(centers []priced) {
	for first := 0; first < len(s.twins.bundles) && !s.task.Stopped(8); {
		row := s.choices.Of(int32(len(s.place) + first))
		bundles := s.twins.bundles[first:][:len(row)]
		first += len(row)
		best := ^uint64(0)
		for j, d := range row {
			best = min(best, uint64(centers[d].price)<<32|uint64(j))
		}
		to := &centers[row[int32(best)]]
		for j, c := range row {
			from := &centers[c]
			n := max(min(bundles[j].count, from.load-1, (int32(from.price-to.price)+unit-1)/(2*unit)), 0)
			bundles[j].count -= n
			bundles[int32(best)].count += n
			from.add(-n)
			to.add(n)
		}
	}
}
