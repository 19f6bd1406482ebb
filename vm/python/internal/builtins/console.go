package builtins

import (
	"strconv"
	"strings"

	"notional/vm"
	"notional/vm/python/internal/py"
	"notional/vm/python/internal/stdlib/io"
	"notional/vm/python/internal/stdlib/sys"
)

func printValues(t *py.Interp, _ py.Value, args []py.Value, keywords []string) (py.Value, error) {
	var options [4]py.Value
	values, err := py.SplitKeywords("print", args, keywords, options[:], "sep", "end", "file", "flush")
	if err != nil {
		return py.Value{}, err
	}
	file := options[2]
	if py.OrNone(file).IsNone() {
		if file = io.Current(t, io.Stdout); !file.IsBound() {
			return py.Value{}, py.RuntimeError.New("lost sys.stdout")
		} else if file.IsNone() {
			return py.None, nil
		}
	}
	punctuation := [2]string{" ", "\n"}
	for i, name := range [...]string{"sep", "end"} {
		if given, ok := py.AsString(options[i]); ok {
			punctuation[i] = given
		} else if !py.OrNone(options[i]).IsNone() {
			return py.Value{}, py.TypeError.New("%s must be None or a string, not %s", name, py.TypeName(options[i]))
		}
	}
	flush, err := t.Truth(py.OrNone(options[3]))
	if err == nil {
		err = writeValues(t, file, values, punctuation[0], punctuation[1])
	}
	if err == nil && flush {
		_, err = t.CallMethod(file, "flush")
	}
	return py.None, err
}

// writeValues makes one write of as much as it can. What is already made goes out
// before any code of the program runs, since that may print too, or fail.
func writeValues(t *py.Interp, file py.Value, values []py.Value, separator, end string) error {
	var room [128]byte
	pending, mayJoin := room[:0], io.IsBuiltin(file)
	for i, value := range values {
		if i > 0 && mayJoin {
			pending = append(pending, separator...)
		} else if i > 0 {
			if err := io.Write(t, file, separator); err != nil {
				return err
			}
		}
		if s, ok := value.Object().(*py.Str); ok && mayJoin {
			pending = append(pending, s.Text...)
			continue
		} else if value.IsInt() && mayJoin {
			pending = strconv.AppendInt(pending, value.Int(), 10)
			continue
		} else if len(pending) > 0 && value.Object() != nil {
			if err := io.Write(t, file, string(pending)); err != nil {
				return err
			}
			pending = pending[:0]
		}
		shown, err := t.Str(value)
		if err == nil && mayJoin {
			pending = append(pending, shown...)
		} else if err == nil {
			err = io.Write(t, file, shown)
		}
		if err != nil {
			return err
		}
	}
	return io.Write(t, file, string(append(pending, end...)))
}

func input(t *py.Interp, _ py.Value, args py.Args) (py.Value, error) {
	var streams [len(io.StandardNames)]py.Value
	for descriptor, name := range io.StandardNames {
		if streams[descriptor] = py.OrNone(io.Current(t, descriptor)); streams[descriptor].IsNone() {
			return py.Value{}, py.RuntimeError.New("input(): lost sys.%s", name)
		}
	}
	if len(args) > 0 {
		prompt, err := t.Str(args[0])
		if err == nil {
			err = io.Write(t, streams[io.Stdout], prompt)
		}
		if err != nil {
			return py.Value{}, err
		}
	}
	if !io.IsBuiltin(streams[io.Stdout]) {
		if _, err := py.Ignore(py.ExceptionType)(t.CallMethod(streams[io.Stdout], "flush")); err != nil {
			return py.Value{}, err
		}
	}
	read, err := t.CallMethod(streams[io.Stdin], "readline")
	line, ok := py.AsString(read)
	switch {
	case err != nil:
	case !ok:
		err = py.TypeError.New("object.readline() returned non-string")
	case line == "":
		err = py.EOFError.New("EOF when reading a line")
	}
	return py.NewStr(strings.TrimSuffix(line, "\n")), err
}

func breakpoint(t *py.Interp, _ py.Value, args []py.Value, keywords []string) (py.Value, error) {
	if t.Sys == nil {
		return sys.Breakpoint(t, py.Value{}, nil, nil)
	}
	hook := t.Setting("breakpointhook")
	if !hook.IsBound() {
		return py.Value{}, py.RuntimeError.New("lost sys.breakpointhook")
	}
	return t.Apply(hook, py.Value{}, args, keywords)
}

var (
	quitterType = py.NewType("_sitebuiltins.Quitter", py.Final, py.ObjectType)
	helperType  = py.NewType("_sitebuiltins._Helper", py.Final, py.ObjectType)
)

// convenience is exit, quit or help.
type convenience struct {
	class *py.Type
	usage string
}

func (c *convenience) Type() *py.Type { return c.class }
func (*convenience) Frozen() bool     { return true }

func defineInteractive(d *py.Definition) {
	for _, name := range []string{"quit", "exit"} {
		d.Constant(name, vm.Ref(&convenience{quitterType, "Use " + name + "() or Ctrl-D (i.e. EOF) to exit"}))
	}
	d.Constant("help", vm.Ref(&convenience{helperType, "Type help() for interactive help, or help(object) for help about object."}))
}

func init() {
	usage := func(_ *py.Interp, self py.Value) (string, error) { return py.Self[convenience](self).usage, nil }
	exit := py.NewSignature("exit(code=)")
	quitterType.Define(&py.Slots{Repr: usage, Call: func(_ *py.Interp, _ py.Value, args []py.Value, keywords []string) (py.Value, error) {
		bound, err := exit.Bind(args, keywords)
		if err != nil {
			return py.Value{}, err
		}
		return py.Value{}, py.SystemExit.With(py.OrNone(bound.Get(0)))
	}}, nil)
	helperType.Define(&py.Slots{Repr: usage, Call: func(t *py.Interp, _ py.Value, args []py.Value, keywords []string) (py.Value, error) {
		help, err := t.ImportFrom("_help", "help")
		if err != nil {
			return py.Value{}, err
		}
		return t.Apply(help, py.Value{}, args, keywords)
	}}, nil)
}
