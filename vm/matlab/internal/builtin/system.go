package builtin

import (
	"fmt"
	"math"
	"strings"
	"time"

	"notional/analysis/matlab/syntax"
	"notional/analysis/source"
	"notional/vm"
	"notional/vm/matlab/internal/array"
	"notional/vm/matlab/internal/interp"
	"notional/vm/matlab/internal/lower"
	"notional/vm/matlab/internal/show"
)

// command makes a builtin that has no result.
func command(do func(c *call)) interp.Native {
	return func(c *call) vm.Value {
		do(c)
		return vm.None
	}
}

func addSystem(all table) {
	all["disp"], all["display"], all["format"] = disp, command(display), command(setFormat)
	all["error"], all["warning"], all["assert"] = command(raise), command(warn), command(assert)
	all["eval"], all["evalc"], all["input"], all["run"], all["source"] = eval, evalc, input, runScript, runScript
	all["clear"], all["clearvars"], all["exist"], all["who"] = command(clearVariables), command(clearVariables), exist, who
	all["whos"], all["inputname"] = command(whos), inputName
	all["nargin"], all["nargout"] = countArguments, countArguments
	// These have nothing to act on here.
	for _, name := range []string{"clc", "home", "more", "beep", "fflush", "pkg", "diary"} {
		all[name] = command(func(*call) {})
	}
	all["exit"] = func(c *call) vm.Value { panic(array.Thrown{Err: &interp.Exit{Status: integer(c, 0, 0)}}) }
	all["quit"] = all["exit"]
	all["__refuse__"] = func(c *call) vm.Value { panic(array.Unsupported(text(c, 0))) }
	all["lasterr"] = func(c *call) vm.Value {
		if c.LastError == nil {
			return array.Text("")
		}
		return array.Text(c.LastError.Message)
	}
	all["lastwarn"] = func(c *call) vm.Value {
		return interp.List(array.Text(c.LastWarning.Message), array.Text(c.LastWarning.Identifier))
	}
	all["addpath"] = command(func(c *call) { sessionOf(c.Interp).folders = append(sessionOf(c.Interp).folders, text(c, 0)) })
	all["argv"] = func(c *call) vm.Value { return vm.Ref(array.Texts(sessionOf(c.Interp).args).Transpose(false)) }
	all["mfilename"] = func(c *call) vm.Value { return array.Text(lower.Stem(c.Caller().Code.File.Path)) }
	all["__caller__"] = func(c *call) vm.Value { return array.Text(c.Caller().Code.Name) }
	addClock(all)
}

func disp(c *call) vm.Value {
	if c.Wanted == 0 {
		c.Style.Bare(c.Machine, c.Print, c.Args[0])
		return vm.None
	}
	var shown strings.Builder
	c.Style.Bare(c.Machine, func(text string) { shown.WriteString(text) }, c.Args[0])
	return array.Text(shown.String())
}

// written is the arguments of the running call as the source has them, if it is a call of this builtin.
func written(c *call) []syntax.Expr {
	if site, ok := c.Top.Clause().Origin.(*interp.Site); ok && site.Name == c.Name {
		if index, ok := site.Node.(*syntax.Index); ok && len(index.Args) == len(c.Args) {
			return index.Args
		}
	}
	return nil
}

func display(c *call) {
	if args := written(c); args != nil {
		if name, ok := args[0].(*syntax.Name); ok {
			c.Style.Named(c.Machine, c.Print, name.ID, c.Args[0])
			return
		}
	}
	c.Style.Bare(c.Machine, c.Print, c.Args[0])
}

func setFormat(c *call) {
	style, words := c.Style, options(c, 0)
	if len(words) == 0 {
		style = show.Style{}
	}
	notations := map[string]show.Notation{"": show.Automatic, "e": show.Scientific, "g": show.General, "bank": show.Bank, "rat": show.Rational}
	for _, word := range words {
		if word == "compact" || word == "loose" {
			style.Compact = word == "compact"
			continue
		}
		rest := strings.TrimPrefix(strings.TrimPrefix(word, "short"), "long")
		if rest != word {
			style.Long = word[0] == 'l'
		}
		var known bool
		if style.Notation, known = notations[rest]; !known {
			panic(array.Unsupported("format " + word))
		}
	}
	c.Style = style
}

// message reads the arguments of error and warning. A lone argument is no template.
func message(c *call) *array.Error {
	if array.Is(c.Args[0], array.Struct) {
		field := func(name string) string { return textOf(c, structure(c).Clone().Plane(name)[0]) }
		return &array.Error{Identifier: field("identifier"), Message: field("message")}
	}
	first := text(c, 0)
	isIdentifier := strings.Contains(first, ":") && !strings.ContainsAny(first, "% \t\n") && !strings.HasSuffix(first, ":")
	e := &array.Error{Message: first}
	switch {
	case len(c.Args) == 1 && isIdentifier:
		e.Message = "call to " + c.Name + " with message identifier '" + first + "' requires message"
	case isIdentifier:
		e.Identifier, e.Message = first, format(c, 1)
	case len(c.Args) > 1:
		e.Message = format(c, 0)
	}
	e.Message = strings.TrimSuffix(e.Message, "\n")
	return e
}

