package graphfile

import (
	"fmt"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"

	"github.com/matchcover/matchcover/internal/dev/generate"
)

func costCases() []readCase {
	least, most := Settings{Weight: "cost", Minimize: true}, Settings{Weight: "weight"}
	sides := Settings{Weight: "weight", Minimize: true, TwoMode: true}
	const four = "a~p=4; a~q=2; b~p=3; b~q=7"
	const bare = "row:1~column:1=4; row:1~column:2=2; row:2~column:1=3; row:2~column:2=7"
	const ids = "11~21=4; 11~22=2; 12~21=3; 12~22=7"
	const three = "1~2=5; 1~3=9; 2~3=4"
	return []readCase{
		{name: "free pairs", text: ",p,q\na,0,5\nb,5,0\n", with: least, want: "a~p=0; a~q=5; b~p=5; b~q=0",
			report: `matrix split by commas, weights from "cost", 2 zeros kept, two-mode`},
		{name: "all free", text: "who,p,q\na,0,0\nb,0,0\n", with: least, want: "a~p=0; a~q=0; b~p=0; b~q=0"},
		{name: "sparse", text: ",p,q\na,0,5\nb,0,0\n", with: most, want: "a~q=5; b; p", report: `matrix split by commas, weights from "weight", two-mode; dropped 3 zeros`},
		{name: "zeros beside a mark", text: ",p,q\na,0,5\nb,0,0\nc,0,NA\n", with: most, want: "a~p=0; a~q=5; b~p=0; b~q=0; c~p=0"},
		{name: "zeros that pad a triangle", text: ",a,b,c\na,0,5,9\nb,0,0,4\nc,0,0,0\n", with: least, want: "a~b=5; a~c=9; b~c=4"},
		{name: "a zero in a triangle", text: ",a,b,c\na,,0,9\nb,,,4\nc,,,\n", with: least, want: "a~b=0; a~c=9; b~c=4"},
		{name: "marks", text: "who,p,q,r,s\na,4,X,∞,#N/A\nb,—,Inf,NA,7\n", with: least, want: "a~p=4; b~s=7; q; r"},
		{name: "marks with no weights", text: ",p,q\na,4,X\nb,inf,7\n", want: "a~p; b~q"},
		{name: "infinite loops", text: ",a,b\na,inf,2\nb,2,inf\n", with: most, want: "a~b=2"},
		{name: "infinite score", text: ",p,q\na,inf,2\nb,2,1\n", with: most, fault: `the cell "inf"`},
		{name: "a letter", text: "who,p,q\na,4,M\nb,3,7\n", with: least, fault: `line 2: the cell "M" is not a number, in the column "q"`},
		{name: "a word with no labels", text: "41 25 33 9\n18 27 oh 3\n5 66 12 8\n7 31 2 50\n", with: least, fault: `line 2: the cell "oh" is not a number, in column 3`},
		{name: "money", text: "who,p,q\na,$4,$2\nb,$3,$7\n", with: least, fault: `line 2: the cell "$4"`},
		{name: "thousands", text: "who,p,q\na,\"1,125\",2\nb,3,\"2,000\"\n", with: least, want: "a~p=1125; a~q=2; b~p=3; b~q=2000"},
		{name: "decimal commas and no labels", text: "4,5;2,5\n3,5;7,5\n", with: sides, want: strings.ReplaceAll(bare, ";", ".5;") + ".5"},
		{name: "margins", text: "who,p,q,All\na,4,2,3\nb,3,7,5\nAll,3.5,4.5,4\n", with: least, want: four},
		{name: "a node named Total", text: ",BP,Total\nBP,0,3\nTotal,3,0\n", with: most, want: "BP~Total=3", warning: `"Total" was read as a node`},
		{name: "a row named All", text: ",p,q\nAll,4,2\nb,3,7\nc,9,1\n", with: least, want: "All~p=4; All~q=2; b~p=3; b~q=7; c~p=9; c~q=1", warning: `"All" was read as a node`},
		{name: "a column named Total", text: ",BP,Esso,Total\na,4,2,9\nb,3,7,1\n", with: least, want: "a~BP=4; a~Esso=2; a~Total=9; b~BP=3; b~Esso=7; b~Total=1", warning: `"Total" was read as a node`},
		{name: "Total and a blank diagonal", text: ",BP,Esso,Total\nBP,,2,9\nEsso,2,,5\nTotal,9,5,\n", with: least, want: "BP~Esso=2; BP~Total=9; Esso~Total=5", warning: `"Total" was read as a node`},
		{name: "a sum and a rounded mean", text: ",p,q,Total\na,4,2,6\nb,3,7,10\nMean,4,5,8\n", with: least, want: four},
		{name: "a pivot's weighted means", text: "who,p,q,All\na,4,2,2.4\nb,3,7,6.2\nAll,3.9,2.7,3.1\n", with: least, want: four},
		{name: "supplies", text: ",p,q,Supply\na,4,2,50\nb,3,7,1\n", with: least, want: four},
		{name: "labels on the right", text: "4,1,3,Ann\n2,0,5,Bo\n3,2,2,Cy\n", with: sides, fault: "labels on the right"},
		{name: "labels on the right of more rows", text: "4,1,3,Ann\n2,0,5,Bo\n3,2,2,Cy\n1,6,2,Di\n7,3,3,Ed\n", with: sides, fault: "labels on the right"},
		{name: "labels on the right and above", text: "p,q,r,who\n4,1,3,Ann\n2,0,5,Bo\n3,2,2,Cy\n", with: sides, fault: "labels on the right"},
		{name: "kinds on the right", text: "1,2,5,road\n1,3,9,rail\n2,3,4,road\n", with: most, want: three},
		{name: "bare", text: "4 2\n3 7\n", with: sides, want: bare},
		{name: "bare and symmetric", text: "0 5 9\n5 0 4\n9 4 0\n", with: least, want: three},
		{name: "blank diagonal", text: ",5,9\n5,,4\n9,4,\n", with: least, want: three},
		{name: "R's labels", text: "\"V1\" \"V2\" \"V3\"\n\"1\" 0 5 9\n\"2\" 5 0 4\n\"3\" 9 4 0\n", with: least, want: three},
		{name: "IDs", text: "worker,21,22\n11,4,2\n12,3,7\n", with: least, want: ids},
		{name: "IDs and an empty corner", text: ",21,22\n11,4,2\n12,3,7\n", with: least, want: ids},
		{name: "IDs and no corner", text: "21 22\n11 4 2\n12 3 7\n", with: least, want: ids},
		{name: "an index before the names", text: ",who,p,q\n0,a,4,2\n1,b,3,7\n", with: least, want: four},
		{name: "away from the sheet's corner", text: "Costs,,,\n,,,\n,,p,q\n,a,4,2\n,b,3,7\n", with: least, want: four},
		{name: "a pivot", text: ",km,km\ntask,p,q\nworker,,\na,4,2\nb,3,7\n", with: least, want: four},
		{name: "Markdown", text: "| | p | q |\n|---|---|---|\n| a | 4 | 2 |\n| b | 3 | 7 |\n", with: least, want: four},
		{name: "printed by NumPy", text: "[[ 0  5  9]\n [ 5  0  4]\n [ 9  4  0]]\n", with: least, want: three},
		{name: "a bare triangle", text: "0\n5 0\n9 4 0\n", with: least, want: three},
		{name: "a size", text: "2\n4 2\n3 7\n", with: sides, want: bare},
		{name: "wrapped", text: "2\n4\n2\n3\n7\n", with: sides, want: bare},
		{name: "wrapped and cut", text: "6\n1 2 3 4 5\n6\n1 2 3 4 5\n", with: sides, fault: "11 of the 6 by 6 cells"},
		{name: "a square list", text: "1 2 5\n1 3 9\n2 3 4\n", with: most, want: three, warning: "--format matrix"},
		{name: "points", text: "name,age,income\na,31,52000\nb,45,61000\nc,27,38000\n", with: least, fault: "a table of nodes and their measures"},
		{name: "a misspelt column", text: "user,item,rating\n1,5,3\n2,6,4\n3,5,1\n", with: least, fault: `there is no column "cost"`},
	}
}

