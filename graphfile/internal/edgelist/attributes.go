package edgelist

import (
	"slices"
	"strconv"
)

// nameAttributes returns the name of the edges' attribute in each column, which is
// "" for the ends and for a data frame's index. It returns nil if none is to be kept.
func (t *stream) nameAttributes() []string {
	if !t.EdgeAttributes || t.width <= len(t.ends) {
		return nil
	}
	names, taken := make([]string, t.width), make(map[string]bool)
	for column := range names {
		name := t.names.Field(column)
		if slices.Contains(t.ends[:], column) || column == 0 && name == "" && t.names.Fields != nil {
			continue
		}
		if name == "" || taken[name] {
			name = "column" + strconv.Itoa(column+1)
		}
		names[column], taken[name] = name, true
	}
	return names
}

// keepAttributes gives the next edge the other fields of its row.
func (t *stream) keepAttributes(fields [][]byte) {
	if last := len(fields) - 1; t.hasDicts {
		for name, value := range entries(fields[last]) {
			t.SetEdgeAttribute(name, value)
		}
		fields = fields[:last]
	}
	for column, value := range fields[:min(len(fields), len(t.attributes))] {
		t.SetEdgeAttribute(t.attributes[column], value)
	}
}
