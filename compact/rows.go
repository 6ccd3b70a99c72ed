package compact

import (
	"context"
	"math/bits"

	"github.com/matchcover/matchcover/internal/flat"
	"github.com/matchcover/matchcover/internal/parallel"
)

// rowSorter turns an edge list into sorted rows without repeats. Writing each
// arc straight to its row would miss the cache every time. So it deals the arcs
// into buckets of consecutive rows, few enough that their write positions stay
// in the cache, and then sorts each bucket, which is small enough to fit.
//
// Both steps are shared among workers. The rows are sorted, so they do not
// depend on how.
type rowSorter struct {
	edgeList
	ctx     context.Context
	workers int

	shift  uint     // the bucket of row v is v>>shift
	starts []int32  // by bucket, where its arcs begin
	rowOf  []uint16 // by arc, its row within its bucket

	offsets, neighbors []int32
}

const (
	bucketArcs    = 1 << 14 // the size to aim for
	maxBucketBits = 11
)

// rows returns the adjacency arrays of l. They are of no use if ctx is cancelled.
func (l edgeList) rows(ctx context.Context) (offsets, neighbors []int32) {
	if l.order <= 1<<16 && l.len() <= 1<<20 {
		return l.rowsInCache()
	}
	return l.rowsByBuckets(ctx)
}

func (l edgeList) rowsByBuckets(ctx context.Context) (offsets, neighbors []int32) {
	pairs := l.len()
	rowBits := bits.Len(uint(max(l.order-1, 0)))
	bucketBits := min(bits.Len(uint(pairs/(bucketArcs/2))), maxBucketBits)
	s := rowSorter{
		edgeList: l, ctx: ctx, workers: parallel.Workers(pairs / 4),
		shift:   uint(min(max(rowBits-bucketBits, 0), 16)),
		offsets: make([]int32, l.order+1),
	}
	s.deal()
	parallel.Do(s.workers, s.sortBuckets)
	if ctx.Err() != nil {
		return nil, nil
	}
	return s.offsets, s.closeGaps()
}

// deal puts both arcs of each edge into their buckets.
func (s *rowSorter) deal() {
	shift, base := s.shift&31, s.base
	buckets := s.order>>shift + 1
	next := make([][]int32, s.workers) // by worker and bucket, a count and then a position
	parallel.Do(s.workers, func(worker int) {
		count := make([]int32, buckets)
		for i := worker; i < len(s.chunks) && s.ctx.Err() == nil; i += s.workers {
			for _, p := range s.chunks[i] {
				if p[0] != p[1] {
					count[(p[0]-base)>>shift]++
					count[(p[1]-base)>>shift]++
				}
			}
		}
		next[worker] = count
	})

	s.starts = make([]int32, buckets+1)
	var arcs int32
	for b := range buckets {
		for _, count := range next {
			count[b], arcs = arcs, arcs+count[b]
		}
		s.starts[b+1] = arcs
	}
	neighbors, rowOf := make([]int32, arcs), make([]uint16, arcs)
	s.neighbors, s.rowOf = neighbors, rowOf

	parallel.Do(s.workers, func(worker int) {
		next, mask := next[worker], int32(1)<<shift-1
		for i := worker; i < len(s.chunks) && s.ctx.Err() == nil; i += s.workers {
			for _, p := range s.chunks[i] {
				if u, v := p[0]-base, p[1]-base; u != v {
					at := next[u>>shift]
					neighbors[at], rowOf[at], next[u>>shift] = v, uint16(u&mask), at+1
					at = next[v>>shift]
					neighbors[at], rowOf[at], next[v>>shift] = u, uint16(v&mask), at+1
				}
			}
		}
	})
}

// sortBuckets sorts a worker's share of the buckets. It packs the distinct arcs
// of each at its start, and leaves the degree of v in offsets[v+1].
func (s *rowSorter) sortBuckets(worker int) {
	nodeBits := uint(bits.Len(uint(s.order))) & 31
	var size int32
	for b := worker; b < len(s.starts)-1; b += s.workers {
		size = max(size, s.starts[b+1]-s.starts[b])
	}
	scratch := make([]flat.Key, 2*int(size))
	for b := worker; b < len(s.starts)-1 && s.ctx.Err() == nil; b += s.workers {
		neighbors, rowOf := s.neighbors[s.starts[b]:s.starts[b+1]], s.rowOf[s.starts[b]:s.starts[b+1]]
		keys := scratch[:len(neighbors)]
		for i, v := range neighbors {
			keys[i].Key = uint64(rowOf[i])<<nodeBits | uint64(v)
		}
		degree := s.offsets[b<<s.shift+1:]
		kept, prev := 0, ^uint64(0)
		for _, item := range flat.Sort(keys, scratch[size:][:len(keys)], 1<<(s.shift+nodeBits)-1) {
			key := item.Key
			var isNew int32
			if key != prev {
				isNew = 1
			}
			neighbors[kept] = int32(key & (1<<nodeBits - 1))
			degree[key>>nodeBits] += isNew
			kept, prev = kept+int(isNew), key
		}
	}
}

// closeGaps sums the degrees into offsets, and returns the neighbours without
// the room that repeats took.
func (s *rowSorter) closeGaps() []int32 {
	for v := range s.order {
		s.offsets[v+1] += s.offsets[v]
	}
	if int(s.offsets[s.order]) == len(s.neighbors) {
		return s.neighbors
	}
	packed := make([]int32, s.offsets[s.order])
	for b, start := range s.starts[:len(s.starts)-1] {
		first, end := b<<s.shift, min((b+1)<<s.shift, s.order)
		copy(packed[s.offsets[first]:s.offsets[end]], s.neighbors[start:])
	}
	return packed
}
