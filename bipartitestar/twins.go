package bipartitestar

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/parallel"
)

// twins holds the classes of ends that have the same choices, as jobs of one
// type do. A class with more ends than choices is listed as one bundle for each
// choice, which counts the ends that are there. A bundle looks like a movable
// end that is at its center, or nowhere if it is empty, so a search costs less
// and many ends move in one step.
type twins struct {
	class   []int32 // by place in ends, its class if that is bundled, or none; nil if none was sought
	classes []twinClass
	rows    flat.Lists // by class, its choices
	bundles []bundle
	ends    int // the number that are in bundles
	edges   int // the total length of the bundles' lists of choices
}

type twinClass struct {
	size  int32
	first int32 // its first bundle, or none
}

type bundle struct {
	count int32
	first int32 // the first bundle of its class
}

func (t *twins) classOf(i int) int32 {
	if t.class == nil {
		return none
	}
	return t.class[i]
}

// findTwins bundles the twins, unless the ends are too varied for that to pay.
// Those that have no center are spread evenly over their choices.
func (s *stars) findTwins() {
	limit := len(s.ends) / 4 // on the number of classes
	if limit < len(s.centers) || !s.sampleHasTwins() {
		return
	}
	t, ok := s.classify(limit)
	if !ok {
		return
	}
	for i, v := range t.rows.Items {
		t.rows.Items[i] = s.number(v)
	}
	t.bundles = make([]bundle, 0, len(t.rows.Items))
	for k := range t.classes {
		if choices := len(t.rows.Of(int32(k))); int(t.classes[k].size) > choices {
			t.classes[k].first = int32(len(t.bundles))
			t.ends += int(t.classes[k].size)
			t.edges += choices * choices
			for range choices {
				t.bundles = append(t.bundles, bundle{first: t.classes[k].first})
			}
		}
	}
	if s.twins = t; s.task.Stopped(len(t.class)) {
		return
	}
	for i, k := range t.class {
		switch {
		case k == none:
		case t.classes[k].first == none:
			t.class[i] = none
		case s.centerOf[i] != none:
			s.bundleOf(i).count++
			t.classes[k].size--
		}
	}
	for k, class := range t.classes {
		if class.first == none {
			continue
		}
		row, left := t.rows.Of(int32(k)), class.size
		for j, c := range row {
			n := left / int32(len(row)-j)
			t.bundles[int(class.first)+j].count += n
			s.load[c] += n
			left -= n
		}
	}
}

func hashRow(row []int32) (hash uint64) {
	for _, v := range row {
		hash = (hash ^ uint64(v+1)) * 0x9e3779b97f4a7c15
	}
	return hash
}

// sampleHasTwins reports whether the classes may be few enough. Among 8√n of n
// ends in n/4 classes, 128 pairs or more should be twins.
func (s *stars) sampleHasTwins() bool {
	n := len(s.ends)
	if n < 1<<12 {
		return true
	}
	hashes, twins := make([]uint64, 8*int(math.Sqrt(float64(n)))), 0
	stride, rng := n/len(hashes), rand.NewPCG(1, 1)
	for i := range hashes {
		hashes[i] = hashRow(s.g.From(s.ends[i*stride+int(rng.Uint64()%uint64(stride))]))
	}
	slices.Sort(hashes)
	for i, hash := range hashes[1:] {
		twins += flat.Bit(hash == hashes[i])
	}
	return twins >= 32
}

