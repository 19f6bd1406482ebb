package builtin

import (
	"errors"
	"math"
	"regexp"
	"regexp/syntax"
	"slices"
	"strconv"
	"strings"

	"notional/vm"
	"notional/vm/matlab/internal/array"
	"notional/vm/matlab/internal/interp"
)

func addPatterns(all table) {
	all["regexp"], all["regexpi"], all["regexprep"] = match, match, replace
	all["strsplit"] = split
	all["sscanf"] = func(c *call) vm.Value {
		results, _ := scan(c, text(c, 0))
		return results
	}
}

func options(c *call, first int) (words []string) {
	for i := first; i < len(c.Args); i++ {
		words = append(words, strings.ToLower(text(c, i)))
	}
	return words
}

// matches finds a pattern's matches. Go's engine takes linear time, and so has no look-around or back-references.
func matches(c *call, subject, pattern string, words []string) (*regexp.Regexp, [][]int) {
	flags := "s"
	if slices.Contains(words, "ignorecase") || c.Name == "regexpi" {
		flags += "i"
	}
	if slices.Contains(words, "lineanchors") {
		flags += "m"
	}
	if slices.Contains(words, "dotexceptnewline") {
		flags += "-s"
	}
	compiled, err := regexp.Compile("(?" + flags + ")" + strings.NewReplacer(`\\`, `\\`, `\<`, `\b`, `\>`, `\b`).Replace(pattern))
	if problem, ok := errors.AsType[*syntax.Error](err); ok {
		if problem.Code == syntax.ErrInvalidPerlOp || problem.Code == syntax.ErrInvalidNamedCapture || problem.Code == syntax.ErrInvalidEscape {
			panic(array.Unsupported("look-around, a back-reference or another special form in a regular expression"))
		}
		panic(fail(c, "%s", problem.Code))
	}
	array.Work(c.Machine, len(subject)*len(pattern))
	found := compiled.FindAllStringSubmatchIndex(subject, -1)
	if !slices.Contains(words, "emptymatch") {
		found = slices.DeleteFunc(found, func(span []int) bool { return span[0] == span[1] })
	}
	if slices.Contains(words, "once") {
		found = found[:min(1, len(found))]
	}
	return compiled, found
}

func group(subject string, span []int, n int) string {
	if 2*n >= len(span) || span[2*n] < 0 {
		return ""
	}
	return subject[span[2*n]:span[2*n+1]]
}

func match(c *call) vm.Value {
	words := options(c, 2)
	kinds := []string{"start", "end", "tokenextents", "match", "tokens", "names", "split"}
	asked := slices.DeleteFunc(slices.Clone(words), func(word string) bool { return !slices.Contains(kinds, word) })
	asked = append(asked, slices.DeleteFunc(kinds, func(kind string) bool { return slices.Contains(words, kind) })...)
	results := make([]vm.Value, min(max(c.Wanted, 1), len(asked)))
	for i := range results {
		results[i] = eachItem(c.Args[0], func(v vm.Value) vm.Value {
			subject := textOf(c, v)
			compiled, found := matches(c, subject, text(c, 1), words)
			return describeMatches(asked[i], subject, compiled, found, slices.Contains(words, "once"))
		})
	}
	return interp.List(results...)
}

func describeMatches(kind, subject string, compiled *regexp.Regexp, found [][]int, once bool) vm.Value {
	var each []vm.Value
	switch kind {
	case "names":
		return namedGroups(subject, compiled, found)
	case "split":
		done := 0
		for _, span := range append(found, []int{len(subject), 0}) {
			each, done = append(each, vm.Ref(array.CharRow(subject[done:span[0]]))), span[1]
		}
		if len(found) > 0 && found[0][0] == 0 {
			each[0] = array.Text("")
		}
		return vm.Ref(array.Cells(each...))
	}
	for _, span := range found {
		var tokens []string
		var extents []float64
		for n := min(1, compiled.NumSubexp()); n <= compiled.NumSubexp(); n++ {
			tokens, extents = append(tokens, group(subject, span, n)), append(extents, float64(span[2*n]+1), float64(span[2*n+1]))
		}
		each = append(each, map[string]vm.Value{
			"start": array.Int(span[0] + 1), "end": array.Int(span[1]), "match": array.Text(group(subject, span, 0)),
			"tokens": vm.Ref(array.Texts(tokens)), "tokenextents": vm.Ref(array.Row(extents...).Reshaped(2, len(tokens)).Transpose(false)),
		}[kind])
	}
	switch {
	case once && len(each) > 0:
		return each[0]
	case once && kind == "match":
		return array.Text("")
	case once && kind == "tokens":
		return vm.Ref(array.New(array.Cell, 0, 0))
	case once:
		return array.Empty()
	case kind == "start" || kind == "end":
		offsets := array.New(array.Double, 1, len(each))
		for i, offset := range each {
			offsets.Re[i] = offset.Float()
		}
		return offsets.Value()
	}
	return vm.Ref(array.Cells(each...))
}

func namedGroups(subject string, compiled *regexp.Regexp, found [][]int) vm.Value {
	names := array.New(array.Struct, 1, len(found))
	for n, name := range compiled.SubexpNames() {
		if name != "" {
			plane := names.Plane(name)
			for i, span := range found {
				plane[i] = array.Text(group(subject, span, n))
			}
		}
	}
	return vm.Ref(names)
}

