package input

// JSONVersion is the format_version that is written, and the highest that is read.
// It rises only if a key is removed or changes its meaning.
const JSONVersion = 1

// Formats returns the values of the flag --format, in the order of the help.
func Formats() []string {
	return []string{"edgelist", "csv", "tsv", "mtx", "graphml", "gml", "dot", "graph6", "gexf", "pajek", "dl", "json", "matrix", "preferences"}
}

// The values of the flag --distance.
const (
	Euclidean   = "euclidean"
	Mahalanobis = "mahalanobis"
)
