package graphfile

import (
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding/dot"
	"gonum.org/v1/gonum/graph/encoding/graph6"

	"github.com/matchcover/matchcover/internal/dev/generate"
)

func leastCost() Settings { return Settings{Weight: "weight", Minimize: true} }

func lax(f Format) Settings { return Settings{Reading: Reading{Format: string(f), Lax: true}} }

func matrixMarketCases() []readCase {
	const general, symmetric = "%%MatrixMarket matrix coordinate real general\n", "%%MatrixMarket matrix coordinate pattern symmetric\n"
	return []readCase{
		{name: "square", text: general + "% c\n\n4 4 4\n1 2 .5\n2 1 1\n2 3 -0.0e0\n3 3 1\n", want: path123 + "; 4",
			report: `Matrix Market, weights in "weight" unused, 1 stored zero kept as edges; dropped directions, 1 loop, 1 repeated edge`},
		{name: "rectangular", text: general + "2 3 2\n1 1 1\n1 3 1\n", want: "row:1~column:1; row:1~column:3; row:2; column:2"},
		{name: "one percent", text: "%MatrixMarket MATRIX Coordinate Pattern Symmetric \n3 3 2\n2 1\n3 2", want: path123, report: "Matrix Market"},
		{name: "complex", text: "%%MatrixMarket matrix coordinate complex hermitian\n3 3 2\n2 1 0 1\n3 2 1 0\n", want: path123, report: "Matrix Market"},
		{name: "square as two-mode", text: symmetric + "2 2 2\n1 1\n2 1\n", with: Settings{TwoMode: true}, want: "row:1~column:1; row:1~column:2; row:2~column:1"},
		{name: "no entries", text: general + "2 2 0\n", want: "1; 2"},
		{name: "no banner", text: "4 4 2\n1 2\n2 3\n", path: "x.MTX", want: path123 + "; 4", warning: "no Matrix Market banner"},
		{name: "array", text: "%%MatrixMarket matrix array real general\n1 1\n1\n", fault: "dense Matrix Market array"},
		{name: "vector", text: "%%MatrixMarket vector coordinate real general\n1 1\n1 1\n", fault: "line 1: the banner"},
		{name: "no size", text: general, fault: "line 1: the file ends before"},
		{name: "bad size", text: general + "3 -3 1\n", fault: "line 2: expected the matrix's size"},
		{name: "too few", text: symmetric + "3 3 2\n2 1\n", fault: "line 3: the file is cut short: it has 1 of the 2"},
		{name: "too many", text: symmetric + "3 3 1\n2 1\n3 1\n", fault: "line 4: there are more entries"},
		{name: "cut entry", text: general + "30 30 2\n2 1 1\n3 1", fault: "line 4: the entry has 2 fields, not 3"},
		{name: "index 0", text: symmetric + "3 3 1\n0 1\n", fault: `line 3: the row "0" is not a number from 1 to 3`},
		{name: "index too large", text: general + "3 2 1\n1 3 1\n", fault: `the column "3"`},
		{name: "symmetric oblong", text: symmetric + "3 2 0\n", fault: "not square"},
		{name: "vast", text: general + "99999999999999999999 2 1\n1 1 1\n", fault: "line 2: too large"},
		{name: "large and cut", text: general + "20000000 20000000 100000000\n1 1 1\n", fault: "cut short"},
	}
}