func replace(c *call) vm.Value {
	words, replacements := options(c, 3), items(c.Args[2])
	return eachItem(c.Args[0], func(v vm.Value) vm.Value {
		subject := textOf(c, v)
		for i, pattern := range items(c.Args[1]) {
			var out strings.Builder
			_, found := matches(c, subject, textOf(c, pattern), words)
			done, template := 0, textOf(c, replacements[min(i, len(replacements)-1)])
			for _, span := range found {
				out.WriteString(subject[done:span[0]] + expand(template, subject, span))
				done = span[1]
				array.Check(c.Reserve(8 * int64(out.Len())))
			}
			subject = out.String() + subject[done:]
		}
		return vm.Ref(array.CharRow(subject).Reshaped(min(array.DimsOf(v)[0], 1), len(subject)))
	})
}

func expand(template, subject string, span []int) string {
	var out []byte
	for at := 0; at < len(template); at++ {
		switch c, rest := template[at], template[at+1:]; {
		case c == '$' && rest != "" && '0' <= rest[0] && rest[0] <= '9':
			out, at = append(out, group(subject, span, int(rest[0]-'0'))...), at+1
		case c == '\\' && rest != "":
			out, at = append(out, strings.NewReplacer("n", "\n", "t", "\t", "r", "\r").Replace(rest[:1])...), at+1
		default:
			out = append(out, c)
		}
	}
	return string(out)
}

func split(c *call) vm.Value {
	subject, delimiters, collapse := text(c, 0), []string{" "}, true
	if len(c.Args)%2 == 0 {
		delimiters = nil
		for _, item := range items(c.Args[1]) {
			delimiters = append(delimiters, regexp.QuoteMeta(escaped(c, item)))
		}
	}
	for i := 2 - len(c.Args)%2; i < len(c.Args); i += 2 {
		if !strings.EqualFold(text(c, i), "CollapseDelimiters") {
			panic(array.Unsupported("the option " + text(c, i) + " of strsplit"))
		}
		collapse = array.Truth(c.Args[i+1])
	}
	slices.SortStableFunc(delimiters, func(a, b string) int { return len(b) - len(a) })
	pattern := "(?:" + strings.Join(delimiters, "|") + ")"
	if collapse {
		pattern += "+"
	}
	compiled, found := matches(c, subject, pattern, nil)
	return describeMatches("split", subject, compiled, found, false)
}

// scan reads text by the format and size in arguments 2 and 3, and says how many bytes it took.
func scan(c *call, input string) (vm.Value, int) {
	directives := regexp.MustCompile(`%\*?\d*(?:\.\d+)?[lh]?(?:\[[^\]]*\]|.)|\s+|.`).FindAllString(escaped(c, c.Args[1]), -1)
	shape := []float64{math.Inf(1)}
	if len(c.Args) > 2 {
		shape = numbers(c, 2).Re
	}
	most := shape[0] * slices.Concat(shape, []float64{1})[1]
	result, rest, count := &array.Array{Class: array.Char}, input, 0
	patterns := make([]*regexp.Regexp, len(directives))
	for step, left := 0, -1; len(directives) > 0 && float64(len(result.Re)) < most; step = (step + 1) % len(directives) {
		if array.Check(c.Poll()); step == 0 && left == len(rest) {
			break
		} else if step == 0 {
			left = len(rest)
		}
		directive := directives[step]
		if patterns[step] == nil {
			patterns[step] = directivePattern(c, directive)
		}
		found := patterns[step].FindStringSubmatch(rest)
		if found == nil {
			break
		}
		if rest = rest[len(found[0]):]; len(found) == 1 || directive[1] == '*' {
			continue
		}
		if count++; strings.ContainsAny(directive[len(directive)-1:], "sc]") {
			result.Re = append(result.Re, array.CharRow(found[1]).Re...)
		} else {
			x, _ := strconv.ParseFloat(found[1], 64)
			result.Class, result.Re = array.Double, append(result.Re, x)
		}
	}
	switch n := len(result.Re); {
	case n == 0:
		result = array.New(array.Double, 0, 0)
	case len(shape) == 2 && float64(n) > shape[0]:
		result.Dims = []int{int(shape[0]), int(math.Ceil(float64(n) / shape[0]))}
		result.Re = append(result.Re, make([]float64, result.Len()-n)...)
	case result.Class == array.Char:
		result.Dims = []int{1, n}
	default:
		result.Dims = []int{n, 1}
	}
	return interp.List(result.Value(), array.Int(count)), len(input) - len(rest)
}

func directivePattern(c *call, directive string) *regexp.Regexp {
	pattern := `\s*` + regexp.QuoteMeta(strings.TrimSpace(strings.Replace(directive, "%%", "%", 1)))
	if directive[0] == '%' && len(directive) > 1 && directive != "%%" {
		rest := strings.TrimLeft(directive, "%*")
		verb := strings.TrimLeft(rest, "0123456789.lh")
		repeat := "+"
		if width := rest[:len(rest)-len(strings.TrimLeft(rest, "0123456789"))]; width != "" {
			repeat = "{1," + width + "}"
		}
		switch verb {
		case "d", "i", "u":
			pattern = `\s*([-+]?\d` + repeat + `)`
		case "f", "g", "e":
			pattern = `\s*([-+]?(?:(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|(?i:inf|nan)))`
		case "s":
			pattern = `\s*(\S` + repeat + `)`
		case "c":
			pattern = `((?s:.)` + strings.TrimPrefix(repeat, "+") + `)`
		default:
			if pattern = "(" + verb + repeat + ")"; !strings.HasPrefix(verb, "[") {
				panic(array.Unsupported("the conversion " + directive + " of " + c.Name))
			}
		}
	}
	compiled, err := regexp.Compile("^" + pattern)
	if err != nil {
		panic(fail(c, "invalid format specified"))
	}
	return compiled
}
