package api

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// layers lists the folders at the top. A package imports only from its own
// folder and from later layers.
var layers = [][]string{
	{"cmd"},
	{"plotcover", "graphfile"},
	{"cover"},
	{"decomposition", "bipartitestar"},
	{"compact", "internal"},
}

// place returns the top folder of a package of the module, and its layer or -1.
func place(path string) (folder string, layer int) {
	folder, _, _ = strings.Cut(strings.TrimPrefix(path, module+"/"), "/")
	return folder, slices.IndexFunc(layers, func(l []string) bool { return slices.Contains(l, folder) })
}

func TestImportsPointOneWay(t *testing.T) {
	isDev := func(path string) bool { return strings.HasPrefix(path, module+"/internal/dev/") }
	for _, line := range goList(t, "-f", `{{.ImportPath}} {{join .Imports " "}}`, module+"/...") {
		paths := strings.Fields(line)
		from := paths[0]
		if from == module && len(paths) == 1 || isDev(from) {
			continue
		}
		folder, layer := place(from)
		if layer < 0 {
			t.Errorf("%s is in no layer", from)
		}
		for _, to := range paths[1:] {
			if !strings.HasPrefix(to, module+"/") {
				continue
			}
			toFolder, toLayer := place(to)
			if isDev(to) || toFolder != folder && toLayer <= layer && toLayer != len(layers)-1 {
				t.Errorf("%s must not import %s", from, to)
			}
		}
	}
}

// A fault in a search that a solver shared with its Verify would hide in both.
func TestSolversDoNotSolveWithCheck(t *testing.T) {
	const listFiles = `{{$dir := .Dir}}{{range .GoFiles}}{{$dir}}/{{.}}{{"\n"}}{{end}}`
	files := goList(t, "-deps", "-f", `{{if and .Module .Module.Main}}`+listFiles+`{{end}}`, module+"/cover")
	users := 0
	for _, path := range files {
		source, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if !bytes.Contains(source, []byte(module+`/internal/check"`)) {
			continue
		}
		if users++; !strings.HasPrefix(filepath.Base(path), "verify") {
			t.Errorf("%s imports internal/check, which is only for Verify", path)
		}
	}
	if users == 0 {
		t.Error("no file imports internal/check")
	}
}

func TestOnlyPlotcoverImportsPlot(t *testing.T) {
	for _, pkg := range publicPackages(t) {
		draws := slices.Contains(goList(t, "-deps", pkg.Path()), "gonum.org/v1/plot")
		if draws != (pkg.Name() == "plotcover") {
			t.Errorf("%s depends on gonum/plot: %t", pkg.Name(), draws)
		}
	}
}
