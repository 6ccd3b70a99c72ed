package bipartitestar

import (
	"math"
	"slices"

	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/parallel"
)

// pusher moves ends from the centers above a level to those below it, along many
// switching paths at once. It is the push–relabel method of Goldberg and Tarjan,
// doi:10.1145/48014.61051: a center with an excess hands ends to neighbours that are
// nearer to a center with room.
//
// During a split, the load of each center of the group is counted from the load that
// the level allows it. So it is the center's excess, or if negative its room.
type pusher struct {
	*stars

	// distance is, by center, a lower bound on the length of an alternating
	// path to a center with room, or else cutOff or outside.
	distance []int32

	// cursor is, by center, the number of its candidates that cannot move
	// until its distance grows. Its movable ends count first, then its classes.
	cursor []int32

	active, next []int32 // the centers with an excess, in this pass and the next
	queue        []int32 // relabel's
	marks        []uint8 // relabelBySweep's
	relabels     int32   // how many there have been
}

const (
	cutOff  = math.MaxInt32 - 1 // no path leads to a center with room
	outside = math.MaxInt32     // not in the group
)

func newPusher(s *stars) *pusher {
	n := len(s.load)
	distance, lists := flat.Two(n, 4*n)
	for c := range distance {
		distance[c] = outside
	}
	return &pusher{
		stars: s, distance: distance,
		cursor: lists[:n], queue: lists[n : 2*n], active: lists[2*n : 2*n : 3*n], next: lists[3*n : 3*n],
	}
}

// split moves ends within a group until no switching path leads from a center above
// the level to one below it. The centers that can still reach one below it are light.
// split moves them to the front, and returns their number.
func (p *pusher) split(group []int32, level int32) (light int) {
	for _, c := range group {
		p.load[c] -= p.clamp(c, level)
	}
	for {
		budget := p.relabel(group)
		if len(p.next) == 0 || p.Task.Stopped(budget) {
			break
		}
		p.listCandidates()
		// Distances drift below the truth as ends move. Make them exact again
		// once the passes have cost as much as that does.
		for len(p.next) > 0 && budget > 0 {
			p.active, p.next = p.next, p.active[:0]
			for centers, rest := p.take(p.active); len(centers) > 0; centers, rest = p.take(rest) {
				for _, c := range centers {
					budget -= p.discharge(c, int32(len(group)))
				}
			}
		}
	}
	for i, c := range group {
		if p.distance[c] != cutOff {
			group[i], group[light] = group[light], c
			light++
		}
		p.distance[c] = outside
		p.load[c] += p.clamp(c, level)
	}
	return light
}

// relabel is the global relabel: it makes the distances exact, by a search back from
// the centers with room, and lists those with an excess that it reaches. It returns
// its work.
func (p *pusher) relabel(group []int32) (work int) {
	distance, queue, at := p.distance, p.queue[:0], p.at
	for _, c := range group {
		distance[c], p.cursor[c] = cutOff, 0
		if p.load[c] < 0 {
			distance[c], queue = 0, append(queue, c)
		}
	}
	p.relabels++
	for head, layer := 0, 0; head < len(queue) && len(queue) < len(group); {
		if head == layer { // All that is left in the queue has one distance.
			if layer = len(queue); len(at) > cached && len(p.classes.all) == 0 && layer-head > len(distance)/6 {
				work += len(at) / 8
				queue, head = p.relabelBySweep(queue, head), layer
				continue
			}
		}
		p.listCandidates()
		centers, _ := p.take(queue[head:layer])
		head += len(centers)
		for _, d := range centers {
			candidates := p.candidates.Of(d)
			work += len(candidates)
			for _, e := range candidates {
				if c := at[e]; distance[c] == cutOff {
					distance[c], queue = distance[d]+1, append(queue, c)
				}
			}
			if len(p.classes.all) > 0 {
				queue, work = p.relabelClasses(d, queue, work)
			}
		}
	}
	p.next = p.next[:0]
	for _, c := range slices.Backward(queue) {
		if p.load[c] > 0 {
			p.next = append(p.next, c)
		}
	}
	return work + len(group)
}

