package host

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"

	"notional/vm"
)

// sandbox is one folder of the disk, never written, under a layer of changes kept in memory.
type sandbox struct {
	root  string // free of links
	alias string // the same folder as it was named
	// changes is by clean path. Outside root it is all that there is.
	changes map[string]*entry
	used    int64
}

type entry struct {
	kind     entryKind
	data     []byte
	modified time.Time
}

type entryKind uint8

const (
	plainFile  entryKind = iota
	newFolder            // hides whatever the disk has below it
	blindSpot            // a folder outside root that can be written to, though not seen into
	removed              // hides the disk too
	entryPrice = 256     // in bytes, so that empty files count against the limit
)

func newSandbox(root, workingFolder string) *sandbox {
	s := &sandbox{root: realPath(root), changes: map[string]*entry{}}
	s.alias, _ = filepath.Abs(root)
	for _, folder := range []string{workingFolder, filepath.Clean(os.TempDir())} {
		if _, inside := below(s.root, folder); !inside {
			s.changes[folder] = &entry{kind: blindSpot}
		}
	}
	return s
}

// below gives a clean path relative to a folder that holds it.
func below(folder, path string) (string, bool) {
	relative, err := filepath.Rel(folder, path)
	return relative, err == nil && filepath.IsLocal(relative)
}

func (s *sandbox) clean(path string) string {
	path = filepath.Clean(path)
	if relative, inside := below(s.alias, path); inside {
		return filepath.Join(s.root, relative)
	}
	return path
}

func (*sandbox) flush() {}

// environment keeps back the real variables, which may hold secrets.
func (*sandbox) environment() []string { return []string{"TMPDIR=" + filepath.ToSlash(os.TempDir())} }

func (s *sandbox) do(request vm.FileRequest) (reply vm.FileReply, err error) {
	path := s.clean(request.Path)
	found, err := s.look(vm.StatFile, path)
	switch operation := request.Operation; {
	case operation == vm.CreateFile && err == nil && found.IsFolder:
		err = syscall.EISDIR
	case operation == vm.CreateFile && err == nil:
	case operation == vm.CreateFile || operation == vm.CreateNewFile:
		err = s.create(path, err, &entry{kind: plainFile})
	case operation == vm.MakeFolder:
		err = s.create(path, err, &entry{kind: newFolder})
	case err != nil || operation == vm.StatFile:
		reply = found
	case operation == vm.ReadFile:
		return s.look(vm.ReadFile, path)
	case operation == vm.ListFolder:
		reply.Names, err = s.list(path)
	case operation == vm.WriteFile || operation == vm.TruncateFile:
		err = s.edit(path, request)
	case operation == vm.RemoveFile || operation == vm.RemoveFolder:
		if err = checkRemoval(operation, found.IsFolder); err == nil {
			err = s.remove(path, found.IsFolder)
		}
	case operation == vm.RenameFile:
		err = s.rename(path, s.clean(request.Data), found.IsFolder)
	case operation == vm.ResolvePath:
		reply.Data = filepath.ToSlash(path)
	}
	return reply, err
}

// look does StatFile, ReadFile or ListFolder. A listing leaves out the changes inside the folder.
func (s *sandbox) look(operation vm.FileOperation, path string) (reply vm.FileReply, err error) {
	if changed := s.changes[path]; changed != nil {
		return changed.look(operation)
	}
	for child, folder := path, filepath.Dir(path); folder != child; child, folder = folder, filepath.Dir(folder) {
		switch above := s.changes[folder]; {
		case above == nil || above.kind == blindSpot:
		case above.kind == plainFile:
			return reply, syscall.ENOTDIR
		default:
			return reply, syscall.ENOENT
		}
	}
	relative, inside := below(s.root, path)
	if !inside {
		return reply, fs.ErrPermission
	}
	if reply, err = s.lookOnDisk(operation, relative); err != nil && !errors.As(err, new(syscall.Errno)) {
		err = fs.ErrPermission // a link leads out of the folder
	}
	return reply, err
}

func (s *sandbox) lookOnDisk(operation vm.FileOperation, relative string) (vm.FileReply, error) {
	root, err := os.OpenRoot(s.root)
	if err != nil {
		return vm.FileReply{}, err
	}
	defer root.Close()
	info, err := root.Stat(relative)
	if err != nil || operation == vm.StatFile {
		return describe(info, err)
	} else if !info.IsDir() && !info.Mode().IsRegular() {
		return vm.FileReply{}, fs.ErrPermission // a device or pipe reaches outside
	}
	file, err := root.Open(relative)
	if err != nil {
		return vm.FileReply{}, err
	}
	return inspect(operation, file)
}

