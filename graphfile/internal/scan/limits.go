package scan

// Limits bounds what one file may hold, so that a runaway input is refused
// before it takes 4 GB of memory.
type Limits struct {
	Nodes        int
	Declared     int // nodes in a format that declares them, which take more memory each
	Mentions     int // of nodes in DOT, alone or inside a subgraph
	Entries      int // edges and node statements, counting repeats
	NameBytes    int // of all the distinct names together, and again of all attributes
	LineBytes    int // of a row, a string, an XML token or a JSON node or edge
	ArchiveBytes int // of a zip archive that is no file, and so is held in memory
	Columns      int
	Depth        int // of nested lists, elements or subgraphs
	Subgraphs    int // named ones, in DOT
}

// DefaultLimits returns the limits that docs/formats.md lists.
func DefaultLimits() Limits {
	return Limits{
		Nodes:        25_000_000,
		Declared:     5_000_000,
		Mentions:     50_000_000,
		Entries:      150_000_000,
		NameBytes:    512 << 20,
		LineBytes:    16 << 20,
		ArchiveBytes: 256 << 20,
		Columns:      100_000,
		Depth:        1000,
		Subgraphs:    1_000_000,
	}
}

// PollEvery is the number of small steps between two looks at the context.
const PollEvery = 1 << 12
