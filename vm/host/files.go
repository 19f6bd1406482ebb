package host

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"

	"notional/vm"
)

// largestFile bounds what is read at once, and all that a sandbox holds.
const largestFile = 512 << 20

// store is the disk or a sandbox.
type store interface {
	// do takes a request whose paths are absolute.
	do(vm.FileRequest) (vm.FileReply, error)
	flush()
	environment() []string
}

// File answers a request, from the disk or the sandbox.
func (s *System) File(request vm.FileRequest) vm.FileReply {
	s.lock.Lock()
	defer s.lock.Unlock()
	reply, err := s.file(request)
	if err != nil {
		return vm.FileReply{Errno: linuxNumber(err)}
	}
	return reply
}

func (s *System) file(request vm.FileRequest) (reply vm.FileReply, err error) {
	switch {
	case request.Operation == vm.WorkingFolder:
		if request.Path != "" {
			err = s.changeFolder(s.absolute(request.Path))
		}
		return vm.FileReply{Data: filepath.ToSlash(s.folder)}, err
	case request.Operation == vm.ListEnvironment:
		return vm.FileReply{Names: s.files.environment()}, nil
	case request.Path == "" || request.Operation == vm.RenameFile && request.Data == "":
		return reply, syscall.ENOENT
	case request.Operation == vm.RenameFile:
		request.Data = s.absolute(request.Data)
	case request.Operation == vm.WriteFile:
		s.flushSoon()
	}
	request.Path = s.absolute(request.Path)
	return s.files.do(request)
}

// absolute does not clean the path, since a link before ".." or a last slash changes what it means.
func (s *System) absolute(path string) string {
	if path = filepath.FromSlash(path); filepath.IsAbs(path) {
		return path
	}
	return s.folder + string(filepath.Separator) + path
}

func (s *System) changeFolder(path string) error {
	found, err := s.files.do(vm.FileRequest{Operation: vm.StatFile, Path: path})
	if err != nil {
		return err
	} else if !found.IsFolder {
		return syscall.ENOTDIR
	}
	if found, err = s.files.do(vm.FileRequest{Operation: vm.ResolvePath, Path: path}); err == nil {
		s.folder = filepath.FromSlash(found.Data)
	}
	return err
}

// realPath is absolute and, as far as that can be known, free of links.
func realPath(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	return path
}

func linuxNumber(err error) int {
	const inputOutputError = 5
	for _, known := range [...]struct {
		err    error
		number int
	}{
		{syscall.EPERM, 1}, {syscall.EBUSY, 16}, {syscall.EXDEV, 18}, {syscall.ENOTDIR, 20}, {syscall.EISDIR, 21},
		{syscall.EINVAL, 22}, {syscall.EMFILE, 24}, {syscall.EFBIG, 27}, {syscall.ENOSPC, 28}, {syscall.EROFS, 30},
		{syscall.ENAMETOOLONG, 36}, {syscall.ENOTEMPTY, 39}, {syscall.ELOOP, 40},
		{fs.ErrNotExist, 2}, {fs.ErrPermission, 13}, {fs.ErrExist, 17},
	} {
		if errors.Is(err, known.err) {
			return known.number
		}
	}
	return inputOutputError
}

// inspect answers ReadFile or ListFolder from a file that has just been opened, and closes it.
func inspect(operation vm.FileOperation, file *os.File) (reply vm.FileReply, err error) {
	defer file.Close()
	info, err := file.Stat()
	switch listing := operation == vm.ListFolder; {
	case err != nil:
		return reply, err
	case listing && info.IsDir():
		reply.Names, err = file.Readdirnames(0)
		return reply, err
	case listing:
		return reply, syscall.ENOTDIR
	case info.IsDir():
		return reply, syscall.EISDIR
	case info.Size() > largestFile:
		return reply, syscall.EFBIG
	}
	var data strings.Builder
	data.Grow(int(info.Size()))
	if _, err = io.Copy(&data, io.LimitReader(file, largestFile+1)); data.Len() > largestFile {
		err = syscall.EFBIG
	}
	return vm.FileReply{Data: data.String()}, err
}

func describe(info fs.FileInfo, err error) (vm.FileReply, error) {
	if err != nil {
		return vm.FileReply{}, err
	}
	return vm.FileReply{IsFolder: info.IsDir(), Size: info.Size(), Modified: info.ModTime()}, nil
}
