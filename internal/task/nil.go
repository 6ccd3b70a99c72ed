package task

import (
	"context"
	"errors"
	"reflect"
)

// IsNil reports whether an interface is nil, or holds a nil pointer.
func IsNil[T any](v T) bool {
	value := reflect.ValueOf(v)
	return !value.IsValid() || value.Kind() == reflect.Pointer && value.IsNil()
}

// Check returns the context's error, or one that says that the context is nil.
// Every exported function that takes a context calls it before any other use.
func Check(ctx context.Context) error {
	if IsNil(ctx) {
		return errors.New("matchcover: the context is nil: use context.Background()")
	}
	return ctx.Err()
}
