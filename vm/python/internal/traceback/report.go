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
	start, end := pointAt(file, err)
	return exceptions.NewSyntaxError(t, class, err.Message, py.NewStr(file.Path), vm.Int(start.Line), vm.Int(start.Column),
		py.NewStr(file.LineText(start.Line)+"\n"), vm.Int(end.Line), vm.Int(end.Column))
}

// pointAt is where CPython points, which for some errors is less than what an editor underlines.
func pointAt(file *source.File, err *syntax.Error) (start, end source.Position) {
	start, end = file.Position(err.Span.Start, source.UTF32), file.Position(err.Span.End, source.UTF32)
	switch message := err.Message; {
	case strings.HasPrefix(message, "unindent does not match"):
		start.Column = py.CountChars(file.LineText(start.Line)) + 1
	case strings.HasPrefix(message, "unexpected indent"):
		start.Column = len(leadingSpace(file.LineText(start.Line)))
	case strings.HasPrefix(message, "expected an indented block") && isDedented(file, start.Line):
		start.Column--
	case !strings.HasPrefix(message, "unterminated "):
		return start, end
	}
	return start, start
}

// isDedented reports whether a line starts further left than the code before it.
func isDedented(file *source.File, line int) bool {
	for above := line - 1; above >= 1; above-- {
		if code := strings.TrimSpace(file.LineText(above)); code != "" && code[0] != '#' {
			return strings.TrimSpace(file.LineText(line)) != "" &&
				len(leadingSpace(file.LineText(line))) < len(leadingSpace(file.LineText(above)))
		}
	}
	return false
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

// Report ends a run, from which err has escaped unless it is nil, and gives its exit status.
func Report(t *py.Interp, err error) (status int) {
	if err != nil {
		status = reportUncaught(t, err)
	}
	if atexit := t.Modules.GetString("atexit"); py.IsLibraryModule(atexit) {
		_, err = t.CallMethod(atexit, "_run_exitfuncs")
		if abort, ok := err.(*vm.Abort); ok {
			complain(t, "notional: "+abort.Reason+"\n")
			return 1
		}
	}
	if stdout := py.OrNone(t.Setting("stdout")); !stdout.IsNone() && !io.IsBuiltin(stdout) {
		_, _ = t.CallMethod(stdout, "flush") // a stream of the program's own may be holding text back
	}
	return status
}

func reportUncaught(t *py.Interp, err error) int {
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
