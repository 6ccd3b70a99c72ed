package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"syscall"

	"github.com/matchcover/matchcover/internal/text"
)

// The exit codes. The last two are what a shell reports for SIGINT and SIGPIPE.
const (
	exitOK          = 0
	exitFailure     = 1 // bad input, a false result or a failed write
	exitUsage       = 2
	exitInterrupted = 130
	exitClosedPipe  = 141
)

// Ctrl-C keeps its default action, which ends the process at once, except
// while writeFile has a temporary file to remove.
func main() {
	os.Exit(run(context.Background(), os.Args[1:], console{os.Stdin, os.Stdout, os.Stderr}))
}

// console holds the standard streams.
type console struct {
	in       io.Reader
	out, err io.Writer
}

// note writes one line to standard error.
func (c console) note(format string, args ...any) {
	fmt.Fprintln(c.err, "matchcover:", text.Visible(fmt.Sprintf(format, args...)))
}

// usageError is a fault in the arguments.
type usageError string

func (e usageError) Error() string { return string(e) }

func usagef(format string, args ...any) error { return usageError(fmt.Sprintf(format, args...)) }

// run is the whole command. It returns the exit code.
func run(ctx context.Context, args []string, c console) int {
	if len(args) == 0 {
		fmt.Fprint(c.err, overview())
		return exitUsage
	}
	err := dispatch(ctx, args, c)
	switch {
	case err == nil:
		return exitOK
	case errors.Is(err, context.Canceled):
		return exitInterrupted
	case isClosedPipe(err):
		return exitClosedPipe
	}
	c.note("%v", err)
	if errors.As(err, new(usageError)) {
		return exitUsage
	}
	return exitFailure
}

func dispatch(ctx context.Context, args []string, c console) error {
	name, args := args[0], args[1:]
	switch name {
	case "--version", "version":
		return c.print(version())
	case "--help", "-h", "help":
		if len(args) == 0 {
			return c.print(overview())
		}
		name, args = args[0], []string{"--help"}
	}
	v, ok := findVerb(name)
	if !ok {
		return usagef("%q is no verb: start with cover, decompose, match, balance, assign or verify, or see matchcover --help", name)
	}
	o, err := parseOptions(v, args)
	switch {
	case err != nil:
		return err
	case o.help:
		return c.print(v.help())
	case o.version:
		return c.print(version())
	}
	j := &job{console: c, options: o, progress: newProgress(c.err)}
	defer j.progress.clear()
	if v.solve == nil {
		return j.verify(ctx)
	}
	return j.answer(ctx, v)
}

func (c console) print(text string) error {
	_, err := io.WriteString(c.out, text)
	return err
}

func isClosedPipe(err error) bool {
	const brokenPipe, noData = syscall.Errno(109), syscall.Errno(232) // on Windows
	return errors.Is(err, syscall.EPIPE) || runtime.GOOS == "windows" && (errors.Is(err, brokenPipe) || errors.Is(err, noData))
}