func preferenceCases() []readCase {
	least := Settings{Weight: "rank", Minimize: true}
	const ranks = "ann~p=1; ann~q=2; bob~q=1"
	return []readCase{
		{name: "ordinals", text: "person,first choice,second choice\nann,p,q\nbob,q,\n", with: least, want: ranks,
			report: `table of preferences split by commas, weights from "rank", two-mode`},
		{name: "a form", text: "Timestamp,Name,2nd Pick,1st Pick,Remarks\n9:00,ann,q,p,\n9:05,bob,NA,q,none\n", with: least, want: ranks},
		{name: "numbered", text: ",student,pref1,pref2\n0,1,2,1\n1,2,1,\n", want: "person:1~choice:1; person:1~choice:2; person:2~choice:1"},
		{name: "each other", text: "name,choice 1,choice 2\na,b,c\nb,a,\nc,,\n", want: "a~b; a~c"},
		{name: "no header", text: "ann p q\nbob q\n", with: Settings{Format: Preferences, Weight: "rank", Minimize: true}, want: ranks},
		{name: "an edge list", text: "id,first,second\ne1,a,b\ne2,b,c\n", want: abc},
		{name: "scores", text: "who,choice 1,choice 2\nann,p,q\n", with: Settings{Weight: "weight"}, fault: "use --minimize rank"},
		{name: "no name", text: "who,choice 1,choice 2\nann,p,q\n,q,p\n", fault: "line 3: the row has choices, but no name"},
	}
}

func TestCosts(t *testing.T)       { runCases(t, costCases()) }
func TestPreferences(t *testing.T) { runCases(t, preferenceCases()) }

