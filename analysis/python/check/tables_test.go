package check_test

import (
	"runtime"
	"testing"
	"weak"

	"notional/analysis/python/check"
	"notional/analysis/python/resolve"
	"notional/analysis/python/syntax"
	"notional/analysis/source"
)

// A server analyses at every keystroke, and would pile up old trees.
func TestSpareTablesKeepNoTreeAlive(t *testing.T) {
	const text = "class A:\n def __init__(self): self.a = 1\n def f(self):\n  try: self.b = A()\n  finally: return self.f(x)\n"
	class := func() weak.Pointer[syntax.ClassDef] {
		file := source.New("a.py", text)
		module, resolution, errs := resolve.Compile(file)
		check.Run(file, module, resolution, errs)
		return weak.Make(module.Body[0].(*syntax.ClassDef))
	}()
	runtime.GC() // a pool keeps its items through one collection
	if class.Value() != nil {
		t.Error("the tree is still reachable")
	}
}
