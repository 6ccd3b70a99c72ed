// Package names gives keys to the names in a file, and puts them in the order in
// which a person would sort them.
package names

import (
	"encoding/binary"
	"hash/maphash"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
)

// Key stands for a name while a file is read. A plain number is its own key,
// which spares most large files any hashing. Any other name has the key ^i,
// where i is its position in Table.
type Key int32

// PlainNumber returns the value of a name that is a number in [0, MaxInt32]
// written with no sign, point or leading zero.
func PlainNumber[T string | []byte](name T) (Key, bool) {
	if len(name) == 0 || len(name) > 10 || name[0] == '0' && len(name) > 1 {
		return 0, false
	}
	var n int64
	for i := range len(name) {
		digit := name[i] - '0'
		if digit > 9 {
			return 0, false
		}
		n = n*10 + int64(digit)
	}
	return Key(n), n <= math.MaxInt32
}

// Table gives keys to names. Unlike a map it holds no pointer per name, and
// finds a short one with one cache miss, as its slot holds all of it.
type Table struct {
	limits scan.Limits
	seed   maphash.Seed
	salt   [2]uint64
	text   []byte  // the names, one after another
	ends   []int32 // name i is text[ends[i]:ends[i+1]]
	slots  []slot  // open addressing, at most three quarters full
	loaded uint32  // keeps the compiler from dropping the loads of fetch
}

// A slot holds a short name: its bytes, padded with zeros, and in the top byte
// of tail its length. For a long one, head is a hash and the name's start in the
// text, and tail is its length with the bit long.
type slot struct {
	head uint64
	tail uint32
	key  Key // 0 if the slot is free
}

const (
	shortName = 11
	long      = 1 << 31
)

// NewTable returns an empty table.
func NewTable(lim scan.Limits) *Table {
	return &Table{limits: lim, seed: maphash.MakeSeed(), salt: [2]uint64{rand.Uint64(), rand.Uint64()}, ends: []int32{0}, slots: make([]slot, 16)}
}

// Name returns the name that has a key.
func (t *Table) Name(k Key) string {
	if k >= 0 {
		return strconv.Itoa(int(k))
	}
	return string(t.text[t.ends[^k]:t.ends[^k+1]])
}

// probe returns the slot of a name, but for its key and start.
func (t *Table) probe(name []byte) slot {
	n := len(name)
	if n > shortName {
		return slot{head: uint64(uint32(maphash.Bytes(t.seed, name))), tail: uint32(n) | long}
	}
	const loaded = 12
	if cap(name) < loaded {
		name = append(make([]byte, 0, loaded), name...)
	}
	head, tail := binary.LittleEndian.Uint64(name[:8]), binary.LittleEndian.Uint32(name[8:loaded])
	return slot{head: head & (1<<(8*n) - 1), tail: tail&(1<<(8*max(n-8, 0))-1) | uint32(n)<<24}
}

// home returns where the search for a slot starts.
func (t *Table) home(s slot) uint32 {
	if s.tail&long != 0 {
		return uint32(s.head) & uint32(len(t.slots)-1)
	}
	hi, lo := bits.Mul64(s.head^t.salt[0], uint64(s.tail)^t.salt[1])
	return uint32((hi^lo)*0x9e3779b97f4a7c15>>32) & uint32(len(t.slots)-1)
}

// find returns the slot that has name, or the free one where it belongs.
func (t *Table) find(name []byte, p slot) *slot {
	for i, mask := t.home(p), uint32(len(t.slots)-1); ; i++ {
		switch s := &t.slots[i&mask]; {
		case s.key == 0:
			return s
		case s.tail != p.tail:
		case p.tail&long == 0 && s.head == p.head,
			p.tail&long != 0 && uint32(s.head) == uint32(p.head) && string(t.text[s.head>>32:][:len(name)]) == string(name):
			return s
		}
	}
}

// Has reports whether a name that is no plain number has a key.
func (t *Table) Has(name string) bool { return t.find([]byte(name), t.probe([]byte(name))).key != 0 }

