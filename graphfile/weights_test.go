package graphfile

import "testing"

func weightCases() []readCase {
	const weighed = "a~b=2; b~c=-0.5"
	by := func(name string) Settings { return Settings{Weight: name} }
	w := by("weight")
	return []readCase{
		{name: "by name", text: "from,to,n,Cost\na,b,7,2\nb,c,7,-.5\n", with: by("cost"), want: weighed,
			report: `edge list split by commas, columns "from" and "to", weights from "Cost"`},
		{name: "below a count line", text: ",2,1\n3,0,1d5,1", with: Settings{Format: EdgeList, Weight: "weight", TwoMode: true}, want: "3~0=100000",
			warning: "--columns 3,4"},
		{name: "only a label at the right", text: ",,t\n1,,u", with: w, fault: `there is no column "weight"`},
		{name: "cut short below what may be counts", text: "2 2 1\nx r l\n2 2 1\n1 2", with: Settings{Format: EdgeList}, fault: "line 4: the file is cut short"},
		{name: "by number", text: "a b 7 2e0\nb c 7 -0.5\n", with: by("4"), want: weighed},
		{name: "the one value", text: "1 2 0\n2 3 1e18\n", with: w, want: "1~2=0; 2~3=1e+18", report: "edge list split by blanks, columns 1 and 2, weights from column 3"},
		{name: "unused", text: "a b 2\nb c 3\n", want: abc, report: "edge list split by blanks, columns 1 and 2, weights in column 3 unused"},
		{name: "decimal commas", text: "from;to;weight\na;b;2\nb;c;-0,5\n", with: w, want: weighed},
		{name: "perhaps thousands", text: "a\tb\t1,500\nb\tc\t900\n", with: w, want: "a~b=1500; b~c=900", warning: "--decimal comma"},
		{name: "three decimals", text: "a\tb\t1,500\nb\tc\t0,250\n", with: w, want: "a~b=1.5; b~c=0.25"},
		{name: "comma among commas", text: "from,to,weight\na,b,\"1,500\"\n", with: w, want: "a~b=1500"},
		{name: "two marks", text: "from;to;weight\na;b;1.5\nb;c;0,5\n", with: w, fault: "line 3: the weights"},
		{name: "points between thousands", text: "from;to;weight\na;b;1.500\nb;c;0,5\nc;d;1.234.567,5\n", with: w, want: "a~b=1500; b~c=0.5; c~d=1.2345675e+06"},
		{name: "other marks between thousands", text: "from;to;weight\na;b;1\u00a0500,5\nb;c;2'000\n", with: w, want: "a~b=1500.5; b~c=2000"},
		{name: "groups of two", text: "from,to,weight\na,b,\"1,23,4\"\n", with: w, fault: "not a number"},
		{name: "forbidden", text: "from,to,weight\na,b,2\nb,c,-inf\nb,a,-∞\n", with: w, want: "a~b=2; c", warning: "the largest weight counts",
			report: `edge list split by commas, columns "from" and "to", weights from "weight"; dropped 2 forbidden pairs`},
		{name: "forbidden in DOT", text: `graph { a -- b [weight=2]; b -- c [weight="Infinity"] }`, with: Settings{Weight: "weight", Minimize: true}, want: "a~b=2; c"},
		{name: "the other infinity", text: "from,to,weight\na,b,inf\n", with: w, fault: "line 2: the weight \"inf\" is not a finite number, and only -inf forbids"},
		{name: "bad weight with no header", text: "a,b,1\nb,c,2\nc,d,oops\n", with: w, fault: `line 3: the weight "oops"`},
		{name: "NaN", text: "from,to,weight\na,b,1\nb,c,NaN\n", with: w, fault: "line 3: the weight \"NaN\" is not a finite"},
		{name: "overflow", text: "from,to,weight\na,b,1e999\n", with: w, fault: "line 2: the weight \"1e999\" is not a finite"},
		{name: "empty", text: "from,to,weight\na,b,1\nb,c,\n", with: w, fault: "line 3: the edge has no value"},
		{name: "text", text: "from,to,weight\na,b,0x10\n", with: w, fault: "not a number"},
		{name: "no such column", text: "from,to,n\na,b,1\n", with: by("cost"), fault: `no column "cost": the header has "from", "to", "n"`},
		{name: "an end", text: "from,to\n1,2\n", with: by("2"), fault: "cannot be the weight"},
		{name: "repeats", text: "from,to,weight\na,b,1\nb,a,2\n", with: w, want: "a~b=2", warning: "the largest weight counts"},
		{name: "repeated costs", text: "from,to,weight\na,b,1\nb,a,2\n", with: Settings{Weight: "weight", Minimize: true}, want: "a~b=1", warning: "the smallest"},
		{name: "equal repeats and a loop", text: "from,to,weight\na,b,1\nb,a,1\na,a,\n", with: w, want: "a~b=1"},
		{name: "two-mode", text: "user,film,weight\n1,1,5\n1,2,3\n", with: Settings{Weight: "weight", TwoMode: true}, want: "user:1~film:1=5; user:1~film:2=3"},
		{name: "NetworkX", text: "a b {'x': [1, 2], 'weight': 2}\nb c {'weight': np.float64(-0.5), 'y': 'weight: 3,'}\n", with: w, want: weighed},
		{name: "Matrix Market", text: "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 2\n3 2 -5D-1\n", with: w, want: "1~2=2; 2~3=-0.5"},
		{name: "pattern", text: "%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 2\n", with: w, fault: "line 3: the edge has no value"},
		{name: "GML", text: `graph [ node [ id "a" ] node [ id "b" ] edge [ value 2 source "a" target "b" ] ]`, with: by("value"), want: "a~b=2"},
		{name: "GML, another name", text: `graph [ node [ id 1 ] node [ id 2 ] edge [ value 2 source 1 target 2 ] ]`, with: by("cost"), fault: `no "cost", but there is "value"`},
		{name: "GraphML", with: w, want: weighed, text: `<graphml><key id="k" for="edge" attr.name="weight"><default>2</default></key><graph>
			<node id="a"/><node id="b"/><node id="c"/><edge source="a" target="b"/><edge source="b" target="c"><data key="k">-0.5</data></edge></graph></graphml>`},
		{name: "DOT", text: "graph { edge [weight=2] { edge [weight=9] } a -- b; b -- c [weight=-.5] }", with: w, want: weighed},
		{name: "graph6", text: "DQc", with: w, fault: "no value for the weight"},
	}
}

func TestWeights(t *testing.T) { runCases(t, weightCases()) }
