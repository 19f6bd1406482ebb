// Package os is the modules errno and _os. The second is the requests to the host that os.py is built on.
package os

import (
	"encoding/binary"
	"strings"

	"notional/vm"
	"notional/vm/python/internal/exceptions"
	"notional/vm/python/internal/py"
	"notional/vm/python/internal/stdlib/io"
	"notional/vm/python/internal/text"
)

func init() {
	py.GoModules["errno"] = func(t *py.Interp, d *py.Definition) error {
		names := t.NewDict()
		d.Constant("errorcode", vm.Ref(names))
		for _, errno := range exceptions.Errnos {
			d.Constant(errno.Name, vm.Int(errno.Number))
			if err := names.Set(t, vm.Int(errno.Number), py.NewStr(errno.Name)); err != nil {
				return err
			}
		}
		for _, alias := range [][2]string{{"EWOULDBLOCK", "EAGAIN"}, {"EDEADLK", "EDEADLOCK"}, {"EOPNOTSUPP", "ENOTSUP"}} {
			d.Constant(alias[0], d.Dict().GetString(alias[1]))
		}
		return nil
	}
	py.GoModules["_os"] = define
}

// ask does an operation on the paths in args, the first of which is the working folder if it is not given.
func ask(t *py.Interp, function string, operation vm.FileOperation, args ...py.Value) (vm.FileReply, error) {
	paths, shown := [2]string{"."}, make([]py.Value, len(args))
	for i, arg := range args {
		if !py.IsA(arg, py.StrType) && !py.IsA(arg, py.BytesType) && !py.TypeOf(arg).Lookup("__fspath__").IsBound() {
			kinds := "string, bytes or os.PathLike"
			if operation == vm.StatFile {
				kinds = "string, bytes, os.PathLike or integer"
			}
			return vm.FileReply{}, py.TypeError.New("%s: path should be %s, not %s", function, kinds, py.TypeName(arg))
		}
		var err error
		if shown[i], err = io.PathObject(t, arg); err == nil {
			paths[i], err = io.Path(t, shown[i])
		}
		if err != nil {
			return vm.FileReply{}, err
		}
	}
	if paths[0] == "" {
		return vm.FileReply{}, exceptions.FromErrno(exceptions.NoSuchFile, shown...)
	}
	reply, err := io.FileOperation(t, vm.FileRequest{Operation: operation, Path: paths[0], Data: paths[1]}, shown...)
	if err == nil && (operation == vm.RemoveFile || operation == vm.RenameFile) {
		io.Forget(t, paths[0])
		io.Forget(t, paths[1])
	}
	return reply, err
}

func decodeName(t *py.Interp, name string, err error) (py.Value, error) {
	if err != nil {
		return py.Value{}, err
	}
	return py.StrResult(text.Decode(t, name, "utf-8", "surrogateescape"))
}

func define(_ *py.Interp, d *py.Definition) error {
	for _, change := range []struct {
		name, parameters string
		operation        vm.FileOperation
		paths            int
	}{
		{"chdir", "(path)", vm.WorkingFolder, 1}, {"mkdir", "(path, mode=)", vm.MakeFolder, 1}, {"rmdir", "(path)", vm.RemoveFolder, 1},
		{"remove", "(path)", vm.RemoveFile, 1}, {"unlink", "(path)", vm.RemoveFile, 1},
		{"rename", "(src, dst)", vm.RenameFile, 2}, {"replace", "(src, dst)", vm.RenameFile, 2},
	} {
		d.Function(change.name+change.parameters, func(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
			_, err := ask(t, change.name, change.operation, args[:change.paths]...)
			return py.None, err
		})
	}
	d.Function("getcwd()", func(t *py.Interp, _ py.Value, _ py.Args) (py.Value, error) {
		return decodeName(t, t.Host.File(vm.FileRequest{Operation: vm.WorkingFolder}).Data, nil)
	})
	d.Function("resolve(path, /)", func(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
		reply, err := ask(t, "lstat", vm.ResolvePath, args[0])
		return decodeName(t, reply.Data, err)
	})
	d.Function("describe(path, /)", func(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
		reply, err := ask(t, "stat", vm.StatFile, args[0])
		return t.NewTuple(vm.Bool(reply.IsFolder), vm.Int(reply.Size), vm.Int(max(0, reply.Modified.UnixMicro())*1000)), err
	})
	d.Function("environment()", func(t *py.Interp, _ py.Value, _ py.Args) (py.Value, error) {
		return decodeName(t, strings.Join(t.Host.File(vm.FileRequest{Operation: vm.ListEnvironment}).Names, "\x00"), nil)
	})
	d.Function("listdir(path=)", list)
	d.Function("fspath(path)", func(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) { return io.PathObject(t, args[0]) })
	d.Function("strerror(code, /)", func(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
		number, err := t.Int(args[0])
		return py.NewStr(exceptions.Strerror(number)), err
	})
	d.Function("urandom(size, /)", randomBytes)
	return nil
}

func list(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	if !args.Given(0) {
		args = nil
	}
	reply, err := ask(t, "listdir", vm.ListFolder, args...)
	var names []py.Value
	for _, saved := range reply.Names {
		name := py.NewBytes(saved)
		if !py.IsA(args.Get(0), py.BytesType) {
			name, err = decodeName(t, saved, err)
		}
		names = append(names, name)
	}
	return t.NewList(names), err
}

func randomBytes(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	size, err := t.Int(args[0])
	if err == nil && size < 0 {
		err = py.ValueError.New("negative argument not allowed")
	} else if err == nil {
		err = t.Reserve(int64(size))
	}
	var data []byte
	for ; err == nil && len(data) < size; err = t.Poll() {
		data = binary.LittleEndian.AppendUint64(data, t.Host.Entropy())
	}
	if err != nil {
		return py.Value{}, err
	}
	return py.NewBytes(string(data[:size])), nil
}