func (e *entry) look(operation vm.FileOperation) (reply vm.FileReply, err error) {
	switch isFolder := e.kind != plainFile; {
	case e.kind == removed:
		err = syscall.ENOENT
	case operation == vm.StatFile:
		reply = vm.FileReply{IsFolder: isFolder, Size: int64(len(e.data)), Modified: e.modified}
	case operation == vm.ReadFile && isFolder:
		err = syscall.EISDIR
	case operation == vm.ReadFile:
		reply.Data = string(e.data)
	case !isFolder:
		err = syscall.ENOTDIR
	}
	return reply, err
}

func (s *sandbox) list(folder string) ([]string, error) {
	listed, err := s.look(vm.ListFolder, folder)
	present := map[string]bool{}
	for _, name := range listed.Names {
		present[name] = true
	}
	for path, changed := range s.changes {
		if path != folder && filepath.Dir(path) == folder {
			present[filepath.Base(path)] = changed.kind != removed
		}
	}
	maps.DeleteFunc(present, func(_ string, is bool) bool { return !is })
	return slices.Sorted(maps.Keys(present)), err
}

// create adds an entry at a path for which StatFile gave the error missing.
func (s *sandbox) create(path string, missing error, made *entry) error {
	if missing == nil {
		return syscall.EEXIST
	}
	if folder, err := s.look(vm.StatFile, filepath.Dir(path)); err != nil {
		return err
	} else if !folder.IsFolder {
		return syscall.ENOTDIR
	}
	made.modified = time.Now()
	return s.put(path, made)
}

func (s *sandbox) put(path string, made *entry) error {
	growth := int64(len(made.data) + len(path) + entryPrice)
	if old := s.changes[path]; old != nil {
		growth = int64(len(made.data) - len(old.data))
	}
	if err := s.grow(growth); err != nil {
		return err
	}
	s.changes[path] = made
	return nil
}

func (s *sandbox) grow(bytes int64) error {
	if bytes > largestFile-s.used {
		return syscall.ENOSPC
	}
	s.used += bytes
	return nil
}

// own is the entry of a file, which is copied from the disk if it has not changed before.
func (s *sandbox) own(path string) (*entry, error) {
	if file := s.changes[path]; file != nil && file.kind == plainFile {
		return file, nil
	}
	saved, err := s.look(vm.ReadFile, path)
	if err != nil {
		return nil, err
	}
	file := &entry{data: []byte(saved.Data), modified: time.Now()}
	return file, s.put(path, file)
}

func (s *sandbox) edit(path string, request vm.FileRequest) error {
	file, err := s.own(path)
	if err != nil {
		return err
	}
	offset, size := min(request.Offset, largestFile+1), int64(len(file.data))
	if offset < 0 {
		offset = size
	}
	wanted := offset
	if request.Operation == vm.WriteFile {
		wanted = max(size, offset+int64(len(request.Data)))
	}
	if err := s.grow(wanted - size); err != nil {
		return err
	}
	if wanted < size {
		file.data = slices.Clone(file.data[:wanted])
	} else {
		file.data = append(file.data, make([]byte, wanted-size)...)
	}
	copy(file.data[offset:], request.Data)
	file.modified = time.Now()
	return nil
}

func (s *sandbox) remove(path string, isFolder bool) error {
	if isFolder {
		if names, err := s.list(path); err != nil {
			return err
		} else if len(names) > 0 {
			return syscall.ENOTEMPTY
		}
	}
	return s.put(path, &entry{kind: removed})
}

func (s *sandbox) rename(from, to string, isFolder bool) error {
	target, missing := s.look(vm.StatFile, to)
	switch {
	case from == to:
		return nil
	case strings.HasPrefix(to, from+string(filepath.Separator)):
		return syscall.EINVAL
	case missing != nil:
	case target.IsFolder && !isFolder:
		return syscall.EISDIR
	case !target.IsFolder && isFolder:
		return syscall.ENOTDIR
	default:
		if err := s.remove(to, isFolder); err != nil {
			return err
		}
	}
	moved := &entry{kind: newFolder}
	var names []string
	var err error
	if isFolder {
		names, err = s.list(from)
	} else {
		moved, err = s.own(from)
	}
	if err == nil {
		err = s.create(to, syscall.ENOENT, moved)
	}
	for _, name := range names {
		if err == nil {
			_, err = s.do(vm.FileRequest{Operation: vm.RenameFile, Path: filepath.Join(from, name), Data: filepath.Join(to, name)})
		}
	}
	if err != nil {
		return err
	}
	return s.put(from, &entry{kind: removed})
}
