package micro_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"notional/analysis/source"
	"notional/vm"
	"notional/vm/host"
	"notional/vm/micro"
	"notional/vm/python"
	"notional/vm/view"
)

// transitions runs a label program, and writes each transition as `rule: Y | T`, with T as its frames' labels.
func transitions(t *testing.T, text string) (steps []string, err error) {
	m := vm.New(host.New(host.Options{}))
	m.MaxDepth = 3
	program, err := python.Labels{}.Load(m, source.New("/rule.lbl", text), vm.Options{})
	if err != nil {
		t.Fatal(err)
	}
	v := view.New(m, program)
	m.Engine = &micro.Engine{Observe: func(m *vm.Machine, fired micro.Rule, y *micro.Stack) error {
		var frames []string
		for f := m.Top; f != nil; f = f.Caller {
			frame := strings.Replace(fmt.Sprint(f.Clause().Label), "-1", "*", 1)
			for _, binding := range v.Variables(v.Environment(f)) {
				frame += " " + binding.Name
			}
			frames = append(frames, frame)
		}
		items := y.Items(func(value vm.Value) string {
			text, _, _ := strings.Cut(program.Literal(value), "Error(")
			if strings.HasPrefix(text, "<method") {
				return "method"
			}
			return text
		})
		steps = append(steps, fmt.Sprintf("%s: %s | %s", fired, strings.Join(items, " "), strings.Join(frames, ", ")))
		return nil
	}}
	if err := m.Start(program.Main()); err != nil {
		t.Fatal(err)
	}
	_, err = m.Run()
	return steps, err
}

const (
	one      = "1:*: x = 1\n"
	identity = one + "2:*: f = def f(n) = {\n 3:*: return n\n}\n"
	thrower  = one + "2:*: f = def f() = {\n 3:*: raise x\n}\n"
)

