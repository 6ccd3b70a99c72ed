// Package heading tells what the name of a column says about it.
package heading

import (
	"slices"
	"strings"
	"unicode"

	"github.com/matchcover/matchcover/graphfile/internal/scan"
)

// The known words. Each pair of roles is written first:second, with / between
// words that mean the same.
const (
	edgeRoles = `source/src:target/tgt/trg/dst/dest/destination/sink from:to origin:destination/dest sender:receiver/recipient`

	// These may also head other columns, or name nodes.
	otherRoles = `start:end/stop parent:child head:tail subject:object follower:followee/followed/following citing:cited
		caller:callee ego:alter winner:loser left:right first:second who:whom home:away/visitor bait:prey predator:prey
		consumer:resource tf/regulator:target/gene pre:post buyer:seller lender:borrower exporter:importer ligand:receptor
		donor:recipient payer:payee reporter:partner mentor:mentee advisor:advisee package:dependency
		quelle/start:ziel von:nach absender:empfänger van:naar bron:doel de:à/vers/para source:cible origine:destination/destinazione
		origen/origem/fuente:destino desde:hasta från:till fra:til źródło:cel откуда:куда источник:цель 起点:终点 源:目标 始点:終点`

	// fillers say how a node is named, and nouns what it is.
	fillers = "id ids name names label node nodes nodeid vertex index idx key code no num number symbol knoten nodo noeud"
	nouns   = `user userid item itemid movie movieid film actor person people author paper article book
		product customer reviewer student course teacher school employee manager worker task job project
		member team player club company director event gene protein interactor drug disease species plant
		pollinator host character hero comic word term document doc tag hashtag page site url domain
		airport station city country account address friend artist song track email ip entity`

	times      = "time timestamp datetime date year yr season"
	properties = times + ` weight value count score rating cost distance length type kind
		relation relationship predicate interaction sign color colour size lat lon lng latitude longitude
		amount price frequency freq duration description comment note`

	// These are what a table of nodes or of points tells of each.
	treatments = "treat treated treatment trt exposed"
	covariates = "age height income salary educ bmi propensity pscore treat treated"
	measures   = properties + " " + covariates + ` sex gender education treatment population pop
		degree width mass area long alt altitude elevation capacity minimum demand priority`
)

// Name is the words and numbers of a column's name, in lower case.
type Name []string

// Of splits a name: "FromNodeId" and "from_node_id" give the same.
func Of(name string) Name {
	const longest = 64
	if len(name) > longest {
		return nil
	}
	var spaced []rune
	previous := ' '
	for _, c := range name {
		switch {
		case !unicode.IsLetter(c) && !unicode.IsDigit(c):
			c = ' '
		case unicode.IsUpper(c) && unicode.IsLower(previous), unicode.IsDigit(c) != unicode.IsDigit(previous):
			spaced = append(spaced, ' ')
		}
		spaced, previous = append(spaced, unicode.ToLower(c)), c
	}
	return strings.Fields(string(spaced))
}

// without returns the words that are in none of the lists, even as plurals, and
// are no mere number or letter.
func (n Name) without(lists ...string) Name {
	return slices.DeleteFunc(slices.Clone(n), func(w string) bool {
		return len(w) == 1 || scan.LeadingDigits(w) > 0 ||
			slices.ContainsFunc(lists, func(list string) bool { return scan.Among(w, list) || scan.Among(strings.TrimSuffix(w, "s"), list) })
	})
}

func (n Name) isOnly(lists ...string) bool {
	return len(n.without()) > 0 && len(n.without(lists...)) == 0
}

// IsKey reports whether n is like "id" or "name".
func (n Name) IsKey() bool { return n.isOnly(fillers) }

// IsNode reports whether n is like "user_id" or "node1".
func (n Name) IsNode() bool { return n.isOnly(fillers, nouns) }

// IsProperty reports whether n is like "weight" or "start_time".
func (n Name) IsProperty() bool { return len(n.without(properties)) < len(n.without()) }

