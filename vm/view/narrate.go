package view

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"notional/vm"
)

// Story is what one step did.
type Story struct {
	// Narration is one sentence of plain text, with code between backquotes.
	Narration string   `json:"narration,omitempty"`
	Changes   []Change `json:"changes,omitempty"`
	// From is the line where the step began, or 0.
	From int `json:"from,omitempty"`
}

// Change is a binding that a step made, or an object that it wrote to or called a method of.
type Change struct {
	Env    string `json:"env,omitempty"` // the Key of the environment that has Name
	Object int    `json:"object,omitempty"`
	Name   string `json:"name,omitempty"`
	Text   string `json:"text,omitempty"` // the new value
}

const (
	narratedWidth = 40
	mostPhrases   = 3
	mostChanges   = 100
)

// Narrator follows a run. Call Start where the first step begins, Observe at
// each later label of Shown code, and Story wherever a step ends.
type Narrator struct {
	view    *View
	words   Wording
	begun   *vm.Clause // at the last label
	text    string     // its source
	line    int32
	from    int32    // the line where the step began
	branch  string   // what that clause decides, if it is a branch
	object  vm.Value // what it may change
	key     vm.Value // where in it
	before  string   // the summary of that
	phrases []phrase
	changes []Change
}

// phrase is part of a sentence. A later one of the same topic replaces it; minor ones are told only if there are no others.
type phrase struct {
	topic, text string
	minor       bool
}

// Narrator makes one.
func (v *View) Narrator() *Narrator {
	n := &Narrator{view: v, words: Wording{"local", "nonlocal", "global"}}
	if worder, ok := v.Inspector.(Worder); ok {
		n.words = worder.Wording()
	}
	return n
}

// Start notes the clause that is about to run.
func (n *Narrator) Start() {
	f := n.view.machine.Top
	clause := f.Clause()
	if n.begun == nil {
		n.from = clause.Line
	}
	n.begun, n.branch, n.object, n.line = clause, "", vm.Value{}, clause.Line
	n.text = quoted(f, clause)
	switch {
	case clause.Directive == vm.GotoIfNot:
		n.branch = n.decision(f, Operand(f, &clause.Args[0]) == vm.True)
	case clause.Directive == vm.Return && f.Code.Module:
	case clause.Directive == vm.Return:
		n.branch = fmt.Sprintf("`%s` #%d returns %s", f.Code.Name, f.ID, n.show(Operand(f, &clause.Args[0])))
		if f.Code.Scope.Dynamic && Operand(f, &clause.Args[0]).IsNone() || f.Generator != nil {
			n.branch = fmt.Sprintf("`%s` #%d ends", f.Code.Name, f.ID)
		}
	case clause.Magic == vm.YieldMagic:
		n.branch = fmt.Sprintf("`%s` #%d yields %s and waits", f.Code.Name, f.ID, n.show(Operand(f, &clause.Args[0])))
	case clause.Directive == vm.Call && clause.Receiver:
		n.object = *f.Temporary(clause.Args[0].Index + 1)
	case clause.Directive == vm.CallMagic && len(clause.Args) > 0 && (clause.Target.Place != vm.Temporary || clause.Site != nil):
		n.object = Operand(f, &clause.Args[0])
	}
	if n.key = (vm.Value{}); clause.Magic != nil && clause.Magic.Primitive == vm.SetIndex {
		n.key = Operand(f, &clause.Args[1])
	}
	if n.view.serial(n.object) == 0 || n.view.Describe(n.object).Kind == Generator { // its own frame tells of a generator
		n.object = vm.Value{}
	} else {
		n.before = n.fingerprint(n.object)
	}
}

// decision words a branch. Lowering may have negated the condition, or made a test that is no truth of the source at all.
func (n *Narrator) decision(f *vm.Frame, holds bool) string {
	switch test := previous(f); {
	case test == nil || test.Magic == nil || test.Expression:
	case test.Magic.Primitive == vm.Not:
		holds = !holds
	case test.Magic.Primitive != vm.Truth && holds:
		return "the test of " + n.text + " succeeds"
	case test.Magic.Primitive != vm.Truth:
		return "the test of " + n.text + " fails"
	}
	return fmt.Sprintf("%s is %t", n.text, holds)
}

