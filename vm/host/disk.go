package host

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"syscall"

	"notional/vm"
)

// disk is the real file system. A run of writes to one file shares a handle
// and a buffer, which are given up before anything else is asked.
type disk struct {
	writers []*writer
	// failures are those of held-back writes, by path. The next request about the path gets them.
	failures map[string]error
}

const mostWriters = 16

type writer struct {
	path   string
	file   *os.File
	offset int64 // where held goes; -1 for the end
	held   []byte
}

func (d *disk) do(request vm.FileRequest) (reply vm.FileReply, err error) {
	const fileMode, folderMode = 0o666, 0o777
	path := request.Path
	if request.Operation != vm.WriteFile {
		d.flush()
	}
	if err = d.failures[path]; err != nil {
		delete(d.failures, path)
		return reply, err
	}
	var file *os.File
	switch request.Operation {
	case vm.ReadFile, vm.ListFolder:
		if file, err = os.Open(path); err == nil {
			reply, err = inspect(request.Operation, file)
			slices.Sort(reply.Names)
		}
	case vm.CreateFile, vm.CreateNewFile:
		flags := os.O_WRONLY | os.O_CREATE
		if request.Operation == vm.CreateNewFile {
			flags |= os.O_EXCL
		}
		if file, err = os.OpenFile(path, flags, fileMode); err == nil {
			err = file.Close()
		}
	case vm.WriteFile:
		err = d.write(path, request.Offset, request.Data)
	case vm.TruncateFile:
		if info, failure := os.Stat(path); failure != nil || info.Mode().IsRegular() {
			err = os.Truncate(path, request.Offset)
		}
	case vm.StatFile:
		return describe(os.Stat(path))
	case vm.MakeFolder:
		err = os.Mkdir(path, folderMode)
	case vm.RemoveFile, vm.RemoveFolder:
		var info os.FileInfo
		if info, err = os.Lstat(path); err == nil {
			if err = checkRemoval(request.Operation, info.IsDir()); err == nil {
				err = os.Remove(path)
			}
		}
	case vm.RenameFile:
		err = syscall.Rename(path, request.Data)
		if os.IsExist(err) && filepath.Separator != '/' { // Windows replaces a file only when asked to
			err = os.Rename(path, request.Data)
		}
	case vm.ResolvePath:
		path, err = filepath.EvalSymlinks(path)
		reply.Data = filepath.ToSlash(path)
	}
	return reply, err
}

func (*disk) environment() []string { return os.Environ() }

func checkRemoval(operation vm.FileOperation, isFolder bool) error {
	switch {
	case isFolder && operation == vm.RemoveFile:
		return syscall.EISDIR
	case !isFolder && operation == vm.RemoveFolder:
		return syscall.ENOTDIR
	}
	return nil
}

func (d *disk) write(path string, offset int64, data string) error {
	index := slices.IndexFunc(d.writers, func(w *writer) bool { return w.path == path })
	if index < 0 {
		if len(d.writers) >= mostWriters {
			d.flush()
		}
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		index, d.writers = len(d.writers), append(d.writers, &writer{path: path, file: file})
	}
	w := d.writers[index]
	if follows := offset < 0 && w.offset < 0 || w.offset >= 0 && offset == w.offset+int64(len(w.held)); !follows || len(w.held) >= bufferSize {
		if err := w.drain(); err != nil {
			return err
		}
		w.offset = offset
	}
	w.held = append(w.held, data...)
	return nil
}

func (w *writer) drain() error {
	if len(w.held) == 0 {
		return nil
	}
	// A pipe or terminal cannot seek, and takes the bytes in order anyway.
	if w.offset < 0 {
		_, _ = w.file.Seek(0, io.SeekEnd)
	} else {
		_, _ = w.file.Seek(w.offset, io.SeekStart)
	}
	_, err := w.file.Write(w.held)
	w.held = w.held[:0]
	return err
}

func (d *disk) flush() {
	for _, w := range d.writers {
		err := w.drain()
		if closing := w.file.Close(); err == nil {
			err = closing
		}
		if err != nil {
			if d.failures == nil {
				d.failures = map[string]error{}
			}
			d.failures[w.path] = err
		}
	}
	d.writers = nil
}
