//go:build linux || darwin

package atomicfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func mode(t *testing.T, path string) fs.FileMode {
	t.Helper()
	info, err := os.Lstat(path)
	must(t, err)
	return info.Mode()
}

func TestPermissions(t *testing.T) {
	defer syscall.Umask(syscall.Umask(0o027))
	path := filepath.Join(t.TempDir(), "f")
	must(t, Write(path, text("x")))
	if got := mode(t, path); got != 0o640 {
		t.Errorf("a new file has mode %v under umask 027", got)
	}
	for _, want := range []fs.FileMode{0o600, 0o666, 0o755} {
		must(t, os.Chmod(path, want))
		must(t, Write(path, text("x")))
		if got := mode(t, path); got != want {
			t.Errorf("mode %v became %v", want, got)
		}
	}
}

func TestReadOnlyFileIsRefused(t *testing.T) {
	if os.Geteuid() == 0 { // Root may write any file.
		const nobody = 65534
		if err := syscall.Seteuid(nobody); err != nil {
			t.Skipf("cannot give up being root: %v", err)
		}
		t.Cleanup(func() { must(t, syscall.Seteuid(0)) })
	}
	path := filepath.Join(t.TempDir(), "f")
	must(t, os.WriteFile(path, []byte("kept"), 0o444))
	if err := Write(path, text("x")); !errors.Is(err, fs.ErrPermission) {
		t.Errorf("got %v, want a permission error", err)
	}
	holds(t, path, "kept", 1)
}

func TestSymbolicLinks(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.MkdirAll("a/b", 0o755))
	must(t, os.Symlink("a/b", "short"))
	must(t, os.Symlink("../target", "a/b/link")) // relative to a/b, not to short
	must(t, os.Symlink("short/link", "first"))
	for _, s := range []string{"dangling", "existing"} {
		must(t, Write("first", text(s)))
		holds(t, "a/target", s, 2)
		if mode(t, "first")&mode(t, "a/b/link")&fs.ModeSymlink == 0 {
			t.Error("a link was replaced")
		}
	}
	must(t, os.Symlink("loop", "loop"))
	if Write("loop", text("x")) == nil {
		t.Error("no error for a loop of links")
	}
}

func TestPipeIsNotReplaced(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pipe")
	must(t, syscall.Mkfifo(path, 0o600))
	r, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	must(t, err)
	defer r.Close()
	must(t, Write(path, text("through")))
	got, err := io.ReadAll(r)
	must(t, err)
	if string(got) != "through" || mode(t, path)&fs.ModeNamedPipe == 0 {
		t.Errorf("read %q from a file of mode %v", got, mode(t, path))
	}
}

// With "-o /dev/stdout > log", log is a regular file that must not be replaced.
func TestDescriptorOfRegularFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "log")
	f, err := os.Create(path)
	must(t, err)
	defer f.Close()
	name := fmt.Sprint("/dev/fd/", f.Fd())

	stdout := os.Stdout
	os.Stdout = f
	err = errors.Join(text("1")(f), Write(name, text("2")), text("3")(f))
	os.Stdout = stdout
	must(t, err)
	must(t, Write(name, text("4")))
	holds(t, path, "1234", 1)
}
