// Package builtin has the builtin functions, and finds the function files beside a script.
// Those builtins that are not hot are written in MATLAB, in the folder library.
package builtin

import (
	"embed"
	"errors"
	"math/rand/v2"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"time"

	"notional/analysis/matlab/catalog"
	"notional/analysis/matlab/syntax"
	"notional/analysis/source"
	"notional/vm"
	"notional/vm/matlab/internal/array"
	"notional/vm/matlab/internal/interp"
	"notional/vm/matlab/internal/lower"
)

//go:embed library
var library embed.FS

type (
	call  = interp.Call
	table map[string]interp.Native
)

// session is the state of the builtins in one run.
type session struct {
	folders []string // searched for function files
	args    []string
	random  rand.PCG
	seeded  bool
	tic     time.Duration // since 1970
	files   []*file       // by identifier, from firstFile
	hasSaid bool          // that nothing is drawn
}

func sessionOf(t *interp.Interp) *session { return t.Session.(*session) }

// Install gives a run its builtins, and lets it find the functions beside its script.
func Install(t *interp.Interp, script string, args []string) {
	t.Session = &session{folders: []string{filepath.Dir(script), "."}, args: args}
	t.Search, t.LoadBuiltin = search, load
}

var natives = sync.OnceValue(func() table {
	all := table{}
	for _, add := range []func(table){
		addMaths, addConstructors, addQueries, addReductions, addAlgebra, addText, addPatterns, addContainers, addSystem, addFiles,
	} {
		add(all)
	}
	return all
})

// definitions is the text of each function of the library.
var definitions = sync.OnceValue(func() map[string]string {
	all := map[string]string{}
	files, _ := library.ReadDir("library")
	for _, file := range files {
		text, _ := library.ReadFile("library/" + file.Name())
		for _, definition := range strings.Split(string(text), "\nfunction ")[1:] {
			header, _, _ := strings.Cut(definition, "(")
			all[header[strings.LastIndexByte(header, ' ')+1:]] = "function " + definition
		}
	}
	return all
})

func load(t *interp.Interp, name string) *interp.Function {
	f := &interp.Function{Name: name, Entry: catalog.Lookup(name)}
	if native := natives()[name]; native != nil {
		f.Native = guarded(native)
	} else if f.Entry != nil && f.Entry.Draws {
		f.Native = draw
	} else if text, found := definitions()[name]; found {
		unit := lower.File(t, parse(source.New("<library>", text)), lower.Options{Library: true})
		f.Closure = unit.Functions[name].Closure
	} else {
		return nil
	}
	return f
}

// guarded keeps arguments of a shape that a builtin does not foresee from crashing the process.
func guarded(native interp.Native) interp.Native {
	return func(c *call) vm.Value {
		top := c.Top
		defer func() {
			cause := recover()
			if err, isError := cause.(error); isError && c.Top == top {
				if _, isFault := errors.AsType[runtime.Error](err); isFault {
					cause = array.Unsupported("this use of " + c.Name)
				}
			}
			if cause != nil {
				panic(cause)
			}
		}()
		return native(c)
	}
}

func parse(text *source.File) *syntax.File {
	file := syntax.Parse(text)
	if err := lower.ParseError(file); err != nil {
		panic(err)
	}
	return file
}

func readSource(t *interp.Interp, path string) *syntax.File {
	reply := t.Host.File(vm.FileRequest{Operation: vm.ReadFile, Path: path})
	if reply.Errno != 0 {
		return nil
	}
	path = t.Host.File(vm.FileRequest{Operation: vm.ResolvePath, Path: path}).Data
	text, err := syntax.Decode(path, []byte(reply.Data))
	if err != nil {
		panic(array.Errorf("%s: %s", path, err.Cause))
	}
	return parse(text)
}

func search(t *interp.Interp, name string) *interp.Function {
	if !syntax.IsName(name) {
		return nil
	}
	for _, folder := range sessionOf(t).folders {
		path := filepath.Join(folder, name+".m")
		switch file := readSource(t, path); {
		case file == nil:
		case file.IsFunctionFile:
			unit := lower.File(t, file, lower.Options{})
			t.Announce(unit.Main)
			return unit.Functions[file.Functions[0].Name.ID]
		case catalog.Lookup(name) == nil: // a script that is named after a builtin still calls the builtin
			return &interp.Function{Name: name, Native: runScript, Bound: array.Text(path)}
		}
	}
	return nil
}

// runScript runs a file in its caller's workspace.
func runScript(c *call) vm.Value {
	path := text(c, 0)
	if len(c.Args) > 1 || c.Wanted > 0 {
		panic(array.Errorf("invalid call to script %s", path))
	}
	file := readSource(c.Interp, path)
	if file == nil {
		file = readSource(c.Interp, path+".m")
	}
	if file == nil {
		panic(fail(c, "file SCRIPT must exist and be a valid Octave scriptfile"))
	}
	return execute(c, file, lower.Options{Within: c.Caller()})
}