func TestMarginPastTheSample(t *testing.T) {
	text := ",p,q\n"
	for i := range 300 {
		text += fmt.Sprintf("w%d,2,3\n", i)
	}
	for last, nodes := range map[string]int{"Total,600,900": 302, "Total,7,1": 303} {
		f, err := Settings{Weight: "cost", Minimize: true}.Read(t.Context(), strings.NewReader(text+last))
		if err != nil || f.Graph.Order() != nodes {
			t.Errorf("%s: got %v, %v, want %d nodes", last, f, err, nodes)
		}
	}
}

func TestKeyThatRepeatsLate(t *testing.T) {
	text := "id,group,day\n"
	for i := range 1000 {
		text += fmt.Sprintf("n%d,g%d,%d\n", i, i%7, i%5)
	}
	if _, err := Read(strings.NewReader(text)); !strings.Contains(fmt.Sprint(err), "never repeats") {
		t.Errorf("got %v, want a table of nodes", err)
	}
	if f, err := Read(strings.NewReader(text + "n0,g1,1\n")); err != nil || len(f.Report.Warnings) > 0 {
		t.Errorf("got %v, %v, want edges and no warning", f, err)
	}
}

// A matrix of random costs, under any labels, is read right or refused.
func TestRandomCostsAreNeverMisread(t *testing.T) {
	rng := generate.Rand(1)
	const trials = 1500
	refused := 0
	for range trials {
		size := [2]int{2 + rng.IntN(7), 2 + rng.IntN(7)}
		if rng.IntN(2) == 0 {
			size[1] = size[0]
		}
		style := []struct{ corner, row, column string }{
			{}, {",", "%d,", "%d"}, {"worker,", "w%d,", "t%d"}, {"crew,", "10%d,", "20%d"}, {"", "%d,", "V%d"}, {"", "", "%d"}, {"", "w%d,", ""},
		}[rng.IntN(7)]
		scale := []float64{1, 4}[rng.IntN(2)]
		var text, fields []string
		for j := 0; j < size[1] && style.column != ""; j++ {
			fields = append(fields, fmt.Sprintf(style.column, j))
		}
		text = append(text, style.corner+strings.Join(fields, ","))
		total := 0.0
		for i := range size[0] {
			fields = nil
			for range size[1] {
				x := float64(rng.IntN(100)) / scale
				fields, total = append(fields, fmt.Sprint(x)), total+x
			}
			text = append(text, strings.Replace(style.row, "%d", fmt.Sprint(i), 1)+strings.Join(fields, ","))
		}
		f, err := Settings{Weight: "weight", Minimize: true, TwoMode: true}.Read(t.Context(), strings.NewReader(strings.Join(text, "\n")))
		if err != nil {
			refused++
			if !strings.Contains(err.Error(), "--format matrix") {
				t.Errorf("%q: got %v, which does not name the flag", text, err)
			}
			continue
		}
		for _, e := range graph.EdgesOf(f.Graph.Edges()) {
			w, _ := f.Weight(e.From().ID(), e.To().ID())
			total -= w
		}
		if f.Graph.Size() != size[0]*size[1] || total != 0 {
			t.Errorf("%q: got %v", text, f)
		}
	}
	if t.Logf("refused %d of %d", refused, trials); refused > trials/8 {
		t.Error("too many were refused")
	}
}

// Whatever a small table holds, its recorded reading gives its graph again.
func TestRandomTablesReadAgain(t *testing.T) {
	rng := generate.Rand(1)
	words := []string{"", "a", "b", "c", "X", "inf", "-", "Total", "choice 1", "choice 2", "V1", "V2", "[", "]", "[1", "2]", "(a", "#a", "---", `"1,125"`, "0.5", "who"}
	for range 2000 {
		text, width, odd := "", 1+rng.IntN(5), 1+rng.IntN(8)
		for range 1 + rng.IntN(5) {
			fields := make([]string, max(1, width-rng.IntN(6)/4*rng.IntN(3)))
			for i := range fields {
				if fields[i] = fmt.Sprint(rng.IntN(5)); rng.IntN(odd) == 0 {
					fields[i] = words[rng.IntN(len(words))]
				}
			}
			text += strings.Join(fields, ",") + "\n"
		}
		if rng.IntN(2) == 0 {
			text = strings.ReplaceAll(text, ",", " ")
		}
		s := Settings{Format: []Format{"", "", Matrix, Preferences}[rng.IntN(4)], Weight: []string{"", "weight"}[rng.IntN(2)], Minimize: true, TwoMode: rng.IntN(2) == 0}
		s.RunnersUp(t.Context(), strings.NewReader(text))
		f, err := s.Read(t.Context(), strings.NewReader(text))
		if checkOutcome(t, f, err); err != nil {
			continue
		}
		s.Reading = f.Report.Reading
		if again, err := s.Read(t.Context(), strings.NewReader(text)); err != nil || render(again) != render(f) {
			t.Errorf("%q: the reading %+v gives another graph than %q, or the error %v", text, s.Reading, render(f), err)
		}
	}
}
