package result

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/internal/input"
	"github.com/matchcover/matchcover/internal/text"
)

// jsonWriter streams a result as one object, with a line for each key. It is
// written out because encoding/json would need the result as strings in memory,
// and passes some control characters.
type jsonWriter struct{ writer }

// begin writes the keys that every kind of result has.
func (w *jsonWriter) begin(flags Flags) {
	fmt.Fprintf(w, "{\n  \"format_version\": %d", input.JSONVersion)
	w.key("kind").string(w.form.kind())
	encoded, _ := json.Marshal(flags) // Strings, numbers and booleans cannot fail.
	w.key("read_with").Write(encoded)
	if w.ReadAs != nil {
		encoded, _ = json.Marshal(w.ReadAs)
		w.key("read_as").Write(encoded)
	}
	if w.asked.Caliper != nil {
		w.key("caliper").float(*w.asked.Caliper)
	}
	if w.asked.Seed != 0 {
		fmt.Fprint(w.key("seed"), w.asked.Seed)
	}
	w.key("nodes").number(w.form.Graph().Order())
	fmt.Fprint(w.key("edges"), edgeCount(w.form.Graph(), w.asked.Points))
}

func (w *jsonWriter) end() { w.WriteString("\n}\n") }

func (w *jsonWriter) key(key string) *jsonWriter {
	fmt.Fprintf(w, ",\n  %q: ", key)
	return w
}

func (w *jsonWriter) number(n int) { fmt.Fprint(w, n) }

func (w *jsonWriter) float(x float64) { w.WriteString(formatFloat(x)) }

func (w *jsonWriter) string(s string) {
	needsEscape := func(c rune) bool { return c == '"' || c == '\\' || text.IsControl(c) }
	w.WriteByte('"')
	if !strings.ContainsFunc(s, needsEscape) {
		w.WriteString(s)
	} else {
		for _, c := range s {
			if text.IsControl(c) {
				fmt.Fprintf(w, `\u%04x`, c)
				continue
			}
			if needsEscape(c) {
				w.WriteByte('\\')
			}
			w.WriteRune(c)
		}
	}
	w.WriteByte('"')
}

func writeList[T any](w *jsonWriter, items []T, write func(T)) {
	w.WriteByte('[')
	for i, item := range items {
		if i > 0 {
			w.WriteByte(',')
		}
		write(item)
	}
	w.WriteByte(']')
}

func writeMap[T any](w *jsonWriter, m map[string]T, write func(T)) {
	w.WriteByte('{')
	for i, key := range slices.Sorted(maps.Keys(m)) {
		if i > 0 {
			w.WriteByte(',')
		}
		w.string(key)
		w.WriteByte(':')
		write(m[key])
	}
	w.WriteByte('}')
}

func (w *jsonWriter) node(n graph.Node)        { w.string(w.name(n)) }
func (w *jsonWriter) nodes(nodes []graph.Node) { writeList(w, nodes, w.node) }

func (w *jsonWriter) edges(edges []graph.Edge) {
	writeList(w, edges, func(e graph.Edge) { w.nodes([]graph.Node{e.From(), e.To()}) })
}

// nodeLists writes an object with two lists of nodes.
func (w *jsonWriter) nodeLists(key1 string, nodes1 []graph.Node, key2 string, nodes2 []graph.Node) {
	fmt.Fprintf(w, "{%q:", key1)
	w.nodes(nodes1)
	fmt.Fprintf(w, ",%q:", key2)
	w.nodes(nodes2)
	w.WriteByte('}')
}