// TestRules has, for each rule, a program and the state that the rule must lead to. A frame shows its label and its bound names.
func TestRules(t *testing.T) {
	for _, c := range []struct {
		rule           micro.Rule
		program, state string
	}{
		{micro.LiteralAssignment, one, "1 Store Wrap Store x Bind Advance | 1"},
		{micro.LiteralAssignment, identity, "def f(n) Store Wrap Store f Bind Advance | 2 x"},
		{micro.NameAssignment, one + "2:*: y = x", "x LookUp y Bind Advance | 2 x"},
		{micro.ListAssignment, one + "2:*: y = [x, x]", "x LookUp x LookUp List 2 Store Wrap Store y Bind Advance | 2 x"},
		{micro.TupleAssignment, one + "2:*: y = (x)", "x LookUp Tuple 1 Store Wrap Store y Bind Advance | 2 x"},
		{micro.AttributeAssignment, one + "2:*: y = x.real", "x LookUp real Retrieve y Bind Advance | 2 x"},
		{micro.CallAssignment, identity + "4:*: y = f(x)", "f LookUp x LookUp GetCall 1 Convert 1 | 4 x f"},
		{micro.Pass, "1:*: pass", "Advance | 1"},
		{micro.Return, identity + "4:*: y = f(x)", "n LookUp Pop y Bind Advance | 3 n, 4 x f"},
		{micro.GotoDirective, "1:*: goto 2\n2:*: pass", "Goto 2 | 1"},
		{micro.GotoIfNot, "1:*: goto 2 if not True\n2:*: pass", "True LookUp Gotoifn 2 | 1"},
		{micro.RaiseDirective, one + "2:*: raise x", "x LookUp Raise | 2 x"},
		{micro.EndOfFunction, "1:*: f = def f() = {\n2:*: pass\n}\n3:*: y = f()", "Pop m‹None› y Bind Advance | *, 3 f"},
		{micro.EndOfProgram, "1:*: pass", "Pop m‹None› Deliver | *"},

		{micro.Store, one, "m‹1› Wrap Store x Bind Advance | 1"},
		{micro.Wrap, one, "{*value ↦ 1} Store x Bind Advance | 1"},
		{micro.Bind, one, "Advance | 1 x"},
		{micro.Advance, one + "7:*: pass", " | 7 x"},
		{micro.Pop, identity + "4:*: y = f(x)", "m‹1› y Bind Advance | 4 x f"},
		{micro.Push, identity + "4:*: y = f(x)", "m‹1› n Bind | 3, 4 x f"},
		{micro.LookUpBound, one + "2:*: y = x", "m‹1› y Bind Advance | 2 x"},
		{micro.LookUpNameError, one + "2:*: y = [x, z]", "AllocNameError Raise | 2 x"},
		{micro.MakeList, one + "2:*: y = [x, x]", "[1, 1] Store Wrap Store y Bind Advance | 2 x"},
		{micro.MakeTuple, one + "2:*: y = (x, x)", "(1, 1) Store Wrap Store y Bind Advance | 2 x"},
		{micro.RaiseNoLabel, thrower + "4:*: y = f()", "m‹1› Pop Raise | 3, 4 x f"},
		{micro.RaiseCaught, thrower + "4:5: y = f()\n5:*: catch e", "m‹1› e Bind Advance | 5 x f"},
		{micro.RaiseUncaught, one + "2:*: raise x", " | "},
		{micro.RaiseIntoMagic, "1:*: f = def f(n) = {\n2:*: raise n\n}\n3:*: y = [f]\n4:*: y = map(f, y)\n5:*: y = list(y)", " | 5 f y"},
		{micro.GotoLabel, "1:*: goto 3\n2:*: pass\n3:*: pass", " | 3"},
		{micro.GotoifnSuccess, "1:*: goto 2 if not False\n2:*: pass", "Goto 2 | 1"},
		{micro.GotoifnFailure, "1:*: goto 2 if not True\n2:*: pass", "Advance | 1"},
		{micro.CallFunction, identity + "4:*: y = f(x)", "η0 Push f m‹1› n Bind | 4 x f"},
		{micro.CallWrongArgs, identity + "4:*: y = f(x, x)", "AllocTypeError Raise | 4 x f"},
		{micro.CallTooDeep, "1:*: f = def f() = {\n2:*: y = f()\n}\n3:*: y = f()", "m‹Recursion› Raise | 2, 2, 3 f"},
		{micro.CallMagic, one + "2:*: y = abs(x)", "m‹1› y Bind Advance | 2 x"},
		{micro.GetCall, identity + "4:*: y = f(x)", "def f(n) m‹1› Convert 1 | 4 x f"},
		{micro.GetCallTypeError, one + "2:*: y = x()", "AllocTypeError Raise | 2 x"},
		{micro.ConvertFunction, identity + "4:*: y = f(x)", "def f(n) m‹1› Call 1 | 4 x f"},
		{micro.ConvertMethod, one + "2:*: y = x.__add__\n3:*: y = y(True)", "__add__ m‹1› m‹True› Call 2 | 3 x y"},
		{micro.Retrieve, one + "2:*: y = x.imag", "m‹0› y Bind Advance | 2 x"},
		{micro.RetrieveAttributeError, one + "2:*: y = x.nothing", "AllocAttrError Raise | 2 x"},
		{micro.AllocNameError, "1:*: y = z", "m‹Name› Raise | 1"},
		{micro.AllocTypeError, one + "2:*: y = x()", "m‹Type› Raise | 2 x"},
		{micro.AllocAttrError, one + "2:*: y = x.nothing", "m‹Attribute› Raise | 2 x"},
	} {
		t.Run(string(c.rule), func(t *testing.T) {
			if steps, _ := transitions(t, c.program); !slices.Contains(steps, string(c.rule)+": "+c.state) {
				t.Errorf("no transition leads to %q:\n%s", c.state, strings.Join(steps, "\n"))
			}
		})
	}
}

func TestStuck(t *testing.T) {
	for program, want := range map[string]string{
		one + "7:*: goto 1 if not x": "stuck at label 7: the condition of goto is not a boolean",
		one + "8:*: catch e":         "stuck at label 8: a catch was reached with no exception",
	} {
		if _, err := transitions(t, program); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q ends with %v, not %q", program, err, want)
		}
	}
}

func TestObserverCanAbort(t *testing.T) {
	m := vm.New(host.New(host.Options{}))
	program, _ := python.Labels{}.Load(m, source.New("/rule.lbl", "1:2: x = 1\n2:*: catch e"), vm.Options{})
	abort := &vm.Abort{Reason: "enough"}
	m.Engine = &micro.Engine{Observe: func(_ *vm.Machine, fired micro.Rule, _ *micro.Stack) error {
		if fired == micro.Wrap {
			return abort
		}
		return nil
	}}
	_ = m.Start(program.Main())
	if _, err := m.Run(); err != abort || program.Main().Code.Globals.Get("x").IsBound() {
		t.Errorf("the run went on, and ended with %v", err)
	}
}