// Key returns the key of name, which it adds if need be.
func (t *Table) Key(name []byte) (Key, error) {
	if k, ok := PlainNumber(name); ok {
		return k, nil
	}
	return t.probedKey(name, t.probe(name))
}

func (t *Table) probedKey(name []byte, p slot) (Key, error) {
	s, n := t.find(name, p), len(t.ends)-1
	switch {
	case s.key != 0:
		return s.key, nil
	case n == t.limits.Nodes:
		return 0, fault.OverLimit(t.limits.Nodes, "nodes")
	case len(t.text)+len(name) > t.limits.NameBytes:
		return 0, fault.OverLimit(t.limits.NameBytes, "bytes of names")
	}
	if need := len(t.text) + len(name); need >= cap(t.text) {
		// Doubling leaves less garbage than append's smaller steps.
		t.text = append(make([]byte, 0, min(2*need, t.limits.NameBytes)+1), t.text...)
	}
	if p.key = ^Key(n); p.tail&long != 0 {
		p.head |= uint64(len(t.text)) << 32
	}
	*s, t.text = p, append(t.text, name...)
	if t.ends = append(t.ends, int32(len(t.text))); 4*n >= 3*len(t.slots) {
		t.grow()
	}
	return p.key, nil
}

func (t *Table) grow() {
	old := t.slots
	t.slots = make([]slot, 2*len(old))
	mask := uint32(len(t.slots) - 1)
	for _, s := range old {
		if s.key != 0 {
			i := t.home(s)
			for t.slots[i].key != 0 {
				i = (i + 1) & mask
			}
			t.slots[i] = s
		}
	}
}

// Len returns the number of names that are no plain numbers.
func (t *Table) Len() int { return len(t.ends) - 1 }

// AppendKeys appends the keys of the names that lie in text and stop at the
// given ends. One name at a time would wait for memory at each, so it takes them
// in groups, whose waits overlap.
func (t *Table) AppendKeys(keys []Key, text []byte, allEnds []int32) (_ []Key, err error) {
	const group = 128
	var names [group][]byte
	var probes [group]slot
	var homes [group]uint32
	keys, start := slices.Grow(keys, len(allEnds)), int32(0)
	for ends := range slices.Chunk(allEnds, group) {
		anyLong := uint32(0)
		for i, end := range ends {
			names[i], start = text[start:end], end
			probes[i] = t.probe(names[i])
			homes[i], anyLong = t.home(probes[i]), anyLong|probes[i].tail&long
		}
		t.fetch(probes[:len(ends)], homes[:len(ends)], anyLong != 0)
		for i := range ends {
			if s := t.slots[homes[i]]; s.head == probes[i].head && s.tail == probes[i].tail && s.tail&long == 0 && s.key != 0 {
				keys = append(keys, s.key)
				continue
			}
			k, plain := PlainNumber(names[i])
			if !plain {
				if k, err = t.probedKey(names[i], probes[i]); err != nil {
					return nil, err
				}
			}
			keys = append(keys, k)
		}
	}
	return keys, nil
}

// fetch only brings slots, and then the text of long names, into the cache. Its
// loops have no branch that waits for a load.
func (t *Table) fetch(probes []slot, homes []uint32, anyLong bool) {
	slots, mask, loaded := t.slots, uint32(len(t.slots)-1), t.loaded
	for _, h := range homes {
		loaded += slots[h].tail + slots[(h+2)&mask].tail
	}
	if last := uint64(len(t.text) - 1); anyLong && len(t.text) > 0 {
		for i, h := range homes {
			head := slots[h].head
			for step := uint32(1); step < 3; step++ {
				if next := slots[(h+step)&mask].head; uint32(next) == uint32(probes[i].head) {
					head = next
				}
			}
			loaded += uint32(t.text[min(head>>32, last)]) + uint32(t.text[min(head>>32+uint64(probes[i].tail&^long), last)])
		}
	}
	t.loaded = loaded
}
