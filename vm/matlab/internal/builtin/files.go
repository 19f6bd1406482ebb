package builtin

import (
	"slices"
	"strings"

	"notional/analysis/matlab/syntax"
	"notional/analysis/source"
	"notional/vm"
	"notional/vm/matlab/internal/array"
	"notional/vm/matlab/internal/interp"
	"notional/vm/matlab/internal/lower"
)

// firstFile is the identifier after those of the standard streams.
const firstFile = 3

// file is an open file. One that is read is read whole on opening; writes go straight to its end.
type file struct {
	path, text string
	at         int
	writable   bool
}

func openFile(c *call) *file {
	files := sessionOf(c.Interp).files
	if at := integer(c, 0, -1) - firstFile; 0 <= at && at < len(files) && files[at] != nil {
		return files[at]
	}
	panic(fail(c, "invalid stream number = %d", integer(c, 0, -1)))
}

// write sends text to the stream that is the first argument.
func write(c *call, text string) {
	switch integer(c, 0, -1) {
	case 1:
		c.Print(text)
	case 2:
		c.Host.Write(vm.Stderr, text)
	default:
		if f := openFile(c); !f.writable || c.Host.File(vm.FileRequest{Operation: vm.WriteFile, Path: f.path, Data: text, Offset: -1}).Errno != 0 {
			panic(fail(c, "invalid output stream"))
		}
	}
}

func addFiles(all table) {
	all["printf"] = command(func(c *call) { c.Print(format(c, 0)) })
	all["fprintf"] = command(func(c *call) {
		if isText(c, 0) || numbers(c, 0).Len() == 0 {
			c.Print(format(c, 0))
		} else if len(c.Args) > 1 {
			write(c, format(c, 1))
		} else {
			write(c, "")
		}
	})
	all["puts"] = command(func(c *call) { c.Print(text(c, 0)) })
	all["fputs"] = command(func(c *call) { write(c, text(c, 1)) })
	all["fopen"], all["fgetl"], all["fgets"], all["load"] = fopen, readLine, readLine, loadNumbers
	all["fclose"] = func(c *call) vm.Value {
		if s := sessionOf(c.Interp); isText(c, 0) {
			s.files = nil
		} else {
			s.files[slices.Index(s.files, openFile(c))] = nil
		}
		return array.Int(0)
	}
	all["feof"] = func(c *call) vm.Value { return vm.Bool(openFile(c).at == len(openFile(c).text)) }
	all["frewind"] = command(func(c *call) { openFile(c).at = 0 })
	all["fscanf"] = func(c *call) vm.Value {
		f := openFile(c)
		results, taken := scan(c, f.text[f.at:])
		f.at += taken
		return results
	}
	all["fileread"] = func(c *call) vm.Value {
		reply := c.Host.File(vm.FileRequest{Operation: vm.ReadFile, Path: text(c, 0)})
		if reply.Errno != 0 {
			panic(fail(c, "cannot open file"))
		}
		array.Reserve(c.Machine, len(reply.Data))
		return vm.Ref(array.CharRow(reply.Data))
	}
	all["delete"] = command(func(c *call) {
		if c.Host.File(vm.FileRequest{Operation: vm.RemoveFile, Path: text(c, 0)}).Errno != 0 {
			c.Warn("", "delete: no such file: "+text(c, 0))
		}
	})
}

func fopen(c *call) vm.Value {
	f, mode := &file{path: text(c, 0)}, "r"
	if len(c.Args) > 1 {
		mode = strings.Trim(text(c, 1), "tb")
	}
	operations, known := map[string][]vm.FileOperation{"r": {vm.ReadFile}, "w": {vm.CreateFile, vm.TruncateFile}, "a": {vm.CreateFile}}[mode]
	if !known {
		panic(array.Unsupported("the mode " + mode + " of fopen"))
	}
	for _, operation := range operations {
		reply := c.Host.File(vm.FileRequest{Operation: operation, Path: f.path})
		const noSuchFile = 2
		if f.text = reply.Data; reply.Errno == noSuchFile {
			return interp.List(array.Int(-1), array.Text("No such file or directory"))
		} else if reply.Errno != 0 {
			return interp.List(array.Int(-1), array.Text("Permission denied"))
		}
	}
	s := sessionOf(c.Interp)
	at := slices.Index(s.files, nil)
	if f.writable = mode != "r"; at < 0 {
		at, s.files = len(s.files), append(s.files, nil)
	}
	s.files[at] = f
	return interp.List(array.Int(at+firstFile), array.Text(""))
}

func readLine(c *call) vm.Value {
	f := openFile(c)
	for line := range strings.Lines(f.text[f.at:]) {
		if f.at += len(line); c.Name == "fgetl" {
			line = strings.TrimRight(line, "\r\n")
		}
		return array.Text(line)
	}
	return array.Int(-1)
}

// loadNumbers reads a table of numbers, into a variable named after the file unless a result is wanted.
func loadNumbers(c *call) vm.Value {
	path := text(c, 0)
	reply := c.Host.File(vm.FileRequest{Operation: vm.ReadFile, Path: path})
	if reply.Errno != 0 {
		panic(fail(c, "unable to find file %s", path))
	}
	var rows []vm.Value
	for line := range strings.Lines(strings.TrimPrefix(reply.Data, source.ByteOrderMark)) {
		if strings.HasPrefix(line, "# name:") || strings.HasPrefix(line, "MATLAB") {
			panic(array.Unsupported("loading saved variables"))
		}
		line = line[:strings.IndexAny(line+"%", "%#")]
		row := array.Row()
		for _, field := range strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune(",;"+whiteSpace, r) }) {
			row = array.Row(append(row.Re, real(parseNumber(field)))...)
		}
		rows = append(rows, vm.Ref(row))
	}
	table := array.Concat(c.Machine, 0, rows, false)
	if name := lower.Stem(path); c.Wanted == 0 && syntax.IsName(name) {
		evaluate(c, name+" = 0;", 0)
		if cell := workspace(c)[name]; cell != nil {
			*cell = table
		}
		return vm.None
	}
	return table
}
