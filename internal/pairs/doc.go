// Package pairs searches all the pairs of some points without listing them.
//
// A solver that has seen only a few pairs has a price for each node, and for some
// nested sets of nodes. The slack of a pair is its cost plus the prices of its two
// nodes, and of the sets that hold both. A pair of negative slack is underpriced: it
// might improve the answer. If none is, the answer is the best over all pairs.
//
// The search walks a k-d tree whose boxes carry the least price in them, and the
// innermost set that holds them whole. That bounds the slack from a node to all of a
// box, so in few dimensions most boxes are passed over. In many, or with no coordinates
// at all, the same walk comes down to a scan of the leaves.
package pairs
