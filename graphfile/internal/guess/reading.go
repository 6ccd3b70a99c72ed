package guess

// Asked is what the caller settles about a table.
type Asked struct {
	Columns          [2]string
	Header, RowNames Header
}

// Header says whether a table has a header.
type Header uint8

// The choices are those of package graphfile.
const (
	DetectHeader Header = iota
	HasHeader
	NoHeader
)

// Allows reports whether h leaves it open that there is a header, or that there is none.
func (h Header) Allows(has bool) bool { return h == DetectHeader || has == (h == HasHeader) }

// What becomes of the zeros in a matrix.
const (
	KeepZeros = "keep"
	DropZeros = "drop"
)

// Reading is graphfile.Reading.
type Reading struct {
	Format    string
	Separator string
	Marks     string
	Header    int
	Start     int
	Columns   [2]int
	RowNames  bool
	Wrapped   bool
	Zeros     string
	Decimal   string
	Lax       bool
}

// Layout is how a table was read.
type Layout struct {
	Reading
	ColumnNames [2]string
	Skipped     []int    // the lines above the edges that are neither comments nor the names
	Margins     []string // the names of the rows and columns that were left out as totals
	Crosses     int      // that forbid their pair
	ZeroCells   int      // that were kept or dropped
}
