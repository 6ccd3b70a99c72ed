package flat

// Gather returns the values at the given indices, or nil if values is nil.
func Gather[T any](values []T, indices []int32) []T {
	if values == nil {
		return nil
	}
	gathered := make([]T, len(indices))
	for i, v := range indices {
		gathered[i] = values[v]
	}
	return gathered
}

// Scatter undoes [Gather], for indices that are a permutation.
func Scatter[T any](values []T, indices []int32) []T {
	scattered := make([]T, len(indices))
	for i, v := range indices {
		scattered[v] = values[i]
	}
	return scattered
}

// Relink is [Scatter] for values that are indices themselves, or negative.
func Relink(links, indices []int32) []int32 {
	scattered := make([]int32, len(indices))
	for i, v := range indices {
		if scattered[v] = links[i]; links[i] >= 0 {
			scattered[v] = indices[links[i]]
		}
	}
	return scattered
}

// Sorted returns what some distinct places of a permutation hold, in increasing order.
func Sorted(places, indices []int32) []int32 {
	return Members(SetOf(len(indices), Gather(indices, places)), int32(0))
}

// Inverse returns the place of each number in a permutation.
func Inverse(indices []int32) []int32 {
	places := make([]int32, len(indices))
	for i, v := range indices {
		places[v] = int32(i)
	}
	return places
}
