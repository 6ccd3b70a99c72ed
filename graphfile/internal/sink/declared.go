package sink

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/names"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/internal/text"
)

// Declared holds the nodes of a format in which edges refer to nodes by an ID,
// and a label may give the name.
type Declared struct {
	*Sink
	nodes  []Node
	index  map[names.Key]int32 // from an ID to its place in nodes
	labels *names.Table

	// Pending holds the line of the first edge at each ID not yet declared.
	Pending map[names.Key]int
}

// namings is the number of attributes that can name a node: label, then name.
const namings = 2

// Node is a declared node.
type Node struct {
	ID   names.Key
	Side int8 // 1 or 2, or 0 if the file does not say

	label     [namings]names.Key // in the table of labels
	hasLabel  [namings]bool
	bipartite bool // that attribute gave the side, so "type" does not
}

// Declare returns an empty list of nodes.
func (s *Sink) Declare() *Declared {
	return &Declared{Sink: s, index: make(map[names.Key]int32), labels: names.NewTable(s.Limits), Pending: make(map[names.Key]int)}
}

// Set gives a node an attribute. Of two labels the first counts.
func (d *Declared) Set(node *Node, name string, value []byte) (err error) {
	if value = scan.Trim(value); len(value) == 0 {
		return nil
	}
	switch lower := strings.ToLower(name); lower {
	case "bipartite", "type": // as NetworkX and igraph mark the sides
		side := slices.Index([]string{"0", "1", "false", "true", "0.0", "1.0"}, strings.ToLower(string(value)))
		if side >= 0 && (!node.bipartite || d.Given.Lax) {
			node.Side, node.bipartite = int8(1+side%2), lower == "bipartite"
		}
	case "label", "name":
		naming := slices.Index([]string{"label", "name"}, lower)
		if node.hasLabel[naming] {
			return nil
		}
		node.hasLabel[naming] = true
		node.label[naming], err = d.labels.Key(value)
	}
	return cmp.Or(err, d.SetAttribute(node.ID, name, value))
}

// Has reports whether a node with the given ID is declared.
func (d *Declared) Has(id names.Key) bool {
	_, ok := d.index[id]
	return ok
}

// Nodes returns the nodes, in the order of the file. Their sides may be changed.
func (d *Declared) Nodes() []Node { return d.nodes }

// Sort puts the nodes in the order of their IDs.
func (d *Declared) Sort() {
	slices.SortFunc(d.nodes, func(a, b Node) int { return cmp.Compare(a.ID, b.ID) })
	for i, node := range d.nodes {
		d.index[node.ID] = int32(i)
	}
}

// AddNode declares a node.
func (d *Declared) AddNode(node Node) error {
	if d.Has(node.ID) {
		return fmt.Errorf("two nodes have the id %s", fault.Quote(d.Names.Name(node.ID)))
	}
	delete(d.Pending, node.ID)
	d.index[node.ID] = int32(len(d.nodes))
	d.nodes = append(d.nodes, node)
	return d.CheckOrder(int64(len(d.nodes) + len(d.Pending)))
}

// AddEdge adds an edge between two IDs, which may be declared later.
func (d *Declared) AddEdge(e Edge, weight []byte, line int) error {
	for _, id := range e {
		if !d.Has(id) && d.Pending[id] == 0 {
			d.Pending[id] = line
		}
	}
	return fault.On(line, cmp.Or(d.CheckOrder(int64(len(d.nodes)+len(d.Pending))), d.Add(e[0], e[1], weight)))
}

// CheckOrder returns an error if n nodes are too many to declare.
func (s *Sink) CheckOrder(n int64) error {
	if n > int64(s.Limits.Declared) {
		return fault.OverLimit(s.Limits.Declared, "nodes in this format")
	}
	return nil
}

// Undeclared returns an error for the first edge at a node that was never
// declared, or nil.
func (d *Declared) Undeclared() error {
	if len(d.Pending) == 0 {
		return nil
	}
	first := slices.MinFunc(slices.Collect(maps.Keys(d.Pending)), func(a, b names.Key) int {
		return cmp.Or(cmp.Compare(d.Pending[a], d.Pending[b]), cmp.Compare(a, b))
	})
	return fault.At(d.Pending[first], "an edge ends at %s, but no node has that id", fault.Quote(d.Names.Name(first)))
}

// Finish hands the nodes to the sink, under their labels if no two would then
// have one name. It adds those that were never declared, with a warning.
func (d *Declared) Finish() (err error) {
	if err := d.Undeclared(); err != nil {
		d.Warn(0, "%v; such nodes were added", err)
	}
	for id := range d.Pending {
		err = cmp.Or(err, d.AddNode(Node{ID: id}))
	}
	var sides []int8
	for _, node := range d.nodes {
		if d.Lone[0] = append(d.Lone[0], node.ID); node.Side != 0 {
			sides = append(sides, node.Side)
		}
	}
	if unmarked := len(d.nodes) - len(sides); unmarked > 0 {
		if d.TwoMode && sides != nil {
			d.Warn(0, "the side of %s is not marked, so sources and targets were taken as the sides", text.Count(unmarked, "node"))
		}
		sides = nil
	}
	for naming := 0; naming < namings && !d.Labels && err == nil; naming++ {
		err = d.nameBy(naming)
	}
	if err != nil {
		return err
	}
	return d.SplitSides(sides)
}

// nameBy names each node by an attribute, or else by its ID, if the attribute
// is in use and the names differ.
func (d *Declared) nameBy(naming int) (err error) {
	if !slices.ContainsFunc(d.nodes, func(node Node) bool { return node.hasLabel[naming] }) {
		return nil
	}
	keys := make([]names.Key, len(d.nodes))
	for i, node := range d.nodes {
		if keys[i] = node.label[naming]; !node.hasLabel[naming] {
			if keys[i], err = d.labels.Key([]byte(d.Names.Name(node.ID))); err != nil {
				return err
			}
		}
	}
	if len(slices.Compact(slices.Sorted(slices.Values(keys)))) < len(keys) {
		return nil
	}
	for i := 0; i < len(d.nodes) && d.Attributes && err == nil; i++ {
		err = d.SetAttribute(d.nodes[i].ID, "id", []byte(d.Names.Name(d.nodes[i].ID)))
	}
	name := func(id names.Key) names.Key { return keys[d.index[id]] }
	d.Rename(0, name)
	d.Rename(1, name)
	d.attributes.rename(name)
	d.Labels, d.Names = true, d.labels
	return err
}
