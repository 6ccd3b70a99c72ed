package plotcover

import (
	"bytes"
	"encoding/binary"
	"encoding/xml"
	"errors"
	"image"
	"image/color"
	"image/png"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/opentype"
	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/matchcover/matchcover/internal/dev/generate"
)

func encode(t *testing.T, f *Figure, format Format) []byte {
	t.Helper()
	var buf bytes.Buffer
	if err := f.Encode(&buf, format); err != nil {
		t.Fatal(err)
	}
	return buf.Bytes()
}

// namedStar returns the figure of a star whose nodes have the given names.
func namedStar(t *testing.T, s Settings, names ...string) *Figure {
	s.Label = func(n graph.Node) string { return names[n.ID()] }
	return must(s.Cover(t.Context(), optimal(t, generate.Star(len(names)).Compact())))
}

// through pipes a file through a program, or skips the test if there is none.
func through(t *testing.T, file []byte, tool string, args ...string) []byte {
	t.Helper()
	if _, err := exec.LookPath(tool); err != nil {
		t.Skipf("%s is not installed", tool)
	}
	var complaints bytes.Buffer
	cmd := exec.Command(tool, args...)
	cmd.Stdin, cmd.Stderr = bytes.NewReader(file), &complaints
	out, err := cmd.Output()
	if err != nil || complaints.Len() > 0 {
		t.Fatalf("%s: %v: %s", tool, err, &complaints)
	}
	return out
}

func TestNamesStayText(t *testing.T) {
	names := []string{"<b>&amp;", "a_b$", `(x)[y]{z}`, `\alpha\`, "Ünïcødé", "Αθήνα", "Київ", `"'%d`, "]]>", "{nb}", "a\x00\n\x1b", "\xff"}
	want := append(slices.Clone(names[:10]), `a\x00\n\x1b`, `\xff`, `<title>\a`)
	f := namedStar(t, Settings{}, names...)
	f.Title = "<title>\a"
	t.Run("svg", func(t *testing.T) {
		var texts []string
		for d := xml.NewDecoder(bytes.NewReader(encode(t, f, SVG))); ; {
			token, err := d.Token()
			if err == io.EOF {
				break
			} else if err != nil {
				t.Fatal(err)
			}
			if text, ok := token.(xml.CharData); ok {
				texts = append(texts, string(text))
			}
		}
		for _, name := range want {
			if !slices.Contains(texts, name) {
				t.Errorf("%q is not among %q", name, texts)
			}
		}
	})
	t.Run("pdf", func(t *testing.T) {
		text := string(through(t, encode(t, f, PDF), "pdftotext", "-enc", "UTF-8", "-", "-"))
		for _, name := range want {
			if !slices.Contains(strings.Fields(text), name) {
				t.Errorf("%q is not in %q", name, text)
			}
		}
	})
}

func TestCharactersThatNoFontHas(t *testing.T) {
	f := namedStar(t, Settings{}, "a\u0378", "x") // unassigned in Unicode
	if got := f.Warnings(); len(got) != 1 || !strings.Contains(got[0], "U+0378") {
		t.Errorf("the warnings are %q", got)
	}
	record(f).says(t, "Not shown: 1 fontless character")
	if !bytes.Contains(encode(t, f, SVG), []byte(">a\u0378<")) {
		t.Error("the SVG lost the name")
	}
	for _, f.Width = range []vg.Length{-1, 1, 2 * maxSide} {
		if got := f.Warnings(); got != nil {
			t.Errorf("a page %g wide cannot be saved, but has the warnings %q", f.Width, got)
		}
	}
	if got := namedStar(t, Settings{}, "Αθήνα", "חיפה").Warnings(); got != nil {
		t.Errorf("the warnings are %q", got)
	}
}

