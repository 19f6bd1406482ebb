package py

import (
	"fmt"
	"slices"
	"strings"

	"notional/vm"
)

// bindArguments fills the parameters of a Python function, which are laid out
// as positional, keyword-only, *args, **kwargs.
func (t *Interp) bindArguments(function *vm.Closure, slots []Value, self Value, args []Value, keywords []string) error {
	code, info := function.Code, InfoOf(function.Code)
	positional, named := args[:len(args)-len(keywords)], args[len(args)-len(keywords):]
	given, taken := len(positional), 0
	if self.IsBound() && code.Positional > 0 {
		slots[0], given, taken = self, given+1, 1
	} else if self.IsBound() {
		positional, given = slices.Concat([]Value{self}, positional), given+1
	}
	for ; taken < code.Positional && len(positional) > 0; taken++ {
		slots[taken], positional = positional[0], positional[1:]
	}
	nameable := code.Positional + info.KeywordOnly
	next := nameable
	if info.VarArgs {
		slots[next] = t.NewTuple(positional...)
		next++
	}
	var extra *Dict
	if info.VarKeywords {
		extra = t.NewDictFor(len(keywords))
		slots[next] = vm.Ref(extra)
	}
	for i, keyword := range keywords {
		switch index := slices.Index(code.Parameters[info.PositionalOnly:nameable], keyword); {
		case index >= 0 && slots[info.PositionalOnly+index].IsBound():
			return TypeError.New("%s() got multiple values for argument '%s'", Qualname(function), keyword)
		case index >= 0:
			slots[info.PositionalOnly+index] = named[i]
		case extra != nil:
			extra.SetString(keyword, named[i])
		default:
			return wrongKeyword(function, keyword, keywords)
		}
	}
	if taken < given && !info.VarArgs {
		return tooManyArguments(function, given, slots[code.Positional:nameable])
	}
	for slot := taken; slot < code.Positional; slot++ {
		if fallback := slot - code.Positional + len(function.Defaults); fallback >= 0 && !slots[slot].IsBound() {
			slots[slot] = function.Defaults[fallback]
		}
	}
	if !slices.ContainsFunc(slots[taken:nameable], func(arg Value) bool { return !arg.IsBound() }) {
		return nil
	} else if err := checkMissing(function, "positional", slots, 0, code.Positional); err != nil {
		return err
	}
	if details, ok := function.Extra.(*functionDetails); ok && details.keywordDefaults != nil {
		for slot := code.Positional; slot < nameable; slot++ {
			if !slots[slot].IsBound() {
				slots[slot] = details.keywordDefaults.GetString(code.Parameters[slot])
			}
		}
	}
	return checkMissing(function, "keyword-only", slots, code.Positional, nameable)
}

func wrongKeyword(function *vm.Closure, keyword string, keywords []string) error {
	code, info := function.Code, InfoOf(function.Code)
	var misplaced []string
	for _, name := range code.Parameters[:info.PositionalOnly] {
		if slices.Contains(keywords, name) {
			misplaced = append(misplaced, name)
		}
	}
	if misplaced != nil {
		return TypeError.New("%s() got some positional-only arguments passed as keyword arguments: '%s'",
			Qualname(function), strings.Join(misplaced, ", "))
	}
	return unexpectedKeyword(Qualname(function), keyword, code.Parameters[info.PositionalOnly:code.Positional+info.KeywordOnly])
}

func tooManyArguments(function *vm.Closure, given int, keywordOnly []Value) error {
	most := function.Code.Positional
	takes := fmt.Sprintf("%d positional argument%s", most, Plural(most))
	if optional := len(function.Defaults); optional > 0 {
		takes = fmt.Sprintf("from %d to %d positional arguments", most-optional, most)
	}
	named := 0
	for _, arg := range keywordOnly {
		if arg.IsBound() {
			named++
		}
	}
	were := " were"
	if named > 0 {
		were = fmt.Sprintf(" positional argument%s (and %d keyword-only argument%s) were", Plural(given), named, Plural(named))
	} else if given == 1 {
		were = " was"
	}
	return TypeError.New("%s() takes %s but %d%s given", Qualname(function), takes, given, were)
}

func checkMissing(function *vm.Closure, kind string, slots []Value, from, to int) error {
	var names []string
	for slot := from; slot < to; slot++ {
		if !slots[slot].IsBound() {
			names = append(names, "'"+function.Code.Parameters[slot]+"'")
		}
	}
	count := len(names)
	if count == 0 {
		return nil
	}
	list := strings.Join(names, " and ")
	if count > 2 {
		list = strings.Join(names[:count-1], ", ") + ", and " + names[count-1]
	}
	return TypeError.New("%s() missing %d required %s argument%s: %s", Qualname(function), count, kind, Plural(count), list)
}
