package builtin

import (
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"

	"notional/analysis/matlab/syntax"
	"notional/vm"
	"notional/vm/matlab/internal/array"
	"notional/vm/matlab/internal/interp"
)

// workspace is the caller's variables that have a value.
func workspace(c *call) map[string]*vm.Value {
	f, cells := c.Caller(), map[string]*vm.Value{}
	for _, variable := range c.Variables(f) {
		if cell := f.Cell(&variable); cell.IsBound() && variable.Name != "~" {
			cells[variable.Name] = cell
		}
	}
	return cells
}

func clearVariables(c *call) {
	patterns := texts(c)
	has := func(words ...string) bool { return len(patterns) > 0 && slices.Contains(words, patterns[0]) }
	keeps, everything := has("-except", "-x", "-exclusive"), has("all", "-all", "-a")
	if everything || has("global", "-global", "-g") {
		for slot := range c.Base.Values {
			if c.Shared[int32(slot)] && !strings.HasPrefix(c.Base.Name(slot), "persistent ") && (everything || len(patterns) == 1) {
				c.Base.Values[slot] = vm.Value{}
			}
		}
	}
	everything = everything || len(patterns) == 0 || has("variables", "-v", "-variables") && len(patterns) == 1
	f := c.Caller()
	for _, variable := range c.Variables(f) {
		named := matchesAny(patterns, variable.Name)
		if everything && !c.IsShared(variable) || !everything && named != keeps {
			*f.Cell(&variable) = vm.Value{}
		}
	}
}

func exist(c *call) vm.Value {
	name, kind := text(c, 0), strings.Join(options(c, 1), "")
	if (kind == "" || kind == "var") && workspace(c)[name] != nil {
		return array.Int(1)
	} else if kind == "var" {
		return array.Int(0)
	}
	switch reply, f := c.Host.File(vm.FileRequest{Operation: vm.StatFile, Path: name}), c.Resolve(c.Named(name)); {
	case reply.Errno == 0 && reply.IsFolder:
		return array.Int(7)
	case kind == "dir":
	case reply.Errno == 0:
		return array.Int(2)
	case f != nil && f.Entry != nil && f.Native != nil && kind != "file":
		return array.Int(5)
	case f != nil && f.Closure != nil && f.Closure.Code.File == c.Caller().Code.File:
		return array.Int(103)
	case f != nil && kind != "builtin":
		return array.Int(2)
	}
	return array.Int(0)
}

func who(c *call) vm.Value {
	names := slices.Sorted(maps.Keys(workspace(c)))
	if c.Wanted > 0 {
		return vm.Ref(array.Texts(names).Transpose(false))
	} else if len(names) == 0 {
		return vm.None
	}
	width := len(slices.MaxFunc(names, func(a, b string) int { return len(a) - len(b) })) + 2
	perLine := max(1, 80/width)
	lines := (len(names) + perLine - 1) / perLine
	c.Print(visible)
	for first := range lines {
		line := ""
		for at := first; at < len(names); at += lines {
			line += fmt.Sprintf("%-*s", width, names[at])
		}
		c.Print(strings.TrimRight(line, " ") + "\n")
	}
	c.Print("\n")
	return vm.None
}

func countArguments(c *call) vm.Value {
	if len(c.Args) > 0 {
		f := c.Resolve(function(c, 0))
		if f == nil || f.Closure == nil || f.Closure.Code.Library {
			panic(fail(c, "number of arguments is unavailable for this function"))
		}
		info := interp.InfoOf(f.Closure.Code)
		count, open := len(f.Closure.Code.Parameters), info.Varargin
		if c.Name == "nargout" {
			count, open = max(len(info.Results), int(array.Flag(info.Lambda != nil))), info.Varargout || info.Lambda != nil
		}
		return array.Int(count * (1 - 2*int(array.Flag(open))))
	}
	f := c.Top
	for f.Caller != nil && (!interp.InfoOf(f.Code).IsFunction || f.Code.Name == "narginchk") {
		f = f.Caller
	}
	switch info := interp.InfoOf(f.Code); {
	case !info.IsFunction:
		panic(c.Undefined(c.Name, c.Top.Clause().Span.Start))
	case c.Name == "nargin":
		return f.Slots[info.Nargin]
	default:
		return f.Slots[info.Nargout]
	}
}

