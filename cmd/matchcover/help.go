package main

import (
	"fmt"
	"runtime/debug"
	"strings"

	"github.com/matchcover/matchcover/internal/examples"
	"github.com/matchcover/matchcover/internal/input"
)

const aboutFiles = `FILE is an edge list, CSV, TSV, labelled matrix, Matrix Market, GraphML, GML, GEXF,
DOT, Pajek, UCINET DL, JSON or graph6 file, plain or in gzip, bzip2 or zip. The format
is told from the content. - is standard input. With --points, it is a table with a row
for each node.
`

func overview() string {
	var b strings.Builder
	b.WriteString("matchcover finds optimal matching covers of networks.\n\nUsage:\n")
	for _, v := range verbs() {
		fmt.Fprintf(&b, "  matchcover %s %s\n      %s\n", v.name, v.operands, v.about)
	}
	b.WriteString("\n" + aboutFiles + "\nExamples:\n")
	for _, v := range verbs() {
		first, _, _ := strings.Cut(v.examples, "\n")
		b.WriteString(first + "\n")
	}
	b.WriteString(`  matchcover cover --example karate --plot karate.png

Run "matchcover VERB --help" for a verb's flags, such as --json, --csv, --plot and
-o, and "matchcover --version" for the version.
`)
	return b.String()
}

func (v verb) help() string {
	const width = 90
	var b strings.Builder
	fmt.Fprintf(&b, "%s\n\nUsage:\n  matchcover %s %s [flags]\n\n%s\nExamples:\n%s\n\nFlags:\n%s\nBuilt-in graphs:\n",
		v.about, v.name, v.operands, aboutFiles, v.examples, new(options).flags(v).FlagUsagesWrapped(width))
	for _, e := range examples.All() {
		fmt.Fprintf(&b, "  %-10s %s\n", e.Name, e.About)
	}
	return b.String()
}

func version() string {
	v := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		v = info.Main.Version
	}
	return fmt.Sprintf("matchcover %s, JSON format %d\n", v, input.JSONVersion)
}
