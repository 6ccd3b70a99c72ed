// Package guess chooses among the ways to read a table.
package guess

// Asked is what the caller settles about a table.
type Asked struct {
	Columns [2]string
	Header  Header
}

// Header says whether a table has a header.
type Header uint8

// The choices are those of package graphfile.
const (
	DetectHeader Header = iota
	HasHeader
	NoHeader
)

// Reading is graphfile.Reading.
type Reading struct {
	Format    string
	Separator string
	Marks     string
	Header    int
	Start     int
	Columns   [2]int
	Lax       bool
}

// Layout is how a table was read.
type Layout struct {
	Reading
	ColumnNames [2]string
	Skipped     []int // the lines above the edges that are neither comments nor the names
}
