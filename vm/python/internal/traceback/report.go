// Package traceback shows exceptions as CPython does, and defines the objects that describe running code.
package traceback

import (
	"fmt"
	"strings"

	"notional/analysis/python/syntax"
	"notional/analysis/source"
	"notional/vm"
	"notional/vm/python/internal/exceptions"
	"notional/vm/python/internal/py"
	"notional/vm/python/internal/stdlib/io"
)

// SyntaxError is the exception for a file that cannot be compiled.
func SyntaxError(t *py.Interp, file *source.File, err *syntax.Error) error {
	class := py.SyntaxError
	switch err.Class {
	case py.IndentationError.Name:
		class = py.IndentationError
	case py.TabError.Name:
		class = py.TabError
	}
	start, end := file.Position(err.Span.Start, source.UTF32), file.Position(err.Span.End, source.UTF32)
	return exceptions.NewSyntaxError(t, class, err.Message, py.NewStr(file.Path), vm.Int(start.Line), vm.Int(start.Column),
		py.NewStr(file.LineText(start.Line)+"\n"), vm.Int(end.Line), vm.Int(end.Column))
}

// Warn gives the warnings that CPython gives on compiling a module. The program's filters may turn one into an error.
func Warn(t *py.Interp, file *source.File, module *syntax.Module) error {
	for _, warning := range syntax.Warnings(file, module) {
		line := file.Line(warning.Span.Start)
		if filters := t.Modules.GetString("warnings"); py.IsLibraryModule(filters) {
			_, err := t.CallMethod(filters, "warn_explicit", py.NewStr(warning.Message), py.SyntaxWarning.Value(), py.NewStr(file.Path), vm.Int(line))
			if py.Matches(err, py.SyntaxWarning) {
				return SyntaxError(t, file, warning)
			} else if err != nil {
				return err
			}
			continue
		}
		text := fmt.Sprintf("%s:%d: SyntaxWarning: %s\n", file.Path, line, warning.Message)
		if isSaved(file) {
			text += "  " + strings.TrimSpace(file.LineText(line)) + "\n"
		}
		complain(t, text)
	}
	return nil
}

// isSaved is false for text given to eval, exec or compile under a name such as <string>.
func isSaved(file *source.File) bool { return file.Path != "" && !strings.HasPrefix(file.Path, "<") }

// complain writes to sys.stderr or, if that fails, to the real one.
func complain(t *py.Interp, text string) {
	if file := io.Current(t, io.Stderr); !file.IsNone() && (!file.IsBound() || io.Write(t, file, text) != nil) {
		t.Host.Write(vm.Stderr, text)
	}
}

// Print shows an exception on sys.stderr, as sys.excepthook does.
func Print(t *py.Interp, exception *py.Exception) {
	if advice := io.Advice(t, exception); advice != "" {
		complain(t, "notional: "+advice+"\n")
	}
	complain(t, Format(t, exception))
}

func init() {
	py.ReportIgnored = func(t *py.Interp, culprit py.Value, exception *py.Exception) {
		shown, _ := t.Repr(culprit)
		complain(t, "Exception ignored in: "+shown+"\n"+Format(t, exception))
	}
}

// Report ends a run that err has escaped from, and gives its exit status.
func Report(t *py.Interp, err error) int {
	const interrupted = 130 // what a shell shows for a process that Ctrl-C has ended
	exception := py.AsException(err)
	if py.Matches(exception, py.SystemExit) {
		return exitStatus(t, exception)
	}
	if hook := t.Setting("excepthook"); !hook.IsBound() {
		Print(t, exception)
	} else if _, err = t.Call(hook, exception.Type().Value(), exception.Value(), exception.Traceback.Value()); py.Matches(err, py.SystemExit) {
		return exitStatus(t, py.AsException(err))
	} else if err != nil {
		complain(t, "Error in sys.excepthook:\n"+Format(t, py.AsException(err))+"\nOriginal exception was:\n"+Format(t, exception))
	}
	if exception.Type() == py.KeyboardInterrupt {
		return interrupted
	}
	return 1
}

func exitStatus(t *py.Interp, exit *py.Exception) int {
	code, err := t.GetAttr(exit.Value(), "code")
	if err != nil {
		code = exit.Value()
	}
	if status, ok := py.AsInt(code); ok || code.IsNone() {
		return int(uint8(status))
	} else if py.IsA(code, py.IntType) {
		return 255
	}
	text, _ := t.Str(code)
	complain(t, text+"\n")
	return 1
}
