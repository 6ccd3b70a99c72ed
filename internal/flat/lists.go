package flat

// Lists holds a list of numbers for each number from zero, end to end.
type Lists struct {
	Offsets []int32 // where each list starts in Items, and then where the last ends
	Items   []int32
}

// Of returns the list of i.
func (l *Lists) Of(i int32) []int32 { return l.Items[l.Offsets[i]:l.Offsets[i+1]] }

// Add appends a list.
func (l *Lists) Add(list []int32) {
	l.Items = append(l.Items, list...)
	l.Offsets = append(l.Offsets, int32(len(l.Items)))
}

// Two returns arrays of lengths m and n from one allocation. They are freed together.
func Two(m, n int) (a, b []int32) {
	both := make([]int32, m+n)
	return both[:m:m], both[m:]
}

// Accumulate replaces counts by their running sums.
func Accumulate(counts []int32) {
	var sum int32
	for i, n := range counts {
		sum += n
		counts[i] = sum
	}
}

// Group returns, for each of so many keys, the numbers below n that have it, in
// increasing order. It calls key twice for each.
func Group(keys, n int, key func(i int32) int32) Lists {
	next, items := Two(keys+2, n)
	for i := range int32(n) {
		next[key(i)+2]++
	}
	Accumulate(next)
	for i := range int32(n) {
		at := &next[key(i)+1]
		items[*at] = i
		*at++
	}
	return Lists{next[:keys+1], items}
}