func (n *Narrator) fingerprint(object vm.Value) string {
	const width = 1000
	facts := n.view.Describe(object)
	return strconv.Itoa(facts.Named+facts.Indexed) + n.view.Summary(object, width, nil)
}

// Observe notes what has happened since the last label.
func (n *Narrator) Observe() {
	f := n.view.machine.Top
	jumped := n.begun != nil && IsJump(n.begun)
	if n.branch != "" && jumped {
		n.say("branch", fmt.Sprintf("%s, so line %d is next", n.branch, f.Clause().Line), false)
	} else if n.branch != "" {
		n.say("leave", n.branch, false)
	} else if jumped {
		n.say("jump", fmt.Sprintf("line %d is next", f.Clause().Line), true)
	}
	n.noteMutation()
	if done := previous(f); done != nil && !jumped {
		n.noteCompletion(f, done)
	} else if !jumped {
		n.noteEntry(f)
	}
	n.Start()
}

// Raised notes an error.
func (n *Narrator) Raised(err error) {
	n.branch = ""
	n.say("raise", n.text+" raises "+n.view.Explain(err).Type, false)
}

// Printed notes output.
func (n *Narrator) Printed(text string) {
	if text != "" {
		n.say("print", strconv.Quote(Clip(strings.TrimSuffix(text, "\n"), narratedWidth))+" is printed", false)
	}
}

func (n *Narrator) noteMutation() {
	if !n.object.IsBound() {
		return
	}
	stores := n.begun.Magic != nil && (n.begun.Magic.Primitive == vm.SetField || n.begun.Magic.Primitive == vm.SetIndex)
	if !stores && n.fingerprint(n.object) == n.before {
		return
	}
	change := Change{Object: n.view.ID(n.object), Text: n.view.Summary(n.object, narratedWidth, nil)}
	if n.begun.Site != nil {
		change.Name = n.begun.Site.Name
	} else if stores {
		change.Name = n.storedAt()
	}
	n.note(change)
	n.say("@"+strconv.Itoa(change.Object), fmt.Sprintf("%s changes %s in place, to %s", n.text, n.view.Noun(n.object), change.Text), false)
}

// storedAt is the Label of the element or entry that the last clause stored into, if that is plain to see.
func (n *Narrator) storedAt() string {
	switch facts := n.view.Describe(n.object); {
	case facts.Kind == Mapping && n.key.IsBound():
		return n.view.Label(Child{Key: n.key})
	case facts.Kind == Sequence && n.key.IsInt() && facts.Indexed > 0:
		return n.view.Label(Child{Index: (int(n.key.Int()) + facts.Indexed) % facts.Indexed})
	}
	return ""
}

func (n *Narrator) noteEntry(f *vm.Frame) {
	env := n.view.Environment(f)
	if f.Code.Module {
		n.say("enter", "the top level of the file begins, in "+env.Title(), false)
		return
	}
	var given []string
	for _, binding := range n.view.Variables(env) {
		if binding.Value.IsBound() {
			given = append(given, "`"+binding.Name+"` = "+n.show(binding.Value))
			n.note(Change{Env: env.Key(), Name: binding.Name, Text: n.show(binding.Value)})
		}
	}
	text := fmt.Sprintf("`%s` begins in a new environment #%s, whose parent is %s", f.Code.Name, env.Key(), named(env.Parent))
	if len(given) > 0 {
		text += ", with " + Clip(strings.Join(given, ", "), 3*narratedWidth)
	}
	n.say("enter", text, false)
}

