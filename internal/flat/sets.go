package flat

// Sets is a union-find. It holds each number's parent, and a root is its own.
// Callers join two sets by linking their roots, and so choose which one stays.
type Sets []int32

// NewSets puts each number below n in a set by itself.
func NewSets(n int) Sets {
	s := make(Sets, n)
	for v := range s {
		s[v] = int32(v)
	}
	return s
}

// Find returns the root of v, and halves the path to it.
func (s Sets) Find(v int32) int32 {
	for s[v] != v {
		s[v] = s[s[v]]
		v = s[v]
	}
	return v
}