func raise(c *call) {
	if e := message(c); e.Message != "" {
		panic(e)
	}
}

func warn(c *call) {
	if state := text(c, 0); state != "on" && state != "off" {
		e := message(c)
		c.Warn(e.Identifier, e.Message)
	} else if len(c.Args) > 1 {
		c.Muted[text(c, 1)] = state == "off"
	} else {
		c.Muted["all"] = state == "off"
	}
}

func assert(c *call) {
	var texts []string
	for _, arg := range written(c) {
		texts = append(texts, syntax.Unparse(arg))
	}
	if len(c.Args) > 1 && (!array.Is(c.Args[0], array.Logical) || !isText(c, 1)) {
		c.Apply(c.Builtin("__assert_equal__"), 0, append([]vm.Value{array.Text(strings.Join(texts, ","))}, c.Args...)...)
	} else if a := array.Of(c.Args[0]); a.IsNumbers() && a.Class != array.Char && array.Truth(c.Args[0]) {
		return
	} else if c.Args = c.Args[1:]; len(c.Args) > 0 {
		panic(message(c))
	} else {
		panic(array.Errorf("assert (%s) failed", strings.Join(texts, ",")))
	}
}

// evaluate runs text in the caller's workspace, as an expression if any results are wanted.
func evaluate(c *call, code string, wanted int) vm.Value {
	file := parse(source.New("<eval>", code))
	if wanted > 0 && !file.IsExpression() {
		panic(fail(c, "expected an expression"))
	}
	return execute(c, file, lower.Options{Within: c.Caller(), Gives: wanted > 0, Wanted: wanted})
}

func eval(c *call) vm.Value {
	var result vm.Value
	err := func() (err error) {
		defer c.Recover(&err)
		result = evaluate(c, text(c, 0), c.Wanted)
		return nil
	}()
	if e, ok := err.(*array.Error); ok && len(c.Args) > 1 {
		c.LastError = e
		return evaluate(c, text(c, 1), c.Wanted)
	}
	array.Check(err)
	return result
}

func evalc(c *call) vm.Value {
	outer, printed := c.Captured, new([]byte)
	defer func() { c.Captured = outer }()
	c.Captured = printed
	evaluate(c, text(c, 0), 0)
	return array.Text(string(*printed))
}

func input(c *call) vm.Value {
	c.Print(text(c, 0))
	line, err := c.Host.ReadLine()
	if array.Check(err); line == "" {
		panic(fail(c, "reading user-input failed!"))
	}
	if line = strings.TrimRight(line, "\r\n"); len(c.Args) > 1 {
		return array.Text(line)
	} else if strings.TrimSpace(line) == "" {
		return array.Empty()
	}
	return evaluate(c, line, 1)
}

func addClock(all table) {
	now := func(c *call) time.Duration { return time.Duration(c.Host.Now().UnixNano()) }
	all["time"] = func(c *call) vm.Value { return vm.Float(now(c).Seconds()) }
	all["clock"] = func(c *call) vm.Value {
		t := c.Host.Now()
		parts := array.Integers([]int{t.Year(), int(t.Month()), t.Day(), t.Hour(), t.Minute(), t.Second()}, 0)
		parts.Re[5] += float64(t.Nanosecond()/1000) / 1e6
		return vm.Ref(parts)
	}
	all["tic"] = func(c *call) vm.Value {
		if c.Wanted > 0 {
			return array.Row(float64(now(c).Microseconds())).Convert(array.Uint64).Value()
		}
		sessionOf(c.Interp).tic = now(c)
		return vm.None
	}
	all["toc"] = func(c *call) vm.Value {
		start := sessionOf(c.Interp).tic
		if len(c.Args) > 0 {
			start = time.Duration(number(c, 0)) * time.Microsecond
		} else if start == 0 {
			panic(array.Errorf("toc called before timer set"))
		}
		elapsed := (now(c) - start).Seconds()
		if c.Wanted > 0 {
			return vm.Float(elapsed)
		}
		c.Print(fmt.Sprintf("Elapsed time is %.6g seconds.\n", elapsed))
		return vm.None
	}
	all["pause"] = command(func(c *call) {
		if len(c.Args) == 0 {
			_, err := c.Host.ReadLine()
			array.Check(err)
		} else if !isText(c, 0) {
			array.Check(c.Host.Sleep(time.Duration(min(number(c, 0), math.MaxInt32) * float64(time.Second))))
		}
	})
}
