package plotcover

import (
	"context"

	"github.com/matchcover/matchcover/decomposition"
	"github.com/matchcover/matchcover/internal/question"
	"github.com/matchcover/matchcover/internal/reason"
)

// why returns the style of a subtitle, which suits the names in a legend too.
func (s Settings) why() reason.Style { return reason.Brief(s.name) }

// matchingReason says why m is not perfect. It is empty if m need not be maximum.
func (s Settings) matchingReason(ctx context.Context, m *decomposition.Matching) (string, error) {
	if m.IsPerfect() || m.Question().Goal == question.HeaviestMatching {
		return "", nil
	}
	d, err := decomposition.Settings{}.GallaiEdmonds(ctx, m.Graph())
	if err != nil {
		return "", err
	}
	return s.why().OfParts(d), nil
}

// because gives f a subtitle, and returns it.
func (f *Figure) because(reason string) *Figure {
	f.Subtitle = reason
	return f
}