func (n *Narrator) noteCompletion(f *vm.Frame, clause *vm.Clause) {
	value, target := n.view.Result(f, clause), &clause.Target
	switch {
	case clause.Directive == vm.Catch && value == vm.Exhausted:
		n.say("loop", quoted(f, clause)+" has no more items, so the loop ends", false)
	case clause.Directive == vm.Catch:
		n.say("catch", fmt.Sprintf("the handler at line %d takes over", clause.Line), false)
	case clause.Magic == vm.YieldMagic:
		n.say("resume", fmt.Sprintf("`%s` #%d goes on from line %d", f.Code.Name, f.ID, clause.Line), false)
	case clause.Expression:
		n.say("value", quoted(f, clause)+" is "+n.show(value), true)
	}
	if target.Place == vm.Temporary || target.Place == vm.Nowhere {
		return
	}
	env := n.view.TargetOf(f, clause)
	if env == nil || len(n.view.Bindings(env, []Binding{{target.Name, vm.None}})) == 0 {
		return // a hidden name
	}
	n.note(Change{Env: env.Key(), Name: target.Name, Text: n.show(value)})
	n.say(env.Key()+" "+target.Name, n.binding(f, clause, env, value), false)
}

func (n *Narrator) binding(f *vm.Frame, clause *vm.Clause, env *Environment, value vm.Value) string {
	name, place := "`"+clause.Target.Name+"`", clause.Target.Place
	if !value.IsBound() {
		return name + " is unbound in " + named(env)
	}
	if clause.Directive == vm.Copy && clause.Args[0].Name != "" && n.view.ID(value) != 0 {
		return fmt.Sprintf("%s in %s now names the same %s as `%s`: nothing is copied", name, named(env), n.view.Noun(value), clause.Args[0].Name)
	}
	word := n.words.Local
	switch {
	case env.Frame == f && (env.Globals != nil || place == vm.Dynamic):
		return fmt.Sprintf("%s is bound to %s in %s", name, n.show(value), named(env))
	case env.Globals != nil:
		word = n.words.Global
	case env.Frame != f:
		word = n.words.Enclosing
	}
	return fmt.Sprintf("%s is %s, so %s is bound in %s", name, word, n.show(value), named(env))
}

func (n *Narrator) show(value vm.Value) string {
	if !value.IsBound() {
		return Unbound
	}
	text := n.view.Summary(value, narratedWidth, nil)
	if id := n.view.ID(value); id != 0 {
		return text + " @" + strconv.Itoa(id)
	}
	return text
}

func (n *Narrator) say(topic, text string, minor bool) {
	n.phrases = append(slices.DeleteFunc(n.phrases, func(p phrase) bool { return p.topic == topic }), phrase{topic, text, minor})
	if len(n.phrases) > mostChanges {
		n.phrases = slices.Delete(n.phrases, 0, 1)
	}
}

func (n *Narrator) note(change Change) {
	n.changes = slices.DeleteFunc(n.changes, func(c Change) bool { return c.Env == change.Env && c.Object == change.Object && c.Name == change.Name })
	if len(n.changes) < mostChanges {
		n.changes = append(n.changes, change)
	}
}

// Story tells what has been observed since the last one.
func (n *Narrator) Story() Story {
	var told []string
	for _, p := range n.phrases {
		if !p.minor {
			told = append(told, p.text)
		}
	}
	if len(told) == 0 && len(n.phrases) > 0 {
		told = []string{n.phrases[len(n.phrases)-1].text}
	} else if len(told) == 0 {
		told = []string{fmt.Sprintf("nothing changes, and line %d is next", n.line)}
	}
	sentence := strings.Join(told[max(0, len(told)-mostPhrases):], "; ") + "."
	if first, size := utf8.DecodeRuneInString(sentence); unicode.IsLower(first) {
		sentence = string(unicode.ToUpper(first)) + sentence[size:]
	}
	story := Story{sentence, n.changes, int(n.from)}
	n.phrases, n.changes, n.from = nil, nil, n.line
	return story
}

// Starting is the story of a step that only moves on to the next line.
func (n *Narrator) Starting() Story {
	return Story{Narration: fmt.Sprintf("Line %d is next.", n.view.machine.Top.Clause().Line)}
}

func named(env *Environment) string {
	if env.Globals != nil {
		return env.Name
	}
	return "`" + env.Name + "` #" + env.Key()
}

func quoted(f *vm.Frame, clause *vm.Clause) string {
	text := Clip(f.Code.File.Slice(clause.Span), 4*narratedWidth)
	return "`" + Clip(strings.Join(strings.Fields(text), " "), narratedWidth) + "`"
}
