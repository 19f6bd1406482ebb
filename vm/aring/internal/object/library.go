package object

import (
	"notional/analysis/aring/check"
	"notional/vm"
)

// Builtin is the magic function for one that the language supplies. A method takes its receiver first, and a
// constructor a new object. With throughBase, a method does not turn to the program's own for that receiver.
func Builtin(f *check.Function, throughBase bool) *vm.Magic {
	magic := &vm.Magic{Name: f.Name}
	switch f.Name {
	case "length":
		return Length
	case "println":
		magic.Apply = printLine
	case "close":
		magic.Apply = closeStream
	case check.FileStream:
		magic.Apply = openStream
	case "ToString":
		magic.Apply = func(m *vm.Machine, v, _, _ vm.Value) (vm.Value, error) {
			text, err := printer{m: m, plain: throughBase}.text(v)
			return NewString(text), err
		}
	case "Equals":
		magic.Apply = func(m *vm.Machine, a, b, _ vm.Value) (vm.Value, error) {
			same, err := comparison{m: m, deep: true, plain: throughBase}.same(a, b, 0)
			return vm.Bool(same), err
		}
	default:
		magic.Apply = func(_ *vm.Machine, fault, message, _ vm.Value) (vm.Value, error) {
			fault.Object().(*vm.Record).Fields[0] = message
			return fault, nil
		}
	}
	return magic
}

func printLine(m *vm.Machine, v, _, _ vm.Value) (vm.Value, error) {
	text, err := Text(m, v)
	if err == nil {
		m.Host.Write(vm.Stdout, text+"\n")
	}
	return Void(), err
}

// The fields of a FileStream. It holds no open file: each write is a request of its own.
const (
	pathField = iota
	openField
)

func askHost(m *vm.Machine, request vm.FileRequest) error {
	const noSuchFolder, forbidden, isFolder = 2, 13, 21
	reason := "the system refused"
	switch m.Host.File(request).Errno {
	case 0:
		return nil
	case noSuchFolder:
		reason = "there is no such folder"
	case forbidden:
		reason = "permission is denied"
	case isFolder:
		reason = "it is a folder"
	}
	return fault(m, check.IOError, "cannot write to %q: %s", request.Path, reason)
}

func openStream(m *vm.Machine, stream, path, _ vm.Value) (vm.Value, error) {
	name, ok := path.Object().(*String)
	if !ok {
		return stream, unusable(m, path, "is not a path")
	}
	fields := stream.Object().(*vm.Record).Fields
	fields[pathField], fields[openField] = path, vm.True
	if err := askHost(m, vm.FileRequest{Operation: vm.CreateFile, Path: name.Text}); err != nil {
		return stream, err
	}
	return stream, askHost(m, vm.FileRequest{Operation: vm.TruncateFile, Path: name.Text})
}

func streamFields(m *vm.Machine, stream vm.Value) ([]vm.Value, error) {
	if ClassOf(stream) != runtimeOf(m).Program.Builtin(check.FileStream) {
		return nil, unusable(m, stream, "is not a FileStream")
	}
	return stream.Object().(*vm.Record).Fields, nil
}

func closeStream(m *vm.Machine, stream, _, _ vm.Value) (vm.Value, error) {
	fields, err := streamFields(m, stream)
	if err == nil {
		fields[openField] = vm.False
	}
	return Void(), err
}

// WriteStream is `<<` on a FileStream.
var WriteStream = &vm.Magic{Name: "write", Format: "{0} << {1}", Apply: func(m *vm.Machine, stream, v, _ vm.Value) (vm.Value, error) {
	fields, err := streamFields(m, stream)
	if err != nil {
		return stream, err
	}
	path := ScalarText(fields[pathField])
	if fields[openField] != vm.True {
		return stream, fault(m, check.IOError, "cannot write to %q: the stream is closed", path)
	}
	text, err := Text(m, v)
	if err != nil {
		return stream, err
	}
	return stream, askHost(m, vm.FileRequest{Operation: vm.WriteFile, Path: path, Data: text, Offset: -1})
}}