func gmlCases() []readCase {
	const edges = " edge [ source 1 target 2 ] edge [ source 2 target 3 ] ]"
	return []readCase{
		{name: "IDs", text: "Creator \"x [\"\nVersion 1\n# c\ngraph\n[ directed 1 node [ id 1 ] node [id +2] node [ id 3 ] node [ id 4 ]" + edges,
			want: path123 + "; 4", report: "GML; dropped directions"},
		{name: "labels", text: `graph [ node [ id 1 label "a" ] node [ label "b" id 2 graphics [ id 7 label "x" ] ] node [ id 3 label c ]` + edges,
			want: abc, report: "GML, nodes named by their labels"},
		{name: "names", text: `graph [ node [ id 1 label "x" name "a" ] node [ id 2 label "x" name "b" ] node [ id 3 name "c" ]` + edges, want: abc},
		{name: "same labels", text: `graph [ node [ id 1 label "a" ] node [ id 2 label "a" ] node [ id 3 label "c" ]` + edges, want: path123},
		{name: "some labels", text: `graph [ node [ id 1 label "a" ] node [ id 2 label "" ] node [ id 3 ]` + edges, want: "2~3; 2~a"},
		{name: "label like another's ID", text: `graph [ node [ id 1 label "2" ] node [ id 2 ] node [ id 3 ]` + edges, want: path123, report: "GML"},
		{name: "strings", text: "graph [ comment \"one\n# two ]\nthree\" node [ id 1 label \"R&D &amp; Jos&#233;&notes;\" ] ]", want: "R&D & José&notes;"},
		{name: "backslashes", text: `graph [ node [ id 1 label "a \"b\" c" ] node [ id 2 label "C:\" ] ]`, want: `a "b" c; C:\`},
		{name: "edges first, string IDs", text: `graph [ edge [ source "a" target "b" ] node [ id "a" ] node [ id "b" ] ]`, want: "a~b"},
		{name: "empty", text: "graph [ ]", want: ""},
		{name: "two graphs", text: "graph [ node [ id 1 ] ]\ngraph [ node [ ] ]", want: "1", warning: "line 2: the file holds more than one"},
		{name: "marked sides", text: "graph [ node [ id 1 bipartite 1 ] node [ id 2 bipartite 0 ] node [ id 3 bipartite 1 ] node [ id 4 bipartite 1 ]" + edges,
			with: Settings{TwoMode: true}, want: "2~1; 2~3; 4"},
		{name: "wrong sides", text: "graph [ node [ id 1 type 0 ] node [ id 2 type 0 ] node [ id 3 type 1 ]" + edges, with: Settings{TwoMode: true}, fault: "not two-mode"},
		{name: "no sides", text: "graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ]" + edges, with: Settings{TwoMode: true}, fault: `"2" is both a source and a target`},
		{name: "cut", text: "graph [\nnode [ id 1 ]\n", fault: "line 3: the file is cut short: the [ on line 1"},
		{name: "cut before the graph", text: `Creator "me"`, fault: "no GML graph"},
		{name: "cut string", text: "graph [\nnode [ label \"a ] ]", fault: "line 2: the file is cut short: the string"},
		{name: "stray bracket", text: "graph [ ] ]", fault: "expected a GML key"},
		{name: "absent node", text: "graph [ node [ id 1 ]\nedge [ source 1 target 2 ] ]", fault: `line 2: an edge ends at "2"`},
		{name: "no target", text: "graph [ node [ id 1 ] edge [ source 1 ] ]", fault: "needs a source and a target"},
		{name: "two targets", text: "graph [ node [ id 1 ] edge [ source 1 target 1 target 2 ] ]", fault: "a second target"},
		{name: "no ID", text: "graph [ node [ ] ]", fault: "has no id"},
		{name: "same ID", text: "graph [ node [ id 1 ] node [ id 1 ] ]", fault: "two nodes have the id"},
		{name: "keys differ by case", text: `graph [ node [ ID 7 id 1 ] node [ id 2 Id 1 ] edge [ Target "x" source 1 target 2 ] ]`, want: "1~2"},
		{name: "list before the graph", text: "about [ year 1 ]\ngraph [ node [ id 1 ] ]", want: "1"},
		{name: "bare inner quotes", text: `graph [ node [ id 1 label "the "Big" one" ] ]`, fault: "&quot;"},
		{name: "deep", text: "graph [" + strings.Repeat(" a [", 2000), fault: "1000 levels of nesting"},
	}
}

func graphmlCases() []readCase {
	doc := func(keys, body string) string {
		return "<?xml version=\"1.0\"?>\n<!-- c -->\n" + `<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="urn:y">` +
			keys + `<graph edgedefault="undirected">` + body + "</graph></graphml>\n"
	}
	const ab, label = `<node id="a"/><node id="b"/><edge source="a" target="b"/>`, `<key id="d0" for="node" attr.name="label"/>`
	return []readCase{
		{name: "plain", text: doc("", ab+`<node id="z"><port name="p"/></node>`), want: "a~b; z", report: "GraphML"},
		{name: "bare", text: `<graphml><graph edgedefault="directed">` + ab + `</graph></graphml>`, want: "a~b", report: "GraphML; dropped directions"},
		{name: "prefixed", text: `<g:graphml xmlns:g="urn:g"><g:graph><g:node id="a"/></g:graph></g:graphml>`, want: "a"},
		{name: "XML 1.1", text: `<?xml version="1.1"?><!DOCTYPE graphml SYSTEM "graphml.dtd"><graphml><graph>` + ab + `</graph></graphml>`, want: "a~b"},
		{name: "nested", text: doc("", `<edge source="a" target="b"><graph><node id="c"/></graph></edge><node id="a"><graph><node id="b"/></graph></node>`), want: "a~b; c"},
		{name: "foreign", text: doc("", ab+`<y:node id="x"/><node y:id="q" id="c"><data key="k"><graph><node id="w"/></graph></data></node>`), want: "a~b; c"},
		{name: "labels", text: doc(label, `<node id="1"><data key="d0"> A &amp;`+"\n"+`B </data></node><node id="2"><data key="d0"><![CDATA[<c>]]></data></node><edge source="1" target="2"/>`), want: "<c>~A &\nB"},
		{name: "same labels", text: doc(label, `<node id="1"><data key="d0">x</data></node><node id="2"><data key="d0">x</data></node>`), want: "1; 2"},
		{name: "yEd", text: doc("", `<node id="n0"><data key="d6"><y:ShapeNode><y:NodeLabel>Ann<y:LabelModel> </y:LabelModel></y:NodeLabel></y:ShapeNode></data></node>`), want: "Ann"},
		{name: "Latin-1", text: "<?xml version='1.0' encoding='ISO-8859-1'?><graphml><graph><node id='\xe9'/></graph></graphml>", want: "é", report: "GraphML, ISO-8859-1"},
		{name: "Cyrillic", text: "<?xml version='1.0' encoding='windows-1251'?><graphml><graph><node id='\xdf'/></graph></graphml>", want: "Я"},
		{name: "igraph's sides", text: doc(`<key id="t" attr.name="type"/>`, `<node id="a"><data key="t">true</data></node><node id="b"><data key="t">false</data></node><edge source="a" target="b"/>`),
			with: Settings{TwoMode: true}, want: "b~a"},
		{name: "absent node", text: doc("", `<edge source="a" target="b"/>`), want: "a~b", warning: "no node has that id"},
		{name: "two graphs", text: doc("", ab+`</graph><graph><node id="z"/>`), want: "a~b", warning: "more than one graph"},
		{name: "side by default", text: doc(`<key id="s" for="node" attr.name="bipartite"><default>1</default></key>`,
			`<node id="a"/><node id="b"><data key="s">0</data></node><edge source="a" target="b"/>`), with: Settings{TwoMode: true}, want: "b~a"},
		{name: "key of edges", text: doc(`<key id="d0" for="edge" attr.name="label"><default>x</default></key>`, `<node id="a"/>`), want: "a"},
		{name: "empty ID", text: doc("", `<node id=""/><node id="a"/><edge source="" target="a"/>`), want: "~a"},
		{name: "entities", text: `<!DOCTYPE graphml [<!ENTITY n "Jos&#233;"> <!ENTITY n 'x'>]><graphml><graph><node id="&n; &amp; co"/></graph></graphml>`, want: "José & co"},
		{name: "entity of entities", text: `<!DOCTYPE graphml [<!ENTITY a "x"><!ENTITY b "&a;&a;">]><graphml><graph><node id="&b;"/></graph></graphml>`, fault: `the DOCTYPE does not give the entity "&b;"`},
		{name: "entity in a file", text: `<!DOCTYPE graphml [<!ENTITY b SYSTEM "b.xml">]><graphml><graph>&b;</graph></graphml>`, fault: "the DOCTYPE does not give"},
		{name: "swelling entities", text: `<!DOCTYPE graphml [<!ENTITY a "` + strings.Repeat("x", 1000) + `">]><graphml><graph>` + strings.Repeat("&a;", 17000), fault: "too large"},
		{name: "weight in the tag", text: doc("", `<node id="a"/><node id="b"/><edge source="a" target="b" weight="2"/>`), with: Settings{Weight: "weight"}, want: "a~b=2"},
		{name: "yEd's edge label", with: Settings{Weight: "label"}, want: "a~b=2",
			text: doc("", `<node id="a"/><node id="b"/><edge source="a" target="b"><data key="d9"><y:PolyLineEdge><y:EdgeLabel>2<y:LabelModel/></y:EdgeLabel></y:PolyLineEdge></data></edge>`)},
		{name: "no graph", text: "<graphml/>", fault: "no <graph>"},
		{name: "hyperedge", text: doc("", "<hyperedge/>"), fault: "hypergraph"},
		{name: "locator", text: doc("", "<locator/>"), fault: "another file"},
		{name: "no target", text: doc("", `<edge source="a"/>`), fault: "line 3: the <edge> has no target"},
		{name: "same ID", text: doc("", ab+ab), fault: "two nodes have the id"},
		{name: "cut", text: strings.TrimSuffix(doc("", ab), "</graphml>\n"), fault: "line 3: the file is cut short"},
		{name: "cut in the root", text: `<graphml xmlns="ht`, fault: "cut short"},
		{name: "bad XML", text: doc("", "\n<node id='a'></edge>"), fault: "line 4: bad XML"},
		{name: "two documents", text: "<graphml><graph/></graphml><graphml/>", fault: "goes on after"},
		{name: "deep", text: doc("", strings.Repeat("<a>", 2000)), fault: "1000 levels of nesting"},
	}
}

func dotCases() []readCase {
	return []readCase{
		{name: "chain", text: "/* c */ // d\n# 1 \"x\"\nstrict Graph G { a -- b -- c [w=1, x=\"]\"][y=<<b>--</b>>]; z }", want: abc + "; z", report: `DOT, weights in "w" unused`},
		{name: "directed", text: "digraph{a->b->c}", want: abc, report: "DOT; dropped directions"},
		{name: "settings", text: "graph { rankdir=LR; node [shape=box] edge [w=1] graph [k=v] a }", want: "a"},
		{name: "shared ends", text: "graph { a -- {x y}; b -- {x y} }", want: "a~x; a~y; b~x; b~y"},
		{name: "subgraphs at both ends", text: "graph { {a -- b} -- subgraph s { {c} } }", want: "a~b; a~c; b~c"},
		{name: "reopened", text: "graph { subgraph s {a} subgraph t { subgraph s {q} } subgraph s {c} -- b }", want: abc + "; q"},
		{name: "empty end", text: "graph { a -- {} }", want: "a"},
		{name: "lists", text: "graph { a, c -- b }", want: abc},
		{name: "quoted and bare", text: `graph { a -- "b"; "a" -- <b>; b -- c }`, want: abc},
		{name: "loop", text: "graph { b -- a -- a }", want: "a~b", report: "DOT; dropped 1 loop"},
		{name: "ports", text: "graph { a:p:ne -- b:\"q\"; b:s -- c }", want: abc},
		{name: "strings", text: "graph { \"a\\\"\" -- \"b\" + \"c\\\nd\"; \"e\\\\\"; \"node\"; é }", want: `a"~bcd; e\\; é; node`},
		{name: "numerals", text: "graph { -1 -- .5--007 [w=1e-05, x=1e+10] }", want: "-1~.5; 007~.5"},
		{name: "empty", text: "graph {}", want: ""},
		{name: "two graphs", text: "graph { a } digraph { b -> c }", want: "a", warning: "more than one graph", report: "DOT"},
		{name: "sides", text: "digraph { z -> {a b}; y }", with: Settings{TwoMode: true}, want: "z~a; z~b; y", warning: "1 node with no edge"},
		{name: "cut", text: "graph {\na -- b\n", fault: "line 3: the file is cut short"},
		{name: "cut at the start", text: "digraph G", path: "x.gv", fault: "cut short"},
		{name: "cut string", text: "graph {\n\"a -- b }\n", fault: "line 2: the file is cut short: the string"},
		{name: "cut comment", text: "graph { } /*", fault: "the comment is not closed"},
		{name: "no end", text: "graph { a -- ; }", fault: `expected a node or subgraph, found ";"`},
		{name: "one dash", text: "graph { a - b }", fault: `found "-"`},
		{name: "hyphen in a name", text: "graph { a-1 -- b }", want: "-1~b; a", warning: "put it in quotes"},
		{name: "wide space in a name", text: "graph { x\u3000y -- z }", want: "x\u3000y~z"},
		{name: "open string", text: "graph {\n\"a -- b;\n\"c\" -- d;\n}", fault: "line 2: the string seems to lack"},
		{name: "stray brace", text: "graph { a } }", fault: "expected graph {"},
		{name: "deep", text: "graph " + strings.Repeat("{", 2000), fault: "1000 levels of nesting"},
	}
}

func graph6Cases() []readCase {
	const example = "0~2; 0~4; 1~3; 3~4" // from nauty's description of the format
	return []readCase{
		{name: "bare", text: "DQc", want: example, report: "graph6"},
		{name: "header", text: ">>graph6<<DQc\r\n", want: example},
		{name: "no nodes", text: "?\n", want: ""},
		{name: "no edges", text: "A?\n", want: "0; 1"},
		{name: "several", text: "DQc\nA_\n", want: example, warning: "line 2: the file holds more than one"},
		{name: "cut", text: "DQ\n", path: "x.g6", fault: "line 1: the graph6 string is cut short"},
		{name: "too long", text: ">>graph6<<DQcc", fault: "too long for its 5 nodes"},
		{name: "bad character", text: ">>graph6<<DQ1", fault: "not a character of graph6"},
		{name: "vast", text: ">>graph6<<~~~~~~~~", fault: "too large"},
		{name: "large and cut", text: ">>graph6<<~~?@????", fault: "cut short"},
	}
}

func pajekCases() []readCase {
	const three = "*Vertices 3\n1 \"a\" 0.1 0.2 0.5\n2 b\n3 \"c\" box\n"
	w := Settings{Weight: "weight"}
	return []readCase{
		{name: "arcs and edges", text: "% c\n*Network n\n" + three + "*ARCS :1 \"likes\"\n1 2 c Red\n\n*edges\n% c\n3 2\n", want: abc,
			report: "Pajek, nodes named by their labels; dropped directions"},
		{name: "no list of vertices", text: "*Vertices 4\n*Edges\n1 2\n2 3\n", want: path123 + "; 4"},
		{name: "some labels", text: "*Vertices 3\n3 \"x y\"\n*Edges\n1 3\n", want: "1~x y; 2"},
		{name: "same labels", text: "*Vertices 3\n1 x\n2 x\n3 y\n*Edges\n1 2\n2 3\n", want: path123},
		{name: "from zero", text: "*vertices 3\n0 a\n1 b\n2 c\n*edges\n0 1\n1 2\n", want: abc},
		{name: "lists", text: three + "*Edgeslist\n2 1 -3\n1\n", want: abc},
		{name: "relations by line", text: three + "*Edges\n1: 1 2\n2: 2 3\n", want: abc},
		{name: "matrix", text: three + "*Matrix\n0 2 0 0\n0 -.5\n0 0 0.0\n", with: w, want: "a~b=2; b~c=-0.5"},
		{name: "weights", text: three + "*Edges\n1 2 0 l \"x\"\n2 3 [1-5]\n", with: w, want: "a~b=0; b~c=1"},
		{name: "named weights", text: three + "*Edges\n1 2 1.0 cost 7\n2 3 1.0 c Red cost 8\n", with: Settings{Weight: "cost"}, want: "a~b=7; b~c=8"},
		{name: "bad weight", text: three + "*Edges\n1 2 nan\n", with: w, fault: "line 6: the weight"},
		{name: "two-mode", text: "*Vertices 3 1\n1 z\n2 a\n3 b\n*Edges\n2 1\n", want: "z~a; b", report: "Pajek, two-mode, nodes named by their labels"},
		{name: "two-mode matrix", text: "*Vertices 5 2\n*Matrix\n1 0 1\n0 0 1\n", want: "1~3; 1~5; 2~5; 4"},
		{name: "not two-mode", text: "*Vertices 3 2\n*Edges\n1 2\n", fault: "not two-mode"},
		{name: "project", text: "*Partition p\n*Vertices 3\n1\n1\n2\n*Network n\n" + three + "*Edges\n1 2\n2 3\n*Cluster k\n1\n*Network m\n*Vertices 9\n*Edges\n8 9\n",
			want: abc, warning: "line 17: the file holds more than one graph"},
		{name: "title", text: "My net\n" + three + "*Edges\n1 2\n2 3\n", want: abc, warning: "line 1: skipped 1 line"},
		{name: "ends by label", text: three + "*Edges\n\"a\" \"b\" 2\nb 3 4\n", with: w, want: "a~b=2; b~c=4"},
		{name: "numbers before labels", text: "*Vertices 3\n1 3\n2 1\n3 2\n*Edges\n1 2\n", want: "1~3; 2"},
		{name: "number or label", text: "*Vertices 3\n1 2\n2 7\n3 9\n*Edges\n2 9\n", fault: `line 6: some ends are labels, and "2"`},
		{name: "single quotes", text: "*Vertices 2\n1 'Ann Lee' 0.1 0.2\n2 'tis\n*Edges\n1 2\n", want: "'tis~Ann Lee"},
		{name: "named weight", text: three + "*Edges\n1 2 1.0 weight 5\n2 3 4 w 9\n", with: w, want: "a~b=5; b~c=4"},
		{name: "shared label", text: "*Vertices 3\n1 x\n2 x\n3 y\n*Edges\nx y\n", fault: `line 6: several vertices have the label "x"`},
		{name: "absent label", text: three + "*Edges\na z\n", fault: `line 6: expected the number or the label of a vertex, found "z"`},
		{name: "missing weight", text: three + "*Edges\n1 2 NA c Red\n", with: w, fault: `line 6: the weight "NA"`},
		{name: "zero costs", text: "*Vertices 4 2\n*Matrix\n0 5\nX 0\n", with: leastCost(), want: "1~3=0; 1~4=5; 2~4=0"},
		{name: "sparse costs", text: "*Vertices 4 2\n*Matrix\n0 5\n0 0\n", with: leastCost(), want: "1~4=5; 2; 3"},
		{name: "zeros and ones", text: "*Vertices 4 2\n*Matrix\n1 1\n0 1\n", with: leastCost(), want: "1~3=1; 1~4=1; 2~4=1"},
		{name: "zero costs, as once read", text: "*Vertices 4 2\n*Matrix\n0 5\n5 6\n", with: Settings{Weight: "weight", Minimize: true, Reading: Reading{Format: "pajek"}},
			want: "1~4=5; 2~3=5; 2~4=6", warning: "--zeros keep"},
		{name: "zeros kept", text: three + "*Matrix\n0 2 0\n2 0 0\n0 0 0\n", with: Settings{Weight: "weight", Zeros: "keep"}, want: "a~b=2; a~c=0; b~c=0"},
		{name: "absent vertex", text: three + "*Edges\n1 4\n", fault: "line 6: there is no vertex 4"},
		{name: "one end", text: three + "*Edges\n1\n", fault: "line 6: an edge needs two"},
		{name: "too many vertices", text: three + "4 d\n*Edges\n", fault: "line 5: there are more vertices"},
		{name: "no edges section", text: three, fault: "cut short"},
		{name: "no vertices", text: "*Edges\n1 2\n", fault: "needs *Vertices"},
		{name: "cut matrix", text: three + "*Matrix\n0 1 0\n1 0", fault: "has 5 of its 3 by 3 cells"},
		{name: "long matrix", text: "*Vertices 1\n*Matrix\n0 1\n", fault: "line 3: the matrix has more"},
		{name: "broken in a section's line", text: "*\x000", with: Settings{Format: Pajek}, fault: "middle of a character"},
		{name: "events", text: "*Vertices 1\n*Events\nTI 1\n", fault: `line 2: the section "*Events"`},
		{name: "vast", text: "*Vertices 99999999999\n", fault: "too large"},
	}
}

func dlCases() []readCase {
	w := Settings{Weight: "weight"}
	return []readCase{
		{name: "full matrix", text: "DL N = 3\nData:\n0 1 0 1 0\n1 0 1 0\n", want: path123, report: `UCINET DL; dropped 2 repeated edges`},
		{name: "labels", text: "dl\nn=3, format = fullmatrix\nlabels :\na,b\n\"c\"\ndata:\n0 2 0\n0 0 .5\n0 0 0\n", with: w, want: "a~b=2; b~c=0.5"},
		{name: "embedded", text: "dl n=3 labels embedded\ndata:\na b c\nB 1 0 1\na 0 1 0\nc 0 1 0\n", want: abc},
		{name: "lower half", text: "dl n=3 format=lowerhalf diagonal absent data:\n1\n0 1\n", want: path123},
		{name: "upper half", text: "dl n=3 format=uh data:\n0 1 0\n0 1\n0\n", want: path123},
		{name: "rectangle", text: "dl nr=2 nc=3\nrow labels:\ny z\ncolumn labels:\na b c\ndata:\n1 0 0\n1 1 0\n", want: "y~a; z~a; z~b; c"},
		{name: "square of two kinds", text: "dl nr=2 nc=2 row labels embedded col labels embedded data:\na b\ny 1 0\nz 1 1\n", want: "y~a; z~a; z~b"},
		{name: "NR equal to NC", text: "dl nr=2, nc=2 data:\n1 1\n0 1\n", want: "row:1~column:1; row:1~column:2; row:2~column:2"},
		{name: "NR equal to NC, as once read", text: "dl nr=2, nc=2 data:\n1 1\n0 1\n", with: lax(DL), want: "1~2"},
		{name: "only rows labelled", text: "dl nr=2 nc=2 row labels embedded data:\ny 1 0\nz 1 1\n", want: "y~1; z~1; z~2"},
		{name: "labels above and embedded", text: "dl nr=2 nc=2 col labels: a b row labels embedded data:\ny 1 0\nz 1 1\n", want: "y~a; z~a; z~b"},
		{name: "empty diagonal", text: "dl nr=2 nc=2 data:\n0 1\n1 0\n", want: "1~2", warning: "--two-mode"},
		{name: "labels for both", text: "dl nr=2 nc=2 labels: a b data:\n1 1\n1 1\n", want: "a~b"},
		{name: "ends by the header's labels", text: "dl n=3 format=el1 labels: a b c data:\na b\n2 C\n", want: abc},
		{name: "zero costs", text: "dl n=3 format=lh labels: a b c data:\n0\n4 0\n0 5 0\n", with: leastCost(), want: "a~b=4; a~c=0; b~c=5"},
		{name: "zeros among gains", text: "dl n=3 format=lh labels: a b c data:\n0\n4 0\n0 5 0\n", with: w, want: "a~b=4; b~c=5"},
		{name: "one set of labels twice", text: "dl n=2\nrow labels:\na b\ncolumn labels:\na b\nlevel labels:\nx\ndata:\n0 1\n1 0\n", want: "a~b"},
		{name: "edge list", text: "dl n=4 format=edgelist1\ndata:\n1 2 3.5\n2,3\n", with: w, want: "1~2=3.5; 2~3=1; 4"},
		{name: "edge list of labels", text: "dl n=3 format=el1\nlabels embedded:\ndata:\na b\nB c\n", want: abc},
		{name: "two-mode edge list", text: "dl nr=1 nc=1 format=edgelist2 data:\n1 1\n", want: "row:1~column:1"},
		{name: "node list", text: "dl n=3 format=nodelist1 labels embedded data:\nb a c\na\n", want: abc},
		{name: "counted node list", text: "dl n=3 format=nodelist1b data:\n0\n2 1 3\n0\n", want: path123},
		{name: "two matrices", text: "dl n=2 nm=2 data:\n0 1 1 0\n0 0 0 0\n", want: "1~2", warning: "line 3: the file holds more than one"},
		{name: "two lists", text: "dl n=3 nm=2 format=el1 data:\n1 2\n!\n2 3\n", want: "1~2; 3", warning: "more than one"},
		{name: "an edge list", text: "dl n\nn z\n", want: "dl~n; n~z"},
		{name: "cut", text: "dl n=2 data:\n0 1\n1", fault: "line 3: the file is cut short"},
		{name: "too long", text: "dl n=1 data:\n0 1\n", fault: "line 2: expected the end of the data"},
		{name: "few labels", text: "dl n=3 labels: a b\ndata: 0", fault: "expected 3 labels, not 2"},
		{name: "many labels", text: "dl n=1 format=el1 labels embedded data:\na b\n", fault: `expected one of the 1 labels, found "b"`},
		{name: "absent node", text: "dl n=2 format=el1 data:\n1 3\n", fault: "line 2: expected a number from 1 to 2"},
		{name: "no size", text: "dl\ndata:\n", fault: "expected N"},
		{name: "blocks", text: "dl n=2 format=blockmatrix data:\n", fault: "expected the format"},
	}
}

func gexfCases() []readCase {
	doc := func(body string) string {
		return `<?xml version="1.0"?>` + "\n" + `<gexf xmlns="http://gexf.net/1.3" xmlns:viz="urn:v"><meta/><graph defaultedgetype="directed">` + body + "</graph></gexf>"
	}
	const nodes = `<nodes><node id="0" label="a"><viz:size value="2"/></node><node id="1" label="b"><nodes><node id="2" label="c"/></nodes></node></nodes>`
	w := Settings{Weight: "weight"}
	weighed := func(title, values string) string {
		return doc(`<attributes class="edge" mode="dynamic"><attribute id="weight" title="` + title + `"/></attributes><nodes><node id="a"/><node id="b"/></nodes>` +
			`<edges><edge source="a" target="b" weight="1.0"><attvalues>` + values + `</attvalues></edge></edges>`)
	}
	changing := weighed("Weight", `<attvalue for="weight" value="7" end="1"/><attvalue for="weight" value="8" start="1"/>`)
	return []readCase{
		{name: "nested", text: doc(nodes + `<edges><edge source="0" target="1"/><edge source="1" target="2"/></edges>`), want: abc,
			report: "GEXF, nodes named by their labels; dropped directions"},
		{name: "weights", text: doc(nodes + `<edges><edge source="0" target="1" weight="2.5"/><edge source="1" target="2"/></edges>`), with: Settings{Weight: "weight"}, want: "a~b=2.5; b~c=1"},
		{name: "attribute", with: Settings{Weight: "km"}, want: "a~b=7; b~c=3", text: doc(`<attributes class="edge"><attribute id="k" title="km"><default>3</default></attribute></attributes>` +
			nodes + `<edges><edge source="0" target="1"><attvalues><attvalue for="k" value="7"/></attvalues></edge><edge source="1" target="2"/></edges>`)},
		{name: "dynamic weight", with: w, want: "a~b=7", text: weighed("Weight", `<attvalue for="weight" value="7" start="1"/><attvalue for="weight" value="7.0" start="2"/>`)},
		{name: "dynamic weight, as once read", with: Settings{Weight: "weight", Reading: lax(GEXF).Reading}, want: "a~b=1", text: weighed("Weight", `<attvalue for="weight" value="7" start="1"/>`)},
		{name: "weight in French", with: w, want: "a~b=7", text: weighed("Poids", `<attvalue for="weight" value="7"/>`)},
		{name: "changing weight", with: w, text: changing, fault: "line 2: the edge has several weights over time"},
		{name: "changing weight unused", text: changing, want: "a~b"},
		{name: "no target", text: doc(`<edges><edge source="0"/></edges>`), fault: "line 2: the <edge> has no target"},
	}
}

func jsonCases() []readCase {
	w := Settings{Weight: "weight"}
	return []readCase{
		{name: "node-link", text: `{"directed": true, "graph": {"nodes": [1]}, "nodes": [{"id": "a", "x": NaN}, {"id": "\u0062"}, {"id": "c"}, {"id": 7}],
			"links": [{"source": "a", "target": "b", "key": 0}, {"target": "c", "source": "b"}]}`, want: abc + "; 7", report: "JSON; dropped directions"},
		{name: "edges first", text: `{"edges": [{"source": 1, "target": 2, "weight": -1e2}], "nodes": [{"id": 1}, {"id": 2}]}`, with: w, want: "1~2=-100"},
		{name: "tuples", text: `{"nodes": [{"id": [0, 0]}, {"id": [0,1]}], "links": [{"source": [0,0], "target": [0, 1]}]}`, want: "(0, 0)~(0, 1)"},
		{name: "D3", text: `{"nodes": [{"name": "b"}, {"name": "a"}, {"name": "c"}], "links": [{"source": 1, "target": 0}, {"source": 0, "target": 2}]}`, want: abc},
		{name: "ends by name", text: `{"nodes": [{"name": "b"}, {"name": "a"}, {"name": "c"}], "links": [{"source": "a", "target": "b"}]}`, want: "a~b; c"},
		{name: "Graphology", text: `{"nodes": [{"key": "a"}, {"key": "b"}], "edges": [{"key": "e", "source": "a", "target": "b", "attributes": {"weight": 2}}]}`, with: w, want: "a~b=2"},
		{name: "other weight", text: `{"directed": false, "nodes": [], "links": [{"source": 1, "target": 2, "km": 1}]}`, with: w, fault: `but there is "km"`},
		{name: "positions", text: `{"nodes": [{"id": "b"}, {"id": "a"}], "links": [{"source": 1, "target": 0}]}`, want: "a~b"},
		{name: "positions of numbers", text: `{"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 0, "target": 1}]}`, want: "1~2", warning: "positions"},
		{name: "Cytoscape", text: `{"data": [], "elements": {"nodes": [{"data": {"id": "a"}}, {"data": {"id": "b"}}], "edges": [{"data": {"source": "a", "target": "b"}}]}}`, want: "a~b"},
		{name: "sides", text: `{"nodes": [{"id": "a", "bipartite": 1}, {"id": "z", "bipartite": 0}], "links": [{"source": "a", "target": "z"}]}`, with: Settings{TwoMode: true}, want: "z~a"},
		{name: "no edges", text: `{"nodes": [{"id": 1}], "links": []}`, want: "1"},
		{name: "pairs", text: "[[1, 2],\n [2, 3]]", want: path123},
		{name: "triples", text: `[["a", "b", 2], ["b", "c", {"weight": 3}]]`, with: w, want: "a~b=2; b~c=3"},
		{name: "records", text: `[{"from": "a", "to": "b"}, {"from": "b", "to": "c"}]`, want: abc},
		{name: "lines of pairs", text: "[1,2]\n[2,3]\n", want: path123},
		{name: "lines of records", text: `{"source": 1, "target": 2}` + "\n" + `{"source": 2, "target": 3}`, want: path123},
		{name: "absent node", text: `{"nodes": [{"id": "a"}], "links": [{"source": "a", "target": "b"}]}`, want: "a~b", warning: "no node has that id"},
		{name: "Cytoscape's flat list", with: w, want: "a~b=2; c", text: `[{"data": {"id": "e", "source": "a", "target": "b", "weight": 2}}, {"data": {"id": "a"}},
			{"group": "nodes", "data": {"id": "b", "source": "survey"}}, {"data": {"id": "c"}, "position": {"x": 1}}]`},
		{name: "flat elements", text: `{"elements": [{"data": {"id": "a"}}, {"data": {"id": "b"}}, {"data": {"source": "a", "target": "b"}}], "style": []}`, want: "a~b"},
		{name: "element with one end", text: `[{"data": {"source": 1, "target": 2}}, {"data": {"id": "e", "source": 1}}]`, fault: "needs a source and a target"},
		{name: "Graph Format 1", with: w, want: "a~b=2; c", text: `{"graph": {"directed": true, "nodes": [{"id": "1", "label": "a"}, {"id": "b"}, {"id": "c", "metadata": {"id": 9, "name": "x"}}],
			"edges": [{"source": "1", "target": "b", "metadata": {"source": "survey", "weight": 2}}]}}`},
		{name: "Graph Format 2", text: `{"graph": {"nodes": {"x": {"label": "a"}, "b": {}, "c": {}}, "edges": [{"source": "x", "target": "b"}]}}`, want: "a~b; c"},
		{name: "several graphs", text: `{"graphs": [{"nodes": {"a": {}, "b": {}}, "edges": [{"source": "a", "target": "b"}]},` + "\n" + `{"nodes": {"a": {}}, "edges": []}]}`,
			want: "a~b", warning: "line 2: the file holds more than one"},
		{name: "hyperedges", text: `{"graph": {"nodes": {"a": {}}, "hyperedges": [{"nodes": ["a"]}]}}`, fault: "hypergraph"},
		{name: "wrapped in data", text: `{"ok": true, "data": {"nodes": [1, 2, 3], "links": [[1, 2]]}}`, want: "1~2; 3"},
		{name: "own weight first", text: `[{"source": 1, "target": 2, "weight": 3, "metadata": {"weight": 4}}]`, with: w, want: "1~2=3"},
		{name: "attribute Source", text: `[{"source": "a", "target": "b", "Source": "x"}, {"Target": "x", "source": "b", "target": "c"}]`, want: abc},
		{name: "attribute Source, as once read", text: `[{"source": "a", "target": "b", "Source": "x"}]`, with: lax(JSON), want: "b~x"},
		{name: "attribute source", text: `[{"from": "a", "to": "b", "source": "x"}, {"source": "b", "target": "c", "attributes": {"source": "x"}}, ["b", "c", {"source": "x"}]]`, want: abc},
		{name: "Id beside name", text: `{"nodes": [{"name": "a", "Id": "n0"}, {"ID": "n1", "name": "b"}, {"Id": "x", "id": "c"}], "links": [{"Source": "n0", "Target": "n1"}]}`, want: "a~b; c"},
		{name: "ends by label", text: `{"nodes": [{"id": 1, "label": "a"}, {"id": 2, "label": "b"}], "edges": [{"from": "a", "to": "b"}]}`, want: "a~b"},
		{name: "whole nodes as ends", text: `{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": {"index": 0, "id": "a"}, "target": {"id": "b", "name": "x"}}]}`, want: "a~b"},
		{name: "numbers as names", text: `{"nodes": [{"name": "1"}, {"name": "2"}, {"name": "3"}], "links": [{"source": "1", "target": "2"}]}`, want: "1~2; 3"},
		{name: "other keys for IDs", text: `{"nodes": [{"_id": "a"}, {"node_id": "b"}, {"nodeID": "c"}], "links": [{"source": "a", "target": "b"}]}`, want: "a~b; c"},
		{name: "null beside Source", text: `[{"source": 1, "target": 2}, {"source": null, "target": 2, "Source": "x"}]`, fault: "needs a source and a target"},
		{name: "perhaps a matrix", text: `[[1, 2, 5], [2, 3, 6], [1, 3, 7]]`, with: w, want: "1~2=5; 1~3=7; 2~3=6", warning: "if they are a matrix"},
		{name: "null weight", text: "[\n" + `{"source": 1, "target": 2, "weight": null}]`, with: w, fault: "line 2: the edge has no value"},
		{name: "no target", text: `[{"source": 1, "target": 2},` + "\n" + `{"source": 1}]`, fault: "line 2: the edge needs a source and a target"},
		{name: "no comma", text: `{"nodes": [{"id": 1}` + "\n" + `{"id": 2}]}`, fault: "line 2: bad JSON: expected a comma"},
		{name: "more after", text: `{"nodes": [], "links": []}` + "\n{}", fault: "line 2: bad JSON: expected the end"},
	}
}

func matrixCases() []readCase {
	const star = "a~b; a~c"
	w := Settings{Weight: "weight"}
	return []readCase{
		{name: "pandas", text: ",a,b\na,0,1\nb,1,0\n", want: "a~b", report: `matrix split by commas; dropped 1 repeated edge`},
		{name: "names in capitals above", text: ",ANN,ZOE\u0308\nAnn,0,2\nZoë,2,0\n", want: "Ann~Zoë", report: `matrix split by commas, weights in "weight" unused; dropped 1 repeated edge`},
		{name: "sides in two cases", text: ",A,B\na,1,1\nb,0,1\n", want: "a~A; a~B; b~B"},
		{name: "series of columns", text: "worker,Job 1,Job 2,Job 3\na,4,0,0\nb,0,3,7\n", want: "a~Job 1; b~Job 2; b~Job 3", warning: "--format matrix"},
		{name: "entries asked for", text: "worker,wash,cook\na,4,2\nb,3,7\n", with: w, want: "a~cook=2; a~wash=4; b~cook=7; b~wash=3"},
		{name: "two columns", text: ",t1,t2\nAnn,4,0\nBob,4,3\n", want: "Ann~t1; Bob~t1; Bob~t2"},
		{name: "totals", text: ",p,q,r\na,1,0,0\nb,0,1,1\nTotal,1,1,1\n", want: "a~p; b~q; b~r", report: `matrix split by commas, two-mode; dropped the margin "Total", 3 zeros`},
		{name: "column of remarks", text: ",p,q,r,s,Remark\na,1,0,0,1,ok\nb,0,1,1,0,ok\n", fault: `line 2: the cell "ok" is not a number`},
		{name: "empty cells", text: "name;a;b;c\na;;2;\nb;2;-;0,5\nc;;0,5;NA\n", with: w, want: "a~b=2; b~c=0.5"},
		{name: "tabs", text: "\ta\tb\tc\na\t0\t1\t1\nb\t1\t0\t0\nc\t1\t0\t0\n", want: star},
		{name: "numbered", text: ",0,1,2\n0,0,1,1\n1,1,0,0\n2,1,0,0\n", want: "0~1; 0~2"},
		{name: "numbered above only", text: "0,1,2\n0,1,1\n1,0,0\n1,0,0\n", want: "0~1; 0~2"},
		{name: "names above only", text: "a,b,c\n0,1,1\n1,0,0\n1,0,0\n", want: star},
		{name: "names beside only", text: "a,0,1,1\nb,1,0,0\nc,1,0,0\n", want: star},
		{name: "write.table", text: "\"a\" \"b\" \"c\"\n\"a\" 0 1 1\n\"b\" 1 0 0\n\"c\" 1 0 0\n", want: star},
		{name: "R's column names", text: ",New.York,X7\nNew York,0,1\n7,1,0\n", want: "7~New York"},
		{name: "rows in another order", text: ",a,b,c\nc,1,0,0\na,0,1,1\nb,1,0,0\n", want: star},
		{name: "costs in another order", text: "name,c,a,b\na,3,,2\nb,4,2,\nc,,3,4\n", with: Settings{Weight: "weight"}, want: "a~b=2; a~c=3; b~c=4"},
		{name: "distances in another order", text: "name,c,a,b\na,3,0,2\nb,4,2,0\nc,0,3,4\n", want: "a~b; a~c; b~c"},
		{name: "another order and case", text: ",AL,BO,CY\nBo,1,0,0\nAl,0,1,0\nCy,0,0,1\n", want: "Al~BO; Bo~AL; Cy~CY", warning: "spell them alike"},
		{name: "labels last", text: "a,b,c,name\n0,2,3,a\n2,0,0,b\n3,0,0,c\n", fault: "labels in the last column"},
		{name: "row with no label", text: ",p,q,r\na,1,0,0\nb,0,1,1\nc,0,1,1\n,1,2,2\n", fault: "line 5: the row has no label"},
		{name: "title", text: "Who met whom\n\n,a,b,c\na,0,1,1\nb,1,0,0\nc,1,0,0\n", want: star},
		{name: "triangle", text: ",a,b,c\na,0\nb,1,0\nc,1,0,0\n", want: star},
		{name: "crosses", text: ",a,b,c\na,,x,x\nb,x,,\nc,x,,\n", want: star},
		{name: "as two-mode", text: ",a,b\na,0,1\nb,0,0\n", with: Settings{TwoMode: true}, want: "row:a~column:b; row:b; column:a"},
		{name: "incidence", text: ",E1,E2,E3\nAnn,1,0,1\nBob,0,0,1\n,,,\nCy,0,0,0\n", want: "Ann~E1; Ann~E3; Bob~E3; Cy; E2"},
		{name: "costs", text: ",p,q,r\na,4,2,7\nb,3,0,9\n", with: w, want: "a~p=4; a~q=2; a~r=7; b~p=3; b~q=0; b~r=9"},
		{name: "perhaps attributes", text: "who,p,q,r\na,1,0,0\nb,0,1,0\nc,0,0,1\n", want: "a~p; b~q; c~r", warning: "--format matrix"},
		{name: "misspelt", text: ",a,b,c\na,0,1,0\nb,0,0,0\nC,0,0,0\n", want: "row:a~column:b; row:b; row:C; column:a; column:c", warning: "spell them alike"},
		{name: "no labels", text: "0 1 1\n1 0 0\n1 0 0\n", with: Settings{Format: Matrix}, want: "1~2; 1~3"},
		{name: "rows missing", text: ",a,b,c,d\na,0,1,0,0\nb,1,0,0,0\nc,0,0,0,1\n", fault: "it has 3 of the 4 rows"},
		{name: "short row", text: ",a,b,c\na,0,1,1\nb,1,0,0\nc,1", fault: "line 4: the row has 1 cell"},
		{name: "word in a cell", text: ",a,b,c,d\na,0,1,0,0\nb,1,0,oh,0\nc,0,0,0,1\nd,0,0,1,0\n", fault: `line 3: the cell "oh" is not a number`},
	}
}

func TestPajek(t *testing.T)        { runCases(t, pajekCases()) }
func TestDL(t *testing.T)           { runCases(t, dlCases()) }
func TestGEXF(t *testing.T)         { runCases(t, gexfCases()) }
func TestJSON(t *testing.T)         { runCases(t, jsonCases()) }
func TestMatrix(t *testing.T)       { runCases(t, matrixCases()) }
func TestMatrixMarket(t *testing.T) { runCases(t, matrixMarketCases()) }
func TestGML(t *testing.T)          { runCases(t, gmlCases()) }
func TestGraphML(t *testing.T)      { runCases(t, graphmlCases()) }
func TestDOT(t *testing.T)          { runCases(t, dotCases()) }
func TestGraph6(t *testing.T)       { runCases(t, graph6Cases()) }

// The orders include those whose strings start with [ and {, as JSON does, and
// one whose string is longer than the text that detection looks at first.
func TestGraph6FromGonum(t *testing.T) {
	for _, n := range []int{2, 28, 60, 62, 63, 1000} {
		want := generate.Random(n, n/2, generate.Rand(1)).Compact()
		f, err := Read(strings.NewReader(string(graph6.Encode(want))))
		if err != nil {
			t.Fatal(n, err)
		}
		if f.Graph.Order() != n || f.Graph.Size() != want.Size() {
			t.Errorf("got %d nodes and %d edges, want %d and %d", f.Graph.Order(), f.Graph.Size(), n, want.Size())
		}
		for _, e := range graph.EdgesOf(want.Edges()) {
			if !f.Graph.HasEdgeBetween(e.From().ID(), e.To().ID()) {
				t.Errorf("order %d: the edge %v is missing", n, e)
			}
		}
	}
}

func TestDOTFromGonum(t *testing.T) {
	f, err := Read(strings.NewReader("from,to\nNew York,node\n<b>,b\n\"\"\"b\"\"\",007\n"))
	if err != nil {
		t.Fatal(err)
	}
	text, err := dot.Marshal(f.Graph, "", "", " ")
	if err != nil {
		t.Fatal(err)
	}
	runCases(t, []readCase{{name: "round trip", text: string(text), want: render(f)}})
}
