// Package safefile writes a file whole or not at all.
package safefile

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

// File is an output that takes its name only when it is committed. A device, a pipe or an open
// descriptor such as /dev/stdout is a stream instead, and is written as the contents come.
type File struct {
	*bufio.Writer
	file     *os.File
	name     string
	target   string      // the path to replace, with links resolved; empty for a stream
	existing fs.FileInfo // nil for a new file
}

// Create starts a file. It refuses to replace any of the inputs, or a read-only file. A file that
// is replaced keeps its permissions, and a symbolic link is written through.
func Create(name string, inputs ...string) (*File, error) {
	if err := Spare(name, inputs...); err != nil {
		return nil, err
	}
	f := &File{name: name}
	f.existing, _ = os.Stat(name) // any cause but absence comes up again below
	var err error
	if f.file, err = openStream(name, f.existing); f.file == nil && err == nil {
		if err := Writable(name); err != nil {
			return nil, err
		}
		if f.target, err = resolve(name); err == nil {
			f.file, err = createBeside(f.target, f.existing)
		}
	}
	if err != nil {
		return nil, failure(name, err)
	}
	f.Writer = bufio.NewWriterSize(f.file, 1<<16)
	return f, nil
}

// Spare returns an error if writing a file would replace any of the inputs.
func Spare(name string, inputs ...string) error {
	if existing, err := os.Stat(name); err == nil && existing.Mode().IsRegular() {
		for _, input := range inputs {
			if other, err := os.Stat(input); err == nil && os.SameFile(existing, other) {
				return fmt.Errorf("%s: this is an input, and would be overwritten; choose another name", name)
			}
		}
	}
	return nil
}

// Writable returns an error if a file exists and is read-only, even where the user has the power to replace it.
func Writable(name string) error {
	existing, err := os.Stat(name)
	if err != nil || !existing.Mode().IsRegular() {
		return nil //nolint:nilerr // There is no file to protect.
	}
	probe, err := os.OpenFile(name, os.O_WRONLY, 0)
	if err == nil {
		_ = probe.Close() // nothing was written
	}
	if existing.Mode().Perm()&0o222 == 0 || errors.Is(err, fs.ErrPermission) {
		return fmt.Errorf("%s: the file is read-only; choose another name, or make it writable", name)
	}
	return nil
}

// Replaces reports whether committing the file replaces one that holds something.
func (f *File) Replaces() bool { return f.target != "" && f.existing != nil && f.existing.Size() > 0 }

// Collides reports whether committing one of two files would replace the other.
func (f *File) Collides(other *File) bool {
	if f.target == "" || other.target == "" {
		return false
	}
	return samePath(f.target, other.target) || os.SameFile(f.existing, other.existing)
}

// IsStdout reports whether the file goes to standard output.
func (f *File) IsStdout() bool { return f.file == os.Stdout }

// Commit puts the file in place.
func (f *File) Commit() error {
	defer f.Discard()
	err := f.Flush()
	if f.target == "" {
		return failure(f.name, err)
	}
	if err = cmp.Or(err, f.file.Sync(), f.file.Close()); err == nil {
		err = os.Rename(f.file.Name(), f.target)
	}
	return failure(f.name, err)
}

// Discard drops the file unless it has been committed.
func (f *File) Discard() {
	switch {
	case f.target != "":
		removeTemporary(f.file)
	case f.file != os.Stdout && f.file != os.Stderr:
		_ = f.file.Close() // a second close fails, harmlessly
	}
}

// Fill writes the file's contents and commits it.
func (f *File) Fill(write func(io.Writer) error) error {
	if err := write(f); err != nil {
		defer f.Discard()
		return cmp.Or(failure(f.name, f.Flush()), err)
	}
	return f.Commit()
}

func failure(name string, err error) error {
	if err == nil {
		return nil
	}
	// The paths in these errors are those of the temporary file.
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	} else if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		err = linkErr.Err
	}
	return fmt.Errorf("%s: the file cannot be written: %w; check the folder, its permissions and the free space", name, err)
}

// Write creates, fills and commits a file.
func Write(name string, inputs []string, write func(io.Writer) error) error {
	f, err := Create(name, inputs...)
	if err != nil {
		return err
	}
	return f.Fill(write)
}
