package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"syscall"
	"time"

	"github.com/matchcover/matchcover/internal/atomicfile"
)

// checkDestinations refuses, before any work, a file that would overwrite the
// input or that has no folder to go in.
func (j *job) checkDestinations() error {
	source := statOrNil(j.file)
	if f, ok := j.in.(*os.File); ok && j.file == "-" {
		source, _ = f.Stat()
	}
	inputs := []fs.FileInfo{source, statOrNil(j.reading.nodeTable), statOrNil(j.priority)}
	for _, l := range j.limits {
		inputs = append(inputs, statOrNil(l.file))
	}
	for _, path := range []string{j.output, j.plot} {
		if path == "" {
			continue
		}
		isPath := func(input fs.FileInfo) bool { return isSameFile(input, statOrNil(path)) }
		isNext := path == j.output && j.json // Only the next result may replace the previous one.
		if slices.ContainsFunc(inputs, isPath) || !isNext && isPath(statOrNil(j.previous)) {
			return usagef("%s is the input, and will not be overwritten: choose another name", path)
		}
		if _, err := os.Stat(filepath.Dir(path)); errors.Is(err, fs.ErrNotExist) {
			return fmt.Errorf("%s: its folder does not exist", path)
		}
	}
	if isSameFile(statOrNil(j.output), statOrNil(j.plot)) {
		return usagef("%s and %s are one file: choose another name", j.output, j.plot)
	}
	return nil
}

func statOrNil(path string) fs.FileInfo {
	info, _ := os.Stat(path)
	return info
}

func isSameFile(a, b fs.FileInfo) bool {
	return a != nil && b != nil && a.Mode().IsRegular() && os.SameFile(a, b)
}

// writeFile writes a file whole or not at all. An interrupt makes the writing
// fail, so that the temporary file is removed before the process ends.
func writeFile(ctx context.Context, path string, write func(io.Writer) error) error {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	done := make(chan error, 1)
	go func() {
		done <- atomicfile.Write(path, func(w io.Writer) error { return write(interruptible{ctx, w}) })
	}()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
	}
	// A write to a named pipe may block for ever, and leaves nothing behind.
	patience := 5 * time.Second
	if info := statOrNil(path); info != nil && !info.Mode().IsRegular() {
		patience = 0
	}
	select {
	case <-done:
	case <-time.After(patience):
	}
	return ctx.Err()
}

// interruptible is a writer that fails once its context is cancelled.
type interruptible struct {
	ctx context.Context
	w   io.Writer
}

func (i interruptible) Write(p []byte) (int, error) {
	if err := i.ctx.Err(); err != nil {
		return 0, err
	}
	return i.w.Write(p)
}
