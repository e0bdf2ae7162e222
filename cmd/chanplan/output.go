package main

import (
	"bufio"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/chanplan/chanplan/internal/durable"
	"github.com/chanplan/chanplan/internal/fault"
)

// isStdout reports whether an --out flag means standard output.
func isStdout(path string) bool { return path == "" || path == "-" }

// checkWritable fails now, so that no solve is lost to a mistyped --out.
func checkWritable(path string) error {
	if isStdout(path) || isStream(path) {
		return nil
	}
	temp, _, err := createBeside(path)
	if err != nil {
		return cannotWrite(path, err)
	}
	return errors.Join(temp.Close(), os.Remove(temp.Name()))
}

// checkNotInput keeps a mistyped --out from replacing a file that is read.
func checkNotInput(out string, inputs ...string) error {
	for _, input := range inputs {
		if !isStdout(out) && !isStream(out) && isSameFile(out, input) {
			return fault.Invalid("cannot write %s: it is one of the input's files", out)
		}
	}
	return nil
}

func isSameFile(path, other string) bool {
	info, err := os.Stat(path)
	otherInfo, otherErr := os.Stat(other)
	return err == nil && otherErr == nil && os.SameFile(info, otherInfo)
}

// writeTo writes to standard output or replaces the file at path in one step,
// so that a failure leaves what was there.
func (c *console) writeTo(path string, write func(io.Writer) error) error {
	switch {
	case isStdout(path):
		return writeBuffered(c.stdout, write)
	case isStream(path):
		stream, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err == nil {
			err = errors.Join(writeBuffered(stream, write), stream.Close())
		}
		return cannotWrite(path, err)
	}
	temp, target, err := createBeside(path)
	if err != nil {
		return cannotWrite(path, err)
	}
	defer os.Remove(temp.Name()) // finds nothing once it is renamed
	if err := errors.Join(writeBuffered(temp, write), temp.Sync(), temp.Close()); err != nil {
		return cannotWrite(path, err)
	}
	return cannotWrite(path, durable.Rename(temp.Name(), target))
}

func writeBuffered(w io.Writer, write func(io.Writer) error) error {
	buffer := bufio.NewWriter(w)
	if err := write(buffer); err != nil {
		return err
	}
	return buffer.Flush()
}

// isStream reports a device or a pipe, which is written and never replaced.
func isStream(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir() && !info.Mode().IsRegular()
}

// createBeside makes a temporary file that can be renamed to target, which is
// path with links followed. It takes over the permissions of a file there.
func createBeside(path string) (temp *os.File, target string, err error) {
	if target, err = filepath.EvalSymlinks(path); err != nil {
		target = path
	}
	mode := fs.FileMode(0o666)
	if info, err := os.Stat(target); err == nil {
		// Opening it refuses a folder, and a file that is write-protected.
		existing, err := os.OpenFile(target, os.O_WRONLY, 0)
		if err != nil {
			return nil, "", err
		}
		existing.Close()
		mode = info.Mode().Perm()
	}
	name := filepath.Join(filepath.Dir(target), ".chanplan-"+rand.Text())
	temp, err = os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	return temp, target, err
}

func cannotWrite(path string, err error) error {
	if err == nil {
		return nil
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err // its path is the temporary file's
	}
	return fault.Invalid("cannot write %s: %v", path, err)
}
