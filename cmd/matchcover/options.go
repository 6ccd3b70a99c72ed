package main

import (
	"cmp"
	"io"
	"slices"

	"github.com/spf13/pflag"

	"github.com/matchcover/matchcover/internal/examples"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/text"
)

// options holds the arguments after the verb.
type options struct {
	file    string // the graph's, or empty with an example
	result  string // the file to verify
	example string
	reading readingFlags

	centers      int
	limits       limitFlags
	paper, trace bool
	costFlags
	blocks, edges bool
	coverFlags
	tieFlags

	json, csv  bool
	tabs       bool         // the table has tabs for commas
	writeGraph resultWriter // nil unless the output is the whole graph
	output     string       // empty for standard output
	positions  string       // two attributes of the nodes
	figureFlags

	help, version bool
}

func (o *options) flags(v verb) *pflag.FlagSet {
	f := pflag.NewFlagSet(v.name, pflag.ContinueOnError)
	f.SetOutput(io.Discard)
	f.SortFlags = false
	if v.hasCenters {
		f.IntVar(&o.centers, "centers", 0, "the column that holds the centers, `1|2`; implies --two-mode. With --sides it is the side, by default 1")
	}
	if v.hasCenters || v.name == verifyVerb {
		o.limits.define(f)
	}
	if v.name == coverVerb {
		o.coverFlags.define(f)
	}
	if v.name == decomposeVerb {
		f.BoolVar(&o.blocks, "blocks", false, "add the block triangular form and a least vertex cover; implies --two-mode, and --figure matrix unless you name another")
		f.BoolVar(&o.edges, "edges", false, "tell which edges are in every maximum matching, in some, or in none")
	}
	o.costFlags.define(f, v)
	if v.solve != nil && v.name != decomposeVerb {
		o.tieFlags.define(f)
	}
	f.StringVar(&o.example, "example", "", "use the built-in graph `NAME` in place of a file")
	if v.solve != nil {
		f.BoolVar(&o.json, "json", false, "give the whole result as JSON")
		f.BoolVar(&o.csv, "csv", false, "give the result as a table for a data frame")
		f.StringVarP(&o.output, "output", "o", "", "write to `FILE`, whole or not at all; the name chooses the form: .json, .csv, .tsv, or for the whole graph .graphml, .gexf or .dot")
		o.figureFlags.define(f, v)
		f.StringVar(&o.positions, "positions", "", "place the nodes by their attributes `X,Y`, from the file or from --nodes")
	}
	if v.hasPaper {
		f.BoolVar(&o.paper, "paper", false, "use the paper's method, one switching path a round; stars below the largest may be uneven")
		f.BoolVar(&o.trace, "trace", false, "print each switching path; implies --paper")
	}
	o.reading.define(f)
	if v.name == coverVerb {
		f.Lookup("minimize").Usage += "; the rounds come first, so for the least cost of all add --cheapest"
	}
	f.BoolVarP(&o.help, "help", "h", false, "show this help")
	f.BoolVar(&o.version, "version", false, "show the version")
	return f
}

func parseOptions(v verb, args []string) (*options, error) {
	o := new(options)
	f := o.flags(v)
	if err := f.Parse(args); err != nil {
		return nil, usagef("%v; see matchcover %s --help", err, v.name)
	}
	if o.help || o.version {
		return o, nil
	}
	var empty error
	f.Visit(func(flag *pflag.Flag) {
		if flag.Value.String() == "" && flag.Name != "title" && flag.Name != "subtitle" {
			empty = usagef("--%s needs a value", flag.Name)
		}
	})
	if empty != nil {
		return nil, empty
	}
	if err := o.takeOperands(v, f.Args()); err != nil {
		return nil, err
	}
	o.reading.TwoMode = o.reading.TwoMode || v.hasCenters || o.blocks
	if _, err := o.reading.settings(); err != nil && (v.name != verifyVerb || o.reading.standAlone()) {
		return nil, usageError(err.Error())
	}
	if o.reading.Sides != "" && !f.Changed("centers") {
		o.centers = 1 // the controls, so that each treated unit has a demand
	}
	if v.hasCenters && o.centers != 1 && o.centers != 2 {
		return nil, usagef("%s needs --centers 1 or --centers 2: the column whose nodes take the load", v.name)
	}
	o.paper = o.paper || o.trace
	if o.paper && !o.limits.areDefaults(question.Balance) {
		return nil, usagef("the paper's method has no limits: leave out --paper and --trace, or the limits")
	}
	err := cmp.Or(o.checkTies(), o.checkWeights(), o.costFlags.check(), o.chooseOutput(), o.checkCover(f), o.checkPositions(), o.chooseFigure(f, v))
	o.reading.attributes = o.label != "" || o.color != "" || o.positions != "" || o.priorityIsAttribute() || o.carriesAttributes()
	o.reading.edgeAttributes = o.writeGraph != nil
	return o, err
}

// checkWeights refuses the flags that need weights, or cannot have them.
func (o *options) checkWeights() error {
	switch weighted := o.reading.Maximize != "" || o.reading.Minimize != ""; {
	case o.reading.Points != "" && o.paper:
		return usagef("the paper's method has no distances: leave out --paper and --trace, or --points")
	case o.reading.Points != "" && o.anySize && o.unmatched.value == nil:
		return usagef("with --any-size no pairs at all have the least total distance: leave it out, or use --caliper or --unmatched")
	case o.anySize && !weighted:
		return usagef("--any-size needs --maximize or --minimize: without weights, the most pairs are best")
	case o.paper && weighted:
		return usagef("the paper's method has no weights: leave out --paper and --trace, or --maximize and --minimize")
	}
	return nil
}

func (o *options) takeOperands(v verb, args []string) error {
	var operands []*string
	if o.example == "" {
		operands = append(operands, &o.file)
	} else if _, ok := examples.Find(o.example); !ok {
		return usagef("there is no example %q: choose %s", o.example, text.Or(examples.Names()))
	}
	if v.name == verifyVerb {
		operands = append(operands, &o.result)
	}
	switch {
	case len(args) > len(operands) && o.example != "":
		return usagef("give a file or --example, not both")
	case len(args) > len(operands):
		return usagef("%q is one argument too many: the form is matchcover %s %s", args[len(operands)], v.name, v.operands)
	case slices.Contains(args, ""):
		return usagef("a file's name is empty")
	case len(args) < len(operands) && v.name == verifyVerb:
		return usagef("give a graph and a result, as in matchcover verify edges.csv cover.json")
	case len(args) < len(operands):
		return usagef("give a file, as in matchcover %s edges.csv, or - for standard input, or --example with %s",
			v.name, text.Or(examples.Names()))
	}
	for i, operand := range operands {
		*operand = args[i]
	}
	if o.file == "-" && o.result == "-" {
		return usagef("only one of the graph and the result can be standard input")
	}
	return nil
}