// relabelBySweep is the step of relabel from a large layer, which ends the queue. It reads
// the ends in order, and looks only at a byte for each center, so it seldom misses the cache.
func (p *pusher) relabelBySweep(queue []int32, head int) []int32 {
	const unreached, inLayer = 1, 2
	if p.marks == nil {
		p.marks = make([]uint8, len(p.distance)+len(p.at))
	}
	marks, leads := p.marks[:len(p.distance)], p.marks[len(p.distance):]
	for c, distance := range p.distance {
		marks[c] = uint8(flat.Bit(distance == cutOff))
	}
	for _, c := range queue[head:] {
		marks[c] = inLayer
	}
	at, choices := p.at, p.choices
	parallel.Ranges(len(at), func(lo, hi int) {
		for e := lo; e < hi; e++ {
			var seen uint8
			for _, d := range choices.Items[choices.Offsets[e]:choices.Offsets[e+1]] {
				seen |= marks[d]
			}
			leads[e] = marks[at[e]] & (seen / inLayer)
		}
	})
	for e, c := range at {
		marks[c] &^= leads[e]
	}
	next := p.distance[queue[head]] + 1
	for c, mark := range marks {
		if mark != unreached && p.distance[c] == cutOff {
			p.distance[c], queue = next, append(queue, int32(c))
		}
	}
	return queue
}

// relabelClasses is the step of relabel through the classes next to d.
func (p *pusher) relabelClasses(d int32, queue []int32, work int) ([]int32, int) {
	distance, classes := p.distance, &p.classes
	links := classes.linksOf(d)
	work += len(links)
	for _, l := range links {
		k := &classes.all[l.class]
		if k.relabel == p.relabels || classes.arcs[l.arc].count == k.size {
			continue
		}
		k.relabel, k.distance, k.cursor = p.relabels, distance[d], k.first
		work += int(k.last - k.first)
		for _, a := range classes.arcs[k.first:k.last] {
			if a.count > 0 && distance[a.center] == cutOff {
				distance[a.center], queue = distance[d]+1, append(queue, a.center)
			}
		}
	}
	return queue, work
}

// discharge hands ends of c to nearer centers until its excess is gone. If it runs
// out of them, its distance grows, and it waits for the next pass. It returns its
// work.
func (p *pusher) discharge(c, groupSize int32) (work int) {
	distance, at, candidates := p.distance, p.at, p.candidates.Of(c)
	i := p.cursor[c]
	for ; int(i) < len(candidates); i++ {
		work++
		e := candidates[i]
		if at[e] != c {
			continue
		}
		for _, d := range p.choices.Of(e) {
			work++
			if distance[d] < distance[c] {
				at[e] = d
				if p.hand(c, d, 1); p.load[c] == 0 {
					p.cursor[c] = i
					return work
				}
				break
			}
		}
	}
	if len(p.classes.all) > 0 {
		for _, l := range p.classes.linksOf(c)[int(i)-len(candidates):] {
			if work += p.dischargeClass(c, l); p.load[c] == 0 {
				p.cursor[c] = i
				return work
			}
			i++
		}
	}
	p.cursor[c] = 0
	if distance[c]++; distance[c] < groupSize {
		p.next = append(p.next, c)
	} else {
		distance[c] = cutOff
	}
	return work + 1
}

// dischargeClass is the step of discharge for the ends that c has of one class.
func (p *pusher) dischargeClass(c int32, l link) (work int) {
	arcs := p.classes.arcs
	from := &arcs[l.arc]
	if from.count == 0 {
		return 1
	}
	k := &p.classes.all[l.class]
	if k.relabel != p.relabels { // The search stopped short of it.
		k.relabel, k.distance, k.cursor = p.relabels, 0, k.first
	}
	for ; k.distance < p.distance[c] && from.count > 0 && p.load[c] > 0; work++ {
		if k.cursor == k.last {
			k.distance, k.cursor = outside, k.first
			for _, a := range arcs[k.first:k.last] {
				if a.count < k.size {
					k.distance = min(k.distance, p.distance[a.center])
				}
			}
			work += int(k.last - k.first)
		} else if to := &arcs[k.cursor]; to.count < k.size && p.distance[to.center] <= k.distance {
			n := min(p.load[c], from.count, k.size-to.count)
			from.count, to.count = from.count-n, to.count+n
			p.hand(c, to.center, n)
		} else {
			k.cursor++
		}
	}
	return work + 1
}

// hand counts n ends as moved from c to d.
func (p *pusher) hand(c, d, n int32) {
	before := p.load[d]
	p.load[c], p.load[d] = p.load[c]-n, before+n
	if before <= 0 && before+n > 0 {
		p.next = append(p.next, d)
	}
	if before+n >= 0 {
		p.distance[d] = max(p.distance[d], 1) // It has no room, so others look elsewhere first.
	}
}
