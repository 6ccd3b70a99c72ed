package names

import (
	"cmp"
	"context"
	"slices"
	"strconv"

	"golang.org/x/text/unicode/norm"

	"github.com/matchcover/matchcover/graphfile/internal/scan"
)

// List holds the names of nodes whose IDs count from zero.
type List struct {
	TwoMode    bool
	SecondSide int       // the first ID on the second side
	Prefixes   [2]string // by side; empty unless a name is on both sides
	Rows       []int32   // in a table of points, by ID and from 0

	keys []Key  // by ID
	text string // as in Table
	ends []int32
}

// Len returns the number of nodes.
func (l *List) Len() int { return len(l.keys) }

// Name returns the name of the node with the given ID.
func (l *List) Name(id int64) string { return l.name(l.keys[id]) }

func (l *List) name(k Key) string {
	if k >= 0 {
		return strconv.Itoa(int(k))
	}
	return l.text[l.ends[^k]:l.ends[^k+1]]
}

// List returns an empty list for the names of t, which takes no more.
func (t *Table) List() *List {
	l := &List{text: string(t.text), ends: t.ends}
	t.text, t.slots = nil, nil
	return l
}

// ListOf is like List, but holds the names with the given keys, in that order.
func (t *Table) ListOf(keys []Key) *List {
	l := t.List()
	l.keys = keys
	return l
}

// SharesAccentedName reports whether the two sides spell one name in two ways.
func (l *List) SharesAccentedName() bool {
	accented := make(map[string]bool)
	for id, k := range l.keys {
		switch {
		case k >= 0 || isASCII(l.name(k)):
		case id < l.SecondSide:
			accented[norm.NFC.String(l.name(k))] = true
		case accented[norm.NFC.String(l.name(k))]:
			return true
		}
	}
	return false
}

// Append appends the names in set in order, and numbers each key with its ID.
// If people typed them, two spellings of an accent are one name, and it returns
// warnings of likely mistakes. The result is void if ctx is cancelled.
func (l *List) Append(ctx context.Context, set *Set, typed bool) (warnings []string) {
	var doubts nameDoubts
	names := make([]spelling, len(set.Keys))
	o := orders{ends: make([]int, 1, len(names)+1)}
	InHalves(len(names), func(half int) {
		if half == 0 {
			o.text = make([]byte, 0, len(l.text)+4*len(names))
		}
		for i, k := range set.Keys {
			switch {
			case i%scan.PollEvery == 0 && ctx.Err() != nil:
				return
			case half == 0:
				o.text = appendOrder(o.text, l.name(k))
				o.ends = append(o.ends, len(o.text))
			default:
				doubts.check(l.name(k))
				names[i].Value = nameRef{key: k, index: int32(i)}
			}
		}
	})
	if o.text = append(o.text, make([]byte, 8)...); ctx.Err() != nil {
		return nil
	}
	const respelt = -1 // the index of a name that is the one before it
	for _, tied := range o.sort(ctx, names) {
		slices.SortFunc(tied, func(a, b spelling) int {
			x, y := l.name(a.Value.key), l.name(b.Value.key)
			// Of two spellings of one accent, the shorter is the composed one.
			return cmp.Or(cmp.Compare(len(o.of(a)), len(o.of(b))),
				cmp.Compare(norm.NFC.String(x), norm.NFC.String(y)), cmp.Compare(len(x), len(y)), cmp.Compare(x, y))
		})
		for i := 1; i < len(tied) && typed; i++ {
			if x, y := l.name(tied[i-1].Value.key), l.name(tied[i].Value.key); norm.NFC.String(x) == norm.NFC.String(y) {
				tied[i].Value.index = respelt
			} else {
				doubts.alike(x, y)
			}
		}
	}
	l.keys = slices.Grow(l.keys, len(names))
	for _, name := range names {
		if name.Value.index != respelt {
			l.keys = append(l.keys, name.Value.key)
		}
		set.Put(name.Value.key, int32(l.Len()-1))
	}
	if typed {
		warnings = doubts.warnings()
	}
	return warnings
}
