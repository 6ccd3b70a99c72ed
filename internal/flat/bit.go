package flat

// Bit returns 1 if b is true and 0 otherwise. It compiles to no branch, for
// loops that would otherwise branch at random.
func Bit(b bool) int {
	if b {
		return 1
	}
	return 0
}
