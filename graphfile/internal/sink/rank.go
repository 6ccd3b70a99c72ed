package sink

import (
	"math"
	"slices"

	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/names"
)

// rank replaces each key by its node's ID, and returns the names by ID.
func (s *Sink) rank() (*names.List, error) {
	groups := [][]int{{0, 1}} // the ends that share one set of names
	if s.TwoMode {
		groups = [][]int{{0}, {1}}
	}
	list := s.Names.List()
	list.TwoMode = s.TwoMode
	var sets []*names.Set
	for _, ends := range groups {
		sets = append(sets, s.Distinct(ends...))
	}
	for _, set := range sets {
		if list.SecondSide = list.Len(); list.Len()+len(set.Keys) > s.Limits.Nodes {
			return nil, fault.OverLimit(s.Limits.Nodes, "nodes")
		}
		if s.Warnings = append(s.Warnings, list.Append(s.Ctx, set, s.Typed)...); s.Ctx.Err() != nil {
			return nil, s.Ctx.Err()
		}
	}
	ids := [2]*names.Set{sets[0], sets[len(sets)-1]}
	chunks := slices.Collect(s.Chunks)
	names.InHalves(s.entries(), func(half int) {
		for i, k := range s.Lone[half] {
			s.Lone[half][i] = names.Key(ids[half].Get(k))
		}
		for _, chunk := range names.Half(chunks, half) {
			for i, e := range chunk {
				chunk[i] = Edge{names.Key(ids[0].Get(e[0])), names.Key(ids[1].Get(e[1]))}
			}
		}
	})
	// In the formats that have attributes, a key is on one side only.
	s.attributes.rename(func(k names.Key) names.Key { return names.Key(max(ids[0].Get(k), ids[1].Get(k))) })
	if s.TwoMode && (slices.ContainsFunc(sets[1].Keys, sets[0].Has) || list.SharesAccentedName()) {
		list.Prefixes = [2]string{s.SideNames[0] + ":", s.SideNames[1] + ":"}
	}
	return list, nil
}

// KeyRange returns the least and greatest keys in use.
func (s *Sink) KeyRange() (low, high names.Key) {
	low, high = math.MaxInt32, math.MinInt32
	for chunk := range s.Chunks {
		for _, e := range chunk {
			low, high = min(low, e[0], e[1]), max(high, e[0], e[1])
		}
	}
	for _, lone := range s.Lone {
		for _, k := range lone {
			low, high = min(low, k), max(high, k)
		}
	}
	return low, high
}

// Distinct returns the keys at the given ends of the edges, with the lone
// nodes, each with the number 0. It stops soon after it has more than the limit
// on nodes.
func (s *Sink) Distinct(ends ...int) *names.Set {
	low, high := s.KeyRange()
	set := names.NewSet(low, high, s.entries())
	for _, end := range ends {
		for _, k := range s.Lone[end] {
			set.Put(k, 0)
		}
		for chunk := range s.Chunks {
			if set.Exceeds(s.Limits.Nodes) {
				break
			}
			for _, e := range chunk {
				set.Put(e[end], 0)
			}
		}
	}
	set.List(s.Names)
	return set
}