func texts(c *call) (all []string) {
	for i := range c.Args {
		all = append(all, text(c, i))
	}
	return all
}

func matchesAny(patterns []string, name string) bool {
	return slices.ContainsFunc(patterns, func(pattern string) bool {
		matched, _ := path.Match(pattern, name)
		return matched
	})
}

// bytesOf is the room that Octave would use for a value.
func bytesOf(c *call, v vm.Value) (total int) {
	for pending := []vm.Value{v}; len(pending) > 0; {
		a := array.Of(pending[len(pending)-1])
		array.Check(c.Poll())
		switch pending = pending[:len(pending)-1]; {
		case a == nil:
		case a.Form == array.Range:
			total += 24
		case a.Form == array.Diagonal:
			total += 8 * slices.Min(a.Dims)
		case a.IsNumbers():
			total += (len(a.Re) + len(a.Im)) * [...]int{8, 4, 1, 2, 4, 8, 1, 2, 4, 8, 1, 1}[a.Class]
		default:
			pending = append(pending, slices.Concat(a.Planes...)...)
		}
	}
	return total
}

func whos(c *call) {
	f, patterns := c.Caller(), texts(c)
	variables := slices.DeleteFunc(slices.Clone(c.Variables(f)), func(v vm.Operand) bool {
		return !f.Cell(&v).IsBound() || len(patterns) > 0 && !matchesAny(patterns, v.Name)
	})
	if len(variables) == 0 {
		return
	}
	slices.SortFunc(variables, func(a, b vm.Operand) int { return strings.Compare(a.Name, b.Name) })
	width, scope := len("Name"), "top scope"
	for _, variable := range variables {
		width = max(width, len(variable.Name))
	}
	if !f.Code.Module {
		scope = f.Code.Name + ": " + f.Code.File.Path
	}
	c.Print(visible + "variables in scope: " + scope + "\n\n")
	row := func(attributes, name, size string, bytes any, class string) {
		size = strings.Repeat(" ", max(0, 7-max(1, strings.IndexByte(size, 'x')))) + size // the first x of each size is in one column
		c.Print(fmt.Sprintf("  %-7s%-*s %-26s%10v  %s\n", attributes, width, name, size, bytes, class))
	}
	row("Attr", "Name", "Size", "Bytes", "Class")
	row("====", "====", "====", "=====", "===== ")
	elements, bytes := 0, 0
	for _, variable := range variables {
		v, attributes := *f.Cell(&variable), []byte("    ")
		if a := array.Of(v); a != nil && a.Im != nil {
			attributes[0] = 'c'
		}
		if slices.Contains(f.Code.Parameters, variable.Name) {
			attributes[2] = 'f'
		} else if c.IsShared(variable) {
			attributes[3] = 'g'
		}
		row(string(attributes), variable.Name, array.Size(dimsOf(v)), bytesOf(c, v), array.ClassName(v))
		elements, bytes = elements+array.Count(dimsOf(v)), bytes+bytesOf(c, v)
	}
	plural := func(count int) string { return "s"[:int(array.Flag(count != 1))] }
	c.Print(fmt.Sprintf("\nTotal is %d element%s using %d byte%s\n\n", elements, plural(elements), bytes, plural(bytes)))
}

const visible = "Variables visible from the current scope:\n\n"

// inputName is the variable that the running function's caller passed as an argument, or "".
func inputName(c *call) vm.Value {
	if caller, at := c.Top.Caller, integer(c, 0, 0)-1; caller != nil {
		if site, ok := caller.Clause().Origin.(*interp.Site); ok {
			if call, ok := site.Node.(*syntax.Index); ok && 0 <= at && at < len(call.Args) {
				if name, ok := call.Args[at].(*syntax.Name); ok {
					return array.Text(name.ID)
				}
			}
		}
	}
	return array.Text("")
}
