package result

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/graph/encoding"
)

// valueType is the type of an attribute, as GraphML and GEXF both name it.
type valueType string

const (
	stringType  valueType = "string"
	booleanType valueType = "boolean"
	longType    valueType = "long"
	doubleType  valueType = "double"
)

// column is one attribute of the nodes or of the edges.
type column struct {
	name  string
	typ   valueType
	value func(i int) string // by the node's or edge's index; "" for none
}

func (c column) isNumeric() bool { return c.typ == longType || c.typ == doubleType }

// nodeAttributes returns those of [Result.Input], or else the nodes' own.
func (r *Result) nodeAttributes() (columns []column) {
	raw, order := r.form.Graph().Raw(), r.form.Graph().Order()
	if r.Input != nil {
		for _, name := range r.Input.AttributeNames() {
			columns = append(columns, typed(name, order, func(v int) string { return r.Input.Attribute(raw.ID(int32(v)), name) }))
		}
		return columns
	}
	values := make(map[string]map[int]string)
	for v := range order {
		if n, ok := raw.Node(int32(v)).(encoding.Attributer); ok {
			for _, a := range n.Attributes() {
				if values[a.Key] == nil {
					values[a.Key] = make(map[int]string)
				}
				values[a.Key][v] = a.Value
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(values)) {
		columns = append(columns, typed(name, order, func(v int) string { return values[name][v] }))
	}
	return columns
}

// plainNumber matches what any program reads as a number, and no code such as 007.
var plainNumber = regexp.MustCompile(`^-?(0|[1-9]\d*)(\.\d+)?([eE][-+]\d+)?$`)

// typed returns a column of n texts, with the narrowest type that holds them all.
func typed(name string, n int, value func(i int) string) column {
	const exactDigits = 15 // A float64 may change a longer whole number.
	isBoolean, isLong, isDouble := true, true, true
	for i := 0; i < n && (isBoolean || isLong || isDouble); i++ {
		s := value(i)
		if s == "" {
			continue
		}
		isBoolean = isBoolean && slices.Contains([]string{"true", "false", "True", "False"}, s)
		if x, err := strconv.ParseInt(s, 10, 64); err == nil && strconv.FormatInt(x, 10) == s {
			isDouble = isDouble && len(s) <= exactDigits
			continue
		}
		_, err := strconv.ParseFloat(s, 64)
		isLong, isDouble = false, isDouble && err == nil && strings.ContainsAny(s, ".eE") && plainNumber.MatchString(s)
	}
	switch {
	case isBoolean:
		return column{name, booleanType, func(i int) string { return strings.ToLower(value(i)) }}
	case isLong:
		return column{name, longType, value}
	case isDouble:
		return column{name, doubleType, value}
	}
	return column{name, stringType, value}
}

// inputPrefix goes before the name of an attribute of the input, if that is taken.
const inputPrefix = "input_"

// beside returns the input's columns, of n values each, under names that differ from
// ours and from each other. Case is ignored, as Gephi ignores it. A column that only
// repeats ours of the same name is left out. One of ours with no values takes just its name.
func beside(ours, input []column, n int) (kept []column) {
	taken, inInput := make(map[string]bool), make(map[string]bool)
	for _, c := range ours {
		taken[strings.ToLower(c.name)] = true
	}
	for _, c := range input {
		inInput[strings.ToLower(c.name)] = true
	}
	for _, c := range input {
		if slices.ContainsFunc(ours, func(our column) bool { return our.value != nil && c.repeats(our, n) }) {
			continue
		}
		lower := strings.ToLower(c.name)
		for clashes := taken[lower]; clashes; clashes = taken[lower] || inInput[lower] {
			c.name, lower = inputPrefix+c.name, inputPrefix+lower
		}
		taken[lower], kept = true, append(kept, c)
	}
	return kept
}

// repeats reports whether c has the name of other, and each of its n values that it has.
func (c column) repeats(other column, n int) bool {
	if !strings.EqualFold(c.name, other.name) {
		return false
	}
	for i := range n {
		a, b := c.value(i), other.value(i)
		if x, err := strconv.ParseFloat(a, 64); err == nil && c.typ == doubleType && other.typ == doubleType {
			a = formatFloat(x) // 1.50 is 1.5
		}
		if a != "" && a != b {
			return false
		}
	}
	return true
}

// reserved returns a column with no values for each of the words in names.
func reserved(names string) (columns []column) {
	for _, name := range strings.Fields(names) {
		columns = append(columns, column{name: name})
	}
	return columns
}
