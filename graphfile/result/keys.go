package result

import (
	"bytes"
	"encoding/json"
	"fmt"
	"reflect"
	"strings"
	"unicode/utf8"
)

// checkKeys refuses valid JSON that two readers could take differently. Package
// encoding/json matches keys in any case and keeps the last of a repeated one, so
// it might verify one list while a user's program reads another.
//
// The text is scanned here because json.Decoder allocates for every name in it.
func checkKeys(text []byte) error {
	s := keyScanner{text: text, fields: make(map[reflect.Type]map[string]reflect.Type)}
	return s.value(reflect.TypeFor[saved]())
}

// keyScanner walks JSON that json.Unmarshal has accepted, which bounds its depth.
type keyScanner struct {
	text   []byte
	at     int
	fields map[reflect.Type]map[string]reflect.Type // of each struct met, by key
}

// next skips spaces and separators, and returns the byte that follows.
func (s *keyScanner) next() byte {
	for c := s.text[s.at]; c <= ' ' || c == ',' || c == ':'; c = s.text[s.at] {
		s.at++
	}
	return s.text[s.at]
}

// value passes over a value that is read into the type t, or ignored if t is nil.
func (s *keyScanner) value(t reflect.Type) error {
	if t != nil && t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	switch s.next() {
	case '{':
		return s.object(t)
	case '[':
		if t != nil && t.Kind() == reflect.Slice {
			t = t.Elem()
		} else {
			t = nil // An array holds no keys of ours, and ignores its surplus.
		}
		for s.at++; s.next() != ']'; {
			if err := s.value(t); err != nil {
				return err
			}
		}
		s.at++
	case '"':
		s.quoted()
	default:
		for s.at < len(s.text) && strings.IndexByte(",]}", s.text[s.at]) < 0 {
			s.at++
		}
	}
	return nil
}

func (s *keyScanner) object(t reflect.Type) error {
	seen := make(map[string]bool)
	for s.at++; s.next() != '}'; {
		key := s.key()
		inner, err := s.typeOf(t, key)
		if seen[key] {
			err = fmt.Errorf("the key %.60q comes twice", key)
		}
		if err != nil {
			return fmt.Errorf("line %d: %w", lineAt(s.text, int64(s.at)), err)
		}
		seen[key] = true
		if err := s.value(inner); err != nil {
			return err
		}
	}
	s.at++
	return nil
}

// quoted passes over a string, and returns it with its quotes.
func (s *keyScanner) quoted() []byte {
	start := s.at
	for s.at++; s.text[s.at] != '"'; s.at++ {
		if s.text[s.at] == '\\' {
			s.at++
		}
	}
	s.at++
	return s.text[start:s.at]
}

// key passes over a string, and returns it as encoding/json reads it.
func (s *keyScanner) key() string {
	quoted := s.quoted()
	if bytes.IndexByte(quoted, '\\') < 0 && utf8.Valid(quoted) {
		return string(quoted[1 : len(quoted)-1])
	}
	var key string
	_ = json.Unmarshal(quoted, &key) // It has been accepted once.
	return key
}

// typeOf returns the type of a key's value in an object of the type t, or nil if
// the key is unknown.
func (s *keyScanner) typeOf(t reflect.Type, key string) (reflect.Type, error) {
	switch {
	case t == nil:
		return nil, nil
	case t.Kind() == reflect.Map:
		return t.Elem(), nil
	case s.fields[t] == nil:
		s.fields[t] = make(map[string]reflect.Type)
		for _, f := range reflect.VisibleFields(t) {
			if name, _, _ := strings.Cut(f.Tag.Get("json"), ","); name != "" {
				s.fields[t][name] = f.Type
			}
		}
	}
	if inner, ok := s.fields[t][key]; ok {
		return inner, nil
	}
	for name := range s.fields[t] {
		if strings.EqualFold(name, key) {
			return nil, fmt.Errorf("the key %q must be spelled %q", key, name)
		}
	}
	return nil, nil
}
