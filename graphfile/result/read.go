package result

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"reflect"
	"slices"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/matchcover/matchcover/graphfile"
	"github.com/matchcover/matchcover/internal/input"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/task"
)

// Saved is a result that was read from JSON, and is yet to be verified. Change
// its Question to hold it to other limits or weights than it records.
type Saved struct {
	Kind string // "cover", "decompose", "match", "balance" or "assign"
	Question

	// Caliper is the most that a pair may cost, as in the solvers' Settings.
	Caliper *float64

	keys *saved
	kind kind
}

var errNotRead = errors.New("result: the saved result is nil or empty: get one from ReadJSON")

// saved holds the keys of a result. A nil field is an absent key.
type saved struct {
	FormatVersion *int               `json:"format_version"`
	Kind          string             `json:"kind"`
	ReadWith      Flags              `json:"read_with"`
	ReadAs        *graphfile.Reading `json:"read_as"`
	Nodes         *int               `json:"nodes"`
	Edges         *int64             `json:"edges"`
	Weight        json.Number        `json:"weight"` // empty if absent
	Caliper       *float64           `json:"caliper"`
	Changes       *savedChanges      `json:"changes"`

	savedSize
	savedCover
	savedDecomposition
	savedMatch
	savedStars
}

// requirement is a key that a result must have, and whether it has it.
type requirement struct {
	key string
	met bool
}

// kind is one kind of saved result.
type kind struct {
	name     string
	goal     question.Goal
	keys     []requirement
	optional []requirement // other keys that its check looks at

	// check gives any fault to the checker, and returns what is proved if
	// there is none.
	check func(*checker) string
}

func (s *saved) kinds() []kind {
	return []kind{s.asCover(), s.asDecomposition(), s.asMatch(), s.asStars()}
}

// ReadJSON reads what [Result.WriteJSON] or the command wrote, in this release or
// an earlier one, as UTF-8 or UTF-16. It is an error if a key of the result's kind
// is missing, or one of another kind is present. So is a key that comes twice in
// one object, or differs from a known one only in case. Unknown keys are ignored.
func ReadJSON(r io.Reader) (*Saved, error) {
	if task.IsNil(r) {
		return nil, errors.New("result: the reader is nil")
	}
	// PowerShell saves a command's output as UTF-16.
	text, err := io.ReadAll(transform.NewReader(r, unicode.BOMOverride(transform.Nop)))
	if err != nil {
		return nil, err
	}
	s := new(saved)
	err = json.Unmarshal(text, s)
	if s.FormatVersion != nil && *s.FormatVersion > input.JSONVersion {
		return nil, fmt.Errorf("its format_version is %d, and this matchcover knows only %d: use a newer one", *s.FormatVersion, input.JSONVersion)
	}
	if err != nil {
		return nil, explainJSON(text, err)
	}
	if err := checkKeys(text); err != nil {
		return nil, err
	}
	k, err := s.findKind()
	if err != nil {
		return nil, err
	}
	common := []requirement{
		{"format_version", s.FormatVersion != nil && *s.FormatVersion > 0}, {"nodes", s.Nodes != nil}, {"edges", s.Edges != nil},
	}
	for _, r := range append(common, k.keys...) {
		if !r.met {
			return nil, fmt.Errorf("the key %q is missing or has no valid value", r.key)
		}
	}
	if _, err := s.ReadWith.Settings(); err != nil {
		return nil, fmt.Errorf("read_with: %w", err)
	}
	q := Question{ReadWith: s.ReadWith, ReadAs: s.ReadAs}
	if q.Limits, err = readLimits(s.Limits); err != nil {
		return nil, err
	}
	if s.CentersColumn != nil {
		q.CentersColumn = *s.CentersColumn
	}
	q.ReadWith.TwoMode = q.ReadWith.TwoMode || q.CentersColumn != 0 || s.Blocks != nil && !s.RowsFirst
	return &Saved{k.name, q, s.Caliper, s, k}, nil
}

// present returns the keys of k that the result has.
func (k kind) present() (keys []string) {
	for _, r := range slices.Concat(k.keys, k.optional) {
		if r.met && !slices.Contains(keys, r.key) {
			keys = append(keys, r.key)
		}
	}
	return keys
}

// findKind tells the kind from the keys, so that a result from another program
// needs only those, and no key of another kind goes unchecked. Kinds share some
// keys, so it takes the one that has the most.
func (s *saved) findKind() (kind, error) {
	kinds := s.kinds()
	found := kinds[0]
	for _, k := range kinds {
		if more := len(k.present()) - len(found.present()); more > 0 || more == 0 && k.name == s.Kind {
			found = k
		}
	}
	if found.present() == nil && found.name != s.Kind {
		return kind{}, errors.New("this is no result of any verb")
	}
	for _, k := range kinds {
		for _, key := range k.present() {
			if !slices.Contains(found.present(), key) {
				return kind{}, fmt.Errorf("it mixes the keys of %s and %s", found.name, k.name)
			}
		}
	}
	if s.Kind != "" && s.Kind != found.name {
		return kind{}, fmt.Errorf("its kind is %q, but its keys are those of %s", s.Kind, found.name)
	}
	return found, nil
}

// lineAt returns the number of the line that holds the byte before an offset.
func lineAt(text []byte, offset int64) int {
	return 1 + bytes.Count(text[:max(offset-1, 0)], []byte{'\n'})
}

func explainJSON(text []byte, err error) error {
	var syntax *json.SyntaxError
	var mismatch *json.UnmarshalTypeError
	switch {
	case errors.As(err, &syntax):
		return fmt.Errorf("line %d: this is not the JSON of a result: %w", lineAt(text, syntax.Offset), err)
	case errors.As(err, &mismatch):
		want, ok := map[reflect.Kind]string{
			reflect.Int: "a whole number", reflect.Int64: "a whole number of 64 bits", reflect.Float64: "a number",
			reflect.String: "a string", reflect.Slice: "a list", reflect.Bool: "true or false",
		}[mismatch.Type.Kind()]
		if mismatch.Type == reflect.TypeFor[json.Number]() {
			want = "a number"
		} else if !ok {
			want = "an object"
		}
		return fmt.Errorf("line %d: expected %s, found a JSON %s", lineAt(text, mismatch.Offset), want, mismatch.Value)
	}
	return fmt.Errorf("this is not the JSON of a result: %w", err)
}
