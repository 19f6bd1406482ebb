// Package programs finds, reads and analyses program files in any language,
// the same way for the command line and for editors.
package programs

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"notional/analysis"
)

// MaxSize is the length in bytes of the largest program that is read.
const MaxSize = 16 << 20

// ErrTooLarge refuses a program above MaxSize.
var ErrTooLarge = fmt.Errorf("the file is larger than the limit of %d MiB", MaxSize>>20)

// Languages is a list of front ends.
type Languages []analysis.FrontEnd

// ForPath chooses by extension, in any case of letters. It is nil if no language has that one.
func (l Languages) ForPath(path string) analysis.FrontEnd {
	extension := strings.ToLower(filepath.Ext(path))
	for _, language := range l {
		if slices.Contains(language.Extensions(), extension) {
			return language
		}
	}
	return nil
}

// Named chooses by the identifier that editors use. It is nil if no language has that one.
func (l Languages) Named(name string) analysis.FrontEnd {
	for _, language := range l {
		if language.Name() == name {
			return language
		}
	}
	return nil
}

// Extensions lists those of every language.
func (l Languages) Extensions() []string {
	var extensions []string
	for _, language := range l {
		extensions = append(extensions, language.Extensions()...)
	}
	return extensions
}

// Read returns a file's bytes. Its error does not repeat the path.
func Read(path string) ([]byte, error) { return ReadInto(nil, path) }

// ReadInto is Read, using the memory of buffer if that is large enough.
func ReadInto(buffer []byte, path string) ([]byte, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, cause(err)
	case !info.Mode().IsRegular(): // opening a pipe could wait for ever
		return nil, errors.New("not a regular file")
	case info.Size() > MaxSize:
		return nil, ErrTooLarge
	}
	// The flag means nothing for a regular file, and saves the four system calls in which Go would set and unset it.
	file, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	if err != nil {
		return nil, cause(err)
	}
	defer file.Close()
	saved := slices.Grow(buffer[:0], int(info.Size()))[:info.Size()]
	count, err := io.ReadFull(file, saved)
	if err != nil && err != io.EOF && err != io.ErrUnexpectedEOF { // it may have shrunk
		return nil, cause(err)
	}
	return saved[:count], nil
}

func cause(err error) error {
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return failure.Err
	}
	return err
}

// CheckSubset refuses the name of a subset that does not exist.
func CheckSubset(subset string) error {
	if subset != "" && subset != "simplipy" {
		return fmt.Errorf("unknown subset %q: the only one is simplipy", subset)
	}
	return nil
}
