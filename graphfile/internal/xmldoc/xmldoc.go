// Package xmldoc walks an XML document as a stream, within the limits on
// nesting and length.
package xmldoc

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"github.com/matchcover/matchcover/graphfile/internal/fault"
	"github.com/matchcover/matchcover/graphfile/internal/scan"
	"github.com/matchcover/matchcover/graphfile/internal/sink"
)

// Reader reads the elements of a document.
type Reader struct {
	src        *scan.Source
	limits     scan.Limits
	in         *input
	decoder    *xml.Decoder
	space      string // the root's namespace
	depth      int
	declared   int // the bytes in all schemas
	hasDoctype bool
}

// Element is the start of an element. Whoever gets one must read on to its
// end, with Children, Text or Skip.
type Element xml.StartElement

// Lookup returns the value of an attribute that is in no namespace.
func (e Element) Lookup(name string) (value string, ok bool) {
	for _, a := range e.Attr {
		if a.Name == (xml.Name{Local: name}) {
			return a.Value, true
		}
	}
	return "", false
}

// Get is like Lookup, and returns "" for an absent attribute.
func (e Element) Get(name string) string {
	value, _ := e.Lookup(name)
	return value
}

// New returns a reader at the start of a document.
func New(src *scan.Source, limits scan.Limits) *Reader {
	in := &input{src: src}
	return &Reader{src: src, limits: limits, in: in, decoder: in.decoder()}
}

// Document reads a whole document, whose root has the given name. It calls
// graph for the first <graph> in the root, and other for all other elements.
func (r *Reader) Document(root string, s *sink.Sink, graph, other func(Element) error) error {
	roots, graphs := 0, 0
	err := r.Children(func(e Element) error {
		if roots++; roots > 1 {
			return r.Errorf("the file goes on after </%s>", root)
		}
		if e.Name.Local != root {
			return r.Errorf("expected <%s>, found the element %s", root, fault.Quote(e.Name.Local))
		}
		r.space = e.Name.Space
		return r.Children(func(e Element) error {
			if r.Kind(e) != "graph" {
				return other(e)
			}
			if graphs++; graphs == 1 {
				return graph(e)
			} else if graphs == 2 {
				s.WarnOfMoreGraphs(r.src.Line)
			}
			return r.Skip(e)
		})
	})
	switch {
	case err != nil:
		return err
	case roots == 0:
		return r.Errorf("the file ends with no <%s> element", root)
	case graphs == 0:
		return r.Errorf("the file has no <graph> element")
	}
	return nil
}

// Kind returns the name of an element of the format, or "" for a foreign one.
func (r *Reader) Kind(e Element) string {
	if s := e.Name.Space; s != r.space && s != "" && !strings.HasPrefix(s, "http://graphml.graphdrawing.org/xmlns") {
		return ""
	}
	return e.Name.Local
}

// Line returns the line that the reader has reached.
func (r *Reader) Line() int { return r.src.Line }

// Errorf returns an error in that line.
func (r *Reader) Errorf(format string, args ...any) error {
	return fault.At(r.src.Line, format, args...)
}

// Skip reads to the end of the open element.
func (r *Reader) Skip(Element) error { return r.Children(r.Skip) }

// Children reads to the end of the open element, or of the document, and calls
// child to read each element inside.
func (r *Reader) Children(child func(Element) error) error { return r.read(nil, child) }

// Text is like Children, and also returns the element's own text.
func (r *Reader) Text(child func(Element) error) (text []byte, err error) {
	err = r.read(&text, child)
	return text, err
}

func (r *Reader) read(text *[]byte, child func(Element) error) error {
	if r.depth > r.limits.Depth {
		return fault.On(r.src.Line, fault.OverLimit(r.limits.Depth, "levels of nesting"))
	}
	r.depth++
	defer func() { r.depth-- }()
	for {
		r.in.inToken = 0
		token, err := r.decoder.Token()
		if err != nil {
			return r.explain(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			if err := child(Element(token)); err != nil {
				return err
			}
		case xml.EndElement:
			return nil
		case xml.Directive:
			r.declareEntities(token)
		case xml.CharData:
			if text != nil {
				if *text = append(*text, token...); len(*text) > r.limits.LineBytes {
					return fault.On(r.src.Line, fault.OverLimit(r.limits.LineBytes, "bytes in a name or string"))
				}
			}
		}
	}
}

// explain puts the decoder's error in a user's words. The decoder gives io.EOF
// only outside every element, where it is no fault.
func (r *Reader) explain(err error) error {
	var syntax *xml.SyntaxError
	switch {
	case err == io.EOF:
		return nil
	case !errors.As(err, &syntax):
		return r.Errorf("bad XML: %s", fault.Quote(err.Error()))
	case strings.HasPrefix(syntax.Msg, "unexpected EOF"):
		return r.Errorf("the file is cut short: its XML elements are not closed")
	case r.hasDoctype && strings.HasPrefix(syntax.Msg, "invalid character entity") && strings.HasSuffix(syntax.Msg, ";"):
		return r.Errorf("the DOCTYPE does not give the entity %s as plain text of at most %d bytes: write out what it stands for",
			fault.Quote(strings.TrimPrefix(syntax.Msg, "invalid character entity ")), longestEntity)
	}
	return r.Errorf("bad XML: %.100q", syntax.Msg)
}

// input feeds a decoder byte by byte, so that the source's line is the
// decoder's, and bounds the token that the decoder buffers.
type input struct {
	src       *scan.Source
	inToken   int
	perEntity int // the most bytes that an entity of the DOCTYPE adds
}

// decoder returns one that starts after any declaration. The text is UTF-8 by
// now, whatever that says.
func (in *input) decoder() *xml.Decoder {
	in.src.SkipSpace()
	head, _ := in.src.Head()
	in.src.Accept(string(scan.XMLDeclaration(head)))
	d := xml.NewDecoder(in)
	d.Entity = xml.HTMLEntity
	return d
}

func (in *input) ReadByte() (byte, error) {
	if in.inToken++; in.inToken > in.src.MaxLine {
		in.src.Fail(in.src.Line, fault.OverLimit(in.src.MaxLine, "bytes in an XML tag or text"))
	}
	c, err := in.src.ReadByte()
	if c == '&' {
		in.inToken += in.perEntity
	}
	return c, err
}

// Read makes in an io.Reader, though the decoder calls only ReadByte.
func (in *input) Read([]byte) (int, error) { return 0, errors.ErrUnsupported }

// Root returns the name of the first element of text, and whether text starts
// as XML does.
func Root(text []byte) (name string, isXML bool) {
	if len(text) == 0 || text[0] != '<' {
		return "", false
	}
	declaration := len(scan.XMLDeclaration(text))
	isXML = declaration > 0
	d := (&input{src: scan.Of(text)}).decoder()
	d.Strict = false
	for {
		token, err := d.RawToken()
		if err != nil {
			return "", isXML || scan.HasPrefix(string(text), "<graphml", "<gexf", "<?xml")
		}
		switch token := token.(type) {
		case xml.StartElement:
			// Names in an edge list may look like tags, or have markup around text.
			rest := scan.Trim(text[declaration+int(d.InputOffset()):])
			opensTree := bytes.HasPrefix(rest, []byte("<")) && bytes.Contains(text, []byte("</"))
			return token.Name.Local, isXML || opensTree || len(token.Attr) > 0
		case xml.Directive, xml.Comment:
			isXML = true
		}
	}
}