func TestOwnFont(t *testing.T) {
	path := filepath.Join(t.TempDir(), "mono.ttf")
	if err := os.WriteFile(path, gomono.TTF, 0o644); err != nil {
		t.Fatal(err)
	}
	for _, s := range []Settings{{FontFile: path}, {Font: must(opentype.Parse(gomono.TTF))}} {
		for name, f := range allFigures(t, s, karate()) {
			svg := string(encode(t, f, SVG))
			if n := strings.Count(svg, "<text"); n == 0 || strings.Count(svg, "Go Mono") != n {
				t.Errorf("%s: not all of %d texts are in the given font", name, n)
			}
		}
	}
	for want, file := range map[string][]byte{"empty": nil, "text": []byte("no font"), "cut": gomono.TTF[:400]} {
		if err := os.WriteFile(path, file, 0o644); err != nil {
			t.Fatal(err)
		}
		if _, err := (Settings{FontFile: path}).Loads(t.Context(), nil); err == nil || !strings.Contains(err.Error(), "cannot use the font") {
			t.Errorf("%s file: got %v", want, err)
		}
	}
}

// A painter is a plotter that draws what it likes.
type painter func(draw.Canvas)

func (p painter) Plot(c draw.Canvas, _ *plot.Plot) { p(c) }

// The vector canvases are our own, so they are held against gonum/plot's rasteriser.
func TestFormatsLookAlike(t *testing.T) {
	style := must(Settings{}.textStyle())
	f := must(Decomposition(optimal(t, karate()).Decomposition()))
	f.Title = "AVAVAVAVAVAVAVAVAVAV To To To\nשלום (x) 東京 [القاهرة]"
	swatch := image.NewGray16(image.Rect(0, 0, 40, 40))
	for i := range len(swatch.Pix) / 2 {
		swatch.Pix[i] = 200
	}
	p := f.Panels[0].Plot
	p.Y.Label.Text = "Turned text"
	xmin, _, ymin, _ := f.Panels[0].Graph.DataRange()
	p.Add(plotter.NewImage(swatch, xmin, ymin, xmin+1, ymin+1), painter(func(c draw.Canvas) {
		var path vg.Path
		path.Move(vg.Point{})
		path.QuadTo(vg.Point{X: 20, Y: 60}, vg.Point{X: 40})
		path.Arc(vg.Point{X: 20}, 20, 0, -2)
		path.Close()
		c.Push()
		c.Translate(c.Center())
		c.Scale(2, 1)
		c.SetColor(color.RGBA{R: 100, A: 128})
		c.Fill(path)
		c.Pop()

		c.SetColor(color.Black)
		face := style.Handler.Cache().Lookup(style.Font, 40)
		c.FillString(face, vg.Point{X: 300, Y: 300}, "AVAVAV")
	}))
	f.DPI = 144
	want := must(png.Decode(bytes.NewReader(encode(t, f, PNG))))
	for format, render := range map[Format][]string{
		PDF: {"pdftoppm", "-png", "-r", "144", "-"},
		SVG: {"rsvg-convert", "-d", "144", "-p", "144"},
	} {
		t.Run(string(format), func(t *testing.T) {
			checkAlike(t, must(png.Decode(bytes.NewReader(through(t, encode(t, f, format), render[0], render[1:]...)))), want)
		})
	}
}

func checkAlike(t *testing.T, got, want image.Image) {
	if got.Bounds() != want.Bounds() {
		t.Fatalf("the page is %v and the PNG %v", got.Bounds(), want.Bounds())
	}
	const block = 24 // pixels; large enough to forgive the two rasterisers their edges
	for y := 0; y+block <= got.Bounds().Dy(); y += block {
		for x := 0; x+block <= got.Bounds().Dx(); x += block {
			sum := 0.0
			for i := range block * block {
				grey := func(m image.Image) float64 {
					return float64(color.GrayModel.Convert(m.At(x+i%block, y+i/block)).(color.Gray).Y)
				}
				sum += grey(got) - grey(want)
			}
			if off := math.Abs(sum) / (block * block); off > 16 {
				t.Errorf("the block at (%d, %d) is %.0f grey levels off", x, y, off)
			}
		}
	}
}