// IsMeasure reports whether n is like "age" or "weight".
func (n Name) IsMeasure() bool { return len(n.without(measures)) < len(n.without()) }

// IsCovariate reports whether n is like "age", which an edge does not have.
func (n Name) IsCovariate() bool { return n.isOnly(covariates) }

// IsTreatment reports whether n is like "treated".
func (n Name) IsTreatment() bool { return n.isOnly(treatments, "is") }

// IsIndex reports whether name is one that pandas or R gives to row numbers.
func IsIndex(name string) bool {
	return name == "" || strings.HasPrefix(name, "Unnamed: ") || scan.Among(name, "level_0 ...1 row.names rowid")
}

// OneThing reports whether two columns give the ID and the name of one thing, as
// "worker_id" and "worker_name" do.
func OneThing(id, name Name) bool {
	const naming = "name names label"
	says := func(n Name, words string) bool { return len(n.without(words)) < len(n.without()) }
	stem := name.without(fillers, "first last full")
	return says(id, fillers) && !says(id, naming) && says(name, naming) && LinkOf(id, name) == None &&
		(len(stem) == 0 || slices.Equal(stem, id.without(fillers)))
}

// IsTime reports whether n is like "year" or "start_time".
func (n Name) IsTime() bool { return len(n.without(times)) < len(n.without()) }

// IsKnown reports whether n has only words that are usual in a header.
func (n Name) IsKnown() bool {
	return n.isOnly(fillers, nouns, properties, "source target from to origin destination sender receiver group")
}

// Link is how surely two names are those of an edge's two ends.
type Link int

// The links, from the weakest.
const (
	None    Link = iota
	Letters      // u and v
	Twins        // part_1 and part_2
	Roles        // winner and loser, or gene_a and gene_b
	Ends         // source and target, or from_id and to_id
)

// LinkOf returns the link from a to b, which differ in one word if they have one.
func LinkOf(a, b Name) Link {
	at := 0
	for at < min(len(a), len(b)) && a[at] == b[at] {
		at++
	}
	if at == len(a) || len(a) != len(b) || !slices.Equal(a[at+1:], b[at+1:]) {
		return None
	}
	rest := slices.Delete(slices.Clone(a), at, at+1)
	numbered := scan.Among(a[at]+":"+b[at], "1:2 0:1 a:b x:y u:v i:j")
	switch {
	case areRoles(a[at], b[at], edgeRoles) && (len(rest) == 0 || rest.IsNode()):
		return Ends
	case areRoles(a[at], b[at], edgeRoles), areRoles(a[at], b[at], otherRoles), numbered && rest.IsNode():
		return Roles
	case numbered && len(rest) > 0:
		return Twins
	case numbered && scan.LeadingDigits(a[at]) == 0:
		return Letters
	}
	return None
}

func areRoles(a, b, roles string) bool {
	if !strings.Contains(roles, a) {
		return false
	}
	for role := range strings.FieldsSeq(roles) {
		first, second, _ := strings.Cut(role, ":")
		if slices.Contains(strings.Split(first, "/"), a) && slices.Contains(strings.Split(second, "/"), b) {
			return true
		}
	}
	return false
}

// MostColumns bounds the columns that are searched for the ends.
const MostColumns = 64

// Best returns the strongest link between any two of the names.
func Best(names []string) (best Link) {
	var split []Name
	for _, name := range names[:min(len(names), MostColumns)] {
		n := Of(name)
		for _, other := range split {
			best = max(best, LinkOf(other, n), LinkOf(n, other))
		}
		split = append(split, n)
	}
	return best
}

// TwoKinds reports whether two columns seem to hold different things, as
// "userId" and "film" do.
func TwoKinds(a, b Name) bool {
	x, y := a.without(fillers), b.without(fillers)
	return len(x) > 0 && len(y) > 0 && !slices.Equal(x, y) && max(LinkOf(a, b), LinkOf(b, a)) == None
}