func execute(c *call, file *syntax.File, options lower.Options) vm.Value {
	unit := lower.File(c.Interp, file, options)
	for _, function := range file.Functions {
		c.Functions[function.Name.ID] = unit.Functions[function.Name.ID]
	}
	if !strings.HasPrefix(file.Source.Path, "<") {
		c.Announce(unit.Main)
	}
	result, err := lower.Enter(c.Interp, unit.Main, options.Within)
	array.Check(err)
	return result
}

func draw(c *call) vm.Value {
	if s := sessionOf(c.Interp); !s.hasSaid && c.Name != "close" {
		s.hasSaid = true
		c.Host.Write(vm.Stderr, "notional: "+c.Name+": nothing is drawn; the script goes on without its plots\n")
	}
	if c.Wanted == 0 {
		return vm.None
	}
	handles := make([]vm.Value, c.Wanted)
	for i := range handles {
		handles[i] = array.Int(1)
	}
	return interp.List(handles...)
}

// The rest of this file reads arguments.

func fail(c *call, format string, args ...any) *array.Error {
	return array.Errorf(c.Name+": "+format, args...)
}

func wrongType(c *call, v vm.Value) *array.Error {
	return fail(c, "wrong type argument '%s'", array.TypeName(v))
}

func argument(c *call, i int) vm.Value {
	if i >= len(c.Args) {
		panic(interp.InvalidCall(c.Name))
	}
	return c.Args[i]
}

func anyArray(c *call, i int) *array.Array {
	a := array.Of(argument(c, i))
	if a == nil {
		panic(wrongType(c, c.Args[i]))
	}
	if count := a.Len(); count > 64 {
		array.Work(c.Machine, count)
	}
	return a
}

func numbers(c *call, i int) *array.Array {
	a := anyArray(c, i)
	if !a.IsNumbers() {
		panic(wrongType(c, c.Args[i]))
	}
	return a
}

func number(c *call, i int) float64 {
	a := numbers(c, i)
	if a.Len() == 0 {
		panic(fail(c, "argument %d must not be empty", i+1))
	}
	return a.Re[0]
}

func toInteger(x float64) int {
	if x != float64(int(x)) {
		panic(array.Errorf("conversion of %g to octave_idx_type value failed", x))
	}
	return int(x)
}

// integer reads a whole number, or gives fallback if there is no such argument or it is empty.
func integer(c *call, i, fallback int) int {
	if i >= len(c.Args) || numbers(c, i).Len() == 0 {
		return fallback
	}
	return toInteger(number(c, i))
}

func isText(c *call, i int) bool { return 0 <= i && i < len(c.Args) && array.Is(c.Args[i], array.Char) }

func textOf(c *call, v vm.Value) string {
	if a := array.Of(v); a.IsNumbers() && (a.Class == array.Char || a.Len() == 0) {
		return a.String()
	}
	panic(fail(c, "expected a string, but was given '%s'", array.TypeName(v)))
}

func text(c *call, i int) string { return textOf(c, argument(c, i)) }

// escaped reads a string, replacing the backslash sequences that single quotes leave in it.
func escaped(c *call, v vm.Value) string {
	if given := textOf(c, v); array.Of(v).Form != array.DoubleQuoted {
		return syntax.Unescape(given)
	}
	return textOf(c, v)
}

// items are the contents of a cell array, or else the value alone.
func items(v vm.Value) []vm.Value {
	if array.Is(v, array.Cell) {
		return array.Of(v).Planes[0]
	}
	return []vm.Value{v}
}

// eachItem applies a function to a value, or to each in a cell array.
func eachItem(v vm.Value, apply func(vm.Value) vm.Value) vm.Value {
	if !array.Is(v, array.Cell) {
		return apply(v)
	}
	result := array.Of(v).Clone()
	for i, item := range result.Planes[0] {
		result.Planes[0][i] = apply(item)
	}
	return vm.Ref(result)
}

// testItems applies a test to a value, or to each in a cell array.
func testItems(v vm.Value, test func(vm.Value) bool) vm.Value {
	if !array.Is(v, array.Cell) {
		return vm.Bool(test(v))
	}
	result := array.New(array.Logical, array.DimsOf(v)...)
	for i, item := range items(v) {
		result.Re[i] = array.Flag(test(item))
	}
	return result.Value()
}

func function(c *call, i int) *interp.Function {
	if f, ok := argument(c, i).Object().(*interp.Function); ok {
		return f
	} else if !isText(c, i) {
		panic(fail(c, "argument %d must be a function handle or the name of a function", i+1))
	}
	name := strings.TrimSpace(text(c, i))
	if strings.HasPrefix(name, "@") {
		return function(&call{Interp: c.Interp, Name: c.Name, Args: []vm.Value{evaluate(c, name, 1)}}, 0)
	}
	return c.Named(name)
}