func TestPNGSize(t *testing.T) {
	for _, test := range []struct {
		w, h          vg.Length
		dpi           int
		x, y, perInch int
	}{
		{0, 2 * vg.Inch, 0, 2100, 600, 300},
		{4 * vg.Inch, 3 * vg.Inch, 100, 400, 300, 100},
	} {
		f := must(Cover(optimal(t, generate.Path(2).Compact())))
		f.Width, f.Height, f.DPI = test.w, test.h, test.dpi
		file := encode(t, f, PNG)
		if got := must(png.Decode(bytes.NewReader(file))).Bounds().Size(); got != image.Pt(test.x, test.y) {
			t.Errorf("%v: %v pixels", test, got)
		}
		_, chunk, _ := bytes.Cut(file, []byte("pHYs"))
		if got := math.Round(float64(binary.BigEndian.Uint32(chunk)) * 0.0254); int(got) != test.perInch {
			t.Errorf("%v: the file says %v DPI", test, got)
		}
	}
}

func TestSameGraphSameBytes(t *testing.T) {
	reordered := simple.NewUndirectedGraph()
	for _, e := range slices.Backward(graph.EdgesOf(karate().Edges())) {
		reordered.SetEdge(e.ReversedEdge())
	}
	others := allFigures(t, Settings{}, reordered)
	for name, f := range allFigures(t, Settings{}, karate()) {
		f.DPI, others[name].DPI = 50, 50
		for _, format := range []Format{PNG, SVG, PDF} {
			first := encode(t, f, format)
			if !bytes.Equal(first, encode(t, f, format)) || !bytes.Equal(first, encode(t, others[name], format)) {
				t.Errorf("%s differs from run to run as %s", name, format)
			}
			if format == PDF && !bytes.Contains(first, []byte("/CreationDate (D:1970")) {
				t.Errorf("%s has the time in it", name)
			}
		}
	}
}

func TestSaveChoosesTheFormat(t *testing.T) {
	figures := allFigures(t, Settings{}, simple.NewUndirectedGraph())
	figures["zero"] = new(Figure)
	for _, f := range figures {
		f.DPI = 50
		for name, magic := range map[string]string{"a.png": "\x89PNG", "a.b.SVG": "<?xml", "a.pdf": "%PDF"} {
			path := filepath.Join(t.TempDir(), name)
			if err := f.Save(path); err != nil {
				t.Fatal(err)
			}
			if got := must(os.ReadFile(path)); !bytes.HasPrefix(got, []byte(magic)) || bytes.Contains(got, []byte("NaN")) {
				t.Errorf("%s holds %.200q", name, got)
			}
		}
	}
}

func TestFailedSaveKeepsTheFile(t *testing.T) {
	for _, test := range []struct {
		file, want string
		figure     Figure
	}{
		{"old.jpg", "must end in .png, .svg or .pdf", Figure{}},
		{"png", "must end in", Figure{}},
		{"old.svg", "cannot draw a page of -1", Figure{Width: -1}},
		{"old.pdf", "NaN", Figure{Height: vg.Length(math.NaN())}},
		{"old.pdf", "no room", Figure{Width: 7, Height: 5}},
		{"old.png", "-3 DPI", Figure{DPI: -3}},
		{"old.png", "pixels", Figure{DPI: 1 << 20}},
	} {
		path := filepath.Join(t.TempDir(), test.file)
		if err := os.WriteFile(path, []byte("kept"), 0o644); err != nil {
			t.Fatal(err)
		}
		if err := test.figure.Save(path); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("got %v, want %q", err, test.want)
		}
		if got := must(os.ReadFile(path)); string(got) != "kept" {
			t.Errorf("after %q the file holds %.20q", test.want, got)
		}
	}
}

func TestEncodeErrors(t *testing.T) {
	r, w := io.Pipe()
	r.Close()
	for _, format := range []Format{PNG, SVG, PDF} {
		if err := new(Figure).Encode(w, format); !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("%s: got %v, want the writer's error", format, err)
		}
	}
	if err := new(Figure).Encode(io.Discard, "eps"); err == nil || !strings.Contains(err.Error(), `"eps"`) {
		t.Errorf("got %v", err)
	}
}
