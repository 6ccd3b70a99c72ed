package graphtest

import (
	"context"
	"sync/atomic"
	"testing"
)

// Work returns how often solve looks at its context, which it does after equal amounts of
// work. So a test can compare two inputs without a clock.
func Work(t *testing.T, solve func(context.Context) error) int {
	t.Helper()
	m := &meter{Context: t.Context()}
	if err := solve(m); err != nil {
		t.Fatal(err)
	}
	return int(m.looks.Load())
}

type meter struct {
	context.Context
	looks atomic.Int64
}

func (m *meter) Err() error {
	m.looks.Add(1)
	return nil
}