// classify sorts the ends with a choice into classes, with rows of indices in g.
// It reports whether there are at most limit.
func (s *stars) classify(limit int) (t twins, ok bool) {
	t = twins{
		class: make([]int32, len(s.ends)), classes: make([]twinClass, 0, limit),
		rows: flat.Lists{Offsets: make([]int32, 1, limit+1), Items: make([]int32, 0, len(s.ends))},
	}
	// An open-addressed table of classes, counted from 1. Probing is bounded,
	// since a twin that is missed only costs time.
	const maxProbes = 8
	tableBits := bits.Len(uint(limit))
	table := make([]int32, 1<<tableBits+maxProbes)
	parallel.Ranges(len(s.ends), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			t.class[i] = int32(hashRow(s.g.From(s.ends[i])) >> (64 - tableBits))
		}
	})
	for lo := 0; lo < len(s.ends); lo += batch {
		homes := t.class[lo:min(lo+batch, len(s.ends))]
		if s.task.Stopped(4 * batch) {
			return t, false
		}
		var sum int32
		for _, home := range homes {
			if k := table[home] - 1; k != none {
				sum += t.rows.Items[t.rows.Offsets[k]] + t.classes[k].size
			}
		}
		s.sink = sum
		for i, home := range homes {
			row := s.g.From(s.ends[lo+i])
			if homes[i] = none; len(row) == 1 {
				continue
			}
			slots := table[home:][:maxProbes]
			for j := range slots {
				if slots[j] == 0 {
					if len(t.classes) == limit || len(t.rows.Items)+len(row) > cap(t.rows.Items) {
						return t, false
					}
					t.classes = append(t.classes, twinClass{first: none})
					t.rows.Add(row)
					slots[j] = int32(len(t.classes))
				}
				if k := slots[j] - 1; slices.Equal(t.rows.Of(k), row) {
					homes[i] = k
					t.classes[k].size++
					break
				}
			}
		}
	}
	return t, true
}

// bundleOf returns the bundle of ends[i], which has a class, at centerOf[i].
func (s *stars) bundleOf(i int) *bundle {
	t := &s.twins
	k := t.class[i]
	return &t.bundles[int(t.classes[k].first)+slices.Index(t.rows.Of(k), s.centerOf[i])]
}

// nowhere is the center of an empty bundle.
func (s *stars) nowhere() int32 { return int32(len(s.centers)) }

// listBundles adds the bundles' choices to those of the movable ends.
func (s *stars) listBundles() {
	for k, class := range s.twins.classes {
		if class.first == none {
			continue
		}
		row := s.twins.rows.Of(int32(k))
		for range row {
			s.choices.Add(row)
		}
	}
}

// placeBundles puts each bundle at its center, or nowhere.
func (s *stars) placeBundles() {
	for i, b := range s.twins.bundles {
		at := s.nowhere()
		if b.count > 0 {
			at = s.choices.Of(int32(len(s.at)))[int32(i)-b.first]
		}
		s.at = append(s.at, at)
	}
}

// moveTwins moves up to n ends from the bundle listed as e to its j-th choice.
func (s *stars) moveTwins(e int32, j int, n int32) {
	base, c, d := int32(len(s.place)), s.at[e], s.choices.Of(e)[j]
	from := &s.twins.bundles[e-base]
	to := from.first + int32(j)
	n = min(n, from.count)
	s.load[c] -= n
	s.load[d] += n
	s.twins.bundles[to].count += n
	s.at[base+to] = d
	if from.count -= n; from.count == 0 {
		s.at[e] = s.nowhere()
	}
}

// unbundle shares out the twins as the bundles say. An end stays where it
// started if it can.
func (s *stars) unbundle() {
	t, left := &s.twins, 0
	for i, k := range t.class {
		if k == none {
			continue
		}
		if s.centerOf[i] != none {
			if b := s.bundleOf(i); b.count > 0 {
				b.count--
				continue
			}
		}
		s.centerOf[i] = none
		left++
	}
	// Class by class, the pool has a center for each end that is left.
	pool, next := make([]int32, 0, left), make([]int32, len(t.classes))
	for k, class := range t.classes {
		if next[k] = int32(len(pool)); class.first == none {
			continue
		}
		for j, c := range t.rows.Of(int32(k)) {
			for range t.bundles[int(class.first)+j].count {
				pool = append(pool, c)
			}
		}
	}
	for i, k := range t.class {
		if s.centerOf[i] == none {
			s.centerOf[i] = pool[next[k]]
			next[k]++
		}
	}
}
