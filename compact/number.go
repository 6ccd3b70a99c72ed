package compact

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/matchcover/matchcover/internal/flat"
)

// number sets the IDs of g from the keys in chunks, and returns the chunks in
// terms of indices. It does not modify them. If ctx is cancelled, the list is
// empty.
func (g *Graph) number(ctx context.Context, chunks [][]pair, wideIDs []int64) edgeList {
	pairs, lo, hi := 0, int32(math.MaxInt32), int32(-1)
	for _, chunk := range chunks {
		pairs += len(chunk)
		for _, p := range chunk {
			lo, hi = min(lo, min(p[0], p[1])), max(hi, max(p[0], p[1]))
		}
	}
	switch {
	case pairs == 0:
		return edgeList{}
	case lo >= 0 && int(hi-lo)/64 <= pairs:
		return g.numberByBitmap(ctx, chunks, lo, hi)
	}
	return g.numberBySorting(ctx, chunks, wideIDs)
}

// numberByBitmap numbers IDs that lie close together, between lo and hi.
func (g *Graph) numberByBitmap(ctx context.Context, chunks [][]pair, lo, hi int32) edgeList {
	present := flat.NewRanks(int(hi - lo))
	for i, chunk := range chunks {
		if ctx.Err() != nil {
			return edgeList{}
		}
		for _, p := range chunk {
			present.Add(p[0] - lo)
			present.Add(p[1] - lo)
		}
		// Often the nodes are all known long before the last edge.
		if len(chunk) >= len(present) && i < len(chunks)-1 && present.Count()-1 == int(hi-lo) {
			break
		}
	}
	order := present.Count()
	if order-1 == int(hi-lo) {
		g.firstID = int64(lo)
		return edgeList{chunks: chunks, base: lo, order: order}
	}
	g.ids = flat.Members(present, int64(lo))
	list := edgeList{chunks: cloneChunks(chunks), order: order}
	return list.relabel(ctx, func(key int32) int32 { return present.Of(key - lo) })
}

// numberBySorting numbers any IDs.
func (g *Graph) numberBySorting(ctx context.Context, chunks [][]pair, wideIDs []int64) edgeList {
	// Give each distinct ID a slot, the wide ones first.
	type entry struct {
		id   int64
		slot int32
	}
	entries := make([]entry, len(wideIDs))
	for i, id := range wideIDs {
		entries[i] = entry{id, int32(i)}
	}
	slots := make(map[int32]int32)
	list := edgeList{chunks: cloneChunks(chunks)}.relabel(ctx, func(key int32) int32 {
		if key < 0 {
			return ^key
		}
		slot, ok := slots[key]
		if !ok && len(entries) <= maxNodes {
			slot = int32(len(entries))
			slots[key] = slot
			entries = append(entries, entry{int64(key), slot})
		}
		return slot
	})
	if ctx.Err() != nil {
		return edgeList{}
	}

	slices.SortFunc(entries, func(a, b entry) int { return cmp.Compare(a.id, b.id) })
	ids := make([]int64, len(entries))
	index := make([]int32, len(entries))
	for v, e := range entries {
		ids[v], index[e.slot] = e.id, int32(v)
	}
	g.setIDs(ids)
	list.order = len(ids)
	return list.relabel(ctx, func(slot int32) int32 { return index[slot] })
}

// setIDs gives g the increasing ids, and stores them only if it must.
func (g *Graph) setIDs(ids []int64) {
	switch n := len(ids); {
	case n == 0:
	case uint64(ids[n-1]-ids[0]) == uint64(n-1):
		g.firstID = ids[0]
	default:
		g.ids = ids
	}
}

func cloneChunks(chunks [][]pair) [][]pair {
	clone := make([][]pair, len(chunks))
	for i, chunk := range chunks {
		clone[i] = slices.Clone(chunk)
	}
	return clone
}
