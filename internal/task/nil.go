package task

import (
	"context"
	"errors"
	"fmt"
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

// NotNil returns the receiver of a result's method. If that is nil, it panics with
// the likely cause, in place of a bare nil dereference.
func NotNil[T any](result *T) *T {
	if result == nil {
		panic(fmt.Sprintf("matchcover: the %T is nil: check the error that came with it", result))
	}
	return result
}
