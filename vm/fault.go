package vm

import (
	"path"
	"runtime"
	"strings"
)

// contain, when deferred, turns a panic into an *Abort at the program's line.
func (m *Machine) contain(err *error) {
	fault := recover()
	if fault == nil {
		return
	}
	var callers [16]uintptr
	frames := runtime.CallersFrames(callers[:runtime.Callers(2, callers[:])])
	origin, more := frames.Next()
	for more && !strings.HasPrefix(origin.Function, "notional/") {
		origin, more = frames.Next()
	}
	*err = m.Abort("stopped by a fault in notional itself, not in this program: %v (%s:%d)", fault, path.Base(origin.File), origin.Line)
}
