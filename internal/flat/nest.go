package flat

// Nest is a tree whose nodes are numbered from its root, 0, each after its parent.
type Nest []struct {
	parent, depth int32
	jump          int32 // an ancestor, such that any other is a logarithmic number of steps away
}

// NewNest returns a tree of only a root, with room for n more nodes.
func NewNest(n int) Nest { return make(Nest, 1, n+1) }

// Add appends a child of parent.
func (n *Nest) Add(parent int32) {
	child := (*n)[parent]
	far := (*n)[child.jump]
	if child.jump = parent; child.depth-far.depth == far.depth-(*n)[far.jump].depth {
		child.jump = far.jump
	}
	child.parent, child.depth = parent, child.depth+1
	*n = append(*n, child)
}

// Common returns the lowest common ancestor of a and b. No node after b is one.
func (n Nest) Common(a, b int32) int32 {
	for a != b {
		if a, b = max(a, b), min(a, b); n[a].jump >= b {
			a = n[a].jump
		} else {
			a = n[a].parent
		}
	}
	return a
}
