package debug

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"notional/vm"
	"notional/vm/view"
)

// Breakpoint stops at a place in a file, at a label of a file, on entry to a function, or when data changes.
type Breakpoint struct {
	ID int
	// Path is a RealPath. With it goes a Line and perhaps a Column, which counts bytes from 1, or else a Label.
	Path         string
	Line, Column int
	Label        int32
	Function     string
	Data         *view.Place

	Condition string
	// HitCondition is a number N, which means the Nth hit, or one of == >= > <= < % before a number.
	HitCondition string
	// LogMessage, with expressions in braces, is logged in place of a stop.
	LogMessage string

	session   *Session
	hits      int64
	since     int64 // the step from which hits count
	watch     *view.Watch
	fragments map[fragmentKey]view.Fragment
}

// SameAs reports whether two were set alike.
func (b *Breakpoint) SameAs(other *Breakpoint) bool {
	return b.Path == other.Path && b.Line == other.Line && b.Column == other.Column && b.Label == other.Label && b.Function == other.Function &&
		b.Condition == other.Condition && b.HitCondition == other.HitCondition && b.LogMessage == other.LogMessage &&
		(b.Data == other.Data || b.Data != nil && other.Data != nil && *b.Data == *other.Data)
}

// breakpoints is what a session stops for.
type breakpoints struct {
	all                  []*Breakpoint
	functions, data      []*Breakpoint
	onRaised, onUncaught bool
	guarded              map[*vm.Clause]func() // how to drop the guard of each clause that one was tried for
	counted              Moment                // up to which the hits are counted
}

// SetBreakpoints replaces them all. One that the session already has keeps its count of hits.
func (s *Session) SetBreakpoints(all []*Breakpoint) {
	if s.options.NoDebug {
		return
	}
	s.all, s.functions, s.data = slices.Clone(all), nil, nil
	for _, b := range all {
		if b.session != s {
			b.session, b.hits, b.since, b.watch, b.fragments = s, 0, s.now.Step, nil, nil
		}
		if b.Function != "" {
			s.functions = append(s.functions, b)
		} else if b.Data != nil {
			s.data = append(s.data, b)
		}
	}
	for _, f := range s.files {
		s.place(f)
	}
	s.arm()
}

// StopOnErrors says whether to stop where any error is raised, and where one is raised that will end the program.
func (s *Session) StopOnErrors(raised, uncaught bool) {
	s.onRaised, s.onUncaught = raised && !s.options.NoDebug, uncaught
}

func (s *Session) place(f *file) {
	f.breaks = map[int32][]*Breakpoint{}
	for _, b := range s.all {
		switch {
		case b.Path != f.realPath:
		case b.Line == 0:
			f.breaks[b.Label] = append(f.breaks[b.Label], b)
		default:
			for _, clause := range Locate(f.root, b.Line, b.Column) {
				f.breaks[clause.Label] = append(f.breaks[clause.Label], b)
			}
		}
	}
}

func (s *Session) breakTraps(f *file, code *vm.Code) func(int) bool {
	if len(s.data) > 0 {
		return always
	}
	var entry func(int) bool
	if slices.ContainsFunc(s.functions, func(b *Breakpoint) bool { return b.names(code) }) {
		entry = entryTraps(code)
	} else if len(f.breaks) == 0 {
		return nil
	}
	return func(pc int) bool { return entry != nil && entry(pc) || f.breaks[code.Clauses[pc].Label] != nil }
}

// names accepts a function's name with or without a class or module before it.
func (b *Breakpoint) names(code *vm.Code) bool {
	return !code.Module && b.Function[strings.LastIndexByte(b.Function, '.')+1:] == code.Name
}

func (s *Session) startWatches() {
	for _, b := range s.data {
		b.watch = nil
		if s.machine.Top != nil {
			b.watch = s.View.Watch(*b.Data)
		}
	}
}

// hit reports whether anything wants to stop at a moment, and if so fills in the stop. Log points speak only if it is aloud.
func (s *Session) hit(at Moment, stop *Stop, aloud bool) bool {
	f := s.machine.Top
	if at.isRaise() && s.onRaised && s.raises.fresh || at.Part == resultPart && s.asked {
		if *stop = (Stop{Reason: Raised}); s.asked {
			*stop = Stop{Reason: AtBreakpoint, Text: "The program asked to stop here."}
		}
		return true
	}
	if at.Part < resultPart || !view.Shown(f.Code) {
		return false
	}
	var found Stop
	consider := func(b *Breakpoint, reason Reason) bool {
		stops := s.stopsAt(b, f, aloud)
		if stops {
			found.Reason, found.Hits = reason, append(found.Hits, b.ID)
		}
		return stops
	}
	if at.Part == resultPart {
		for _, b := range s.data {
			if b.watch == nil {
				b.watch = s.View.Watch(*b.Data)
			} else if b.watch.Changed() && consider(b, DataChanged) {
				found.Text = s.change(*b.Data, b.watch)
			}
		}
	} else if file := s.fileOf(f.Code); file != nil {
		for _, b := range s.functions {
			if s.entered() && b.names(f.Code) {
				consider(b, AtFunction)
			}
		}
		for _, b := range file.breaks[f.Clause().Label] {
			if b.Line == 0 {
				consider(b, AtInstruction)
			} else {
				consider(b, AtBreakpoint)
			}
		}
	}
	if found.Hits != nil {
		*stop = found
	}
	return found.Hits != nil
}

const changeWidth = 60

func (s *Session) change(place view.Place, watch *view.Watch) string {
	text := func(value vm.Value) string {
		if !value.IsBound() {
			return view.Unbound
		}
		return s.View.Summary(value, changeWidth, nil)
	}
	if place.Name == "" {
		return place.Title + " changed to " + text(watch.New)
	}
	return fmt.Sprintf("%s changed from %s to %s", place.Title, text(watch.Old), text(watch.New))
}

func (s *Session) stopsAt(b *Breakpoint, f *vm.Frame, aloud bool) bool {
	if b.Condition != "" {
		holds, err := s.valueFor(b, b.Condition, view.Condition, f, nil)
		if err != nil && aloud {
			s.log(fmt.Sprintf("The condition %s failed, so the program stops here. %v", b.Condition, err))
		} else if err == nil && holds != vm.True {
			s.guardTrap(b, f)
			return false
		}
	}
	if b.HitCondition != "" {
		if s.now.Step < b.since {
			return false
		}
		b.hits++
		if test, err := ParseHitCondition(b.HitCondition); err == nil && !test(b.hits) {
			return false
		}
	}
	if b.LogMessage != "" && aloud {
		s.log(s.interpolate(b, f))
	}
	return b.LogMessage == ""
}

func (s *Session) log(line string) {
	if s.options.Log != nil {
		s.options.Log(line)
	}
}

// interpolate fills the braces of a log message. Doubled braces stand for themselves.
func (s *Session) interpolate(b *Breakpoint, f *vm.Frame) string {
	const width = 1000
	var line strings.Builder
	for rest := b.LogMessage; rest != ""; {
		end, depth := 0, 0
		for end < len(rest) && (end == 0 || depth > 0) {
			depth += strings.Count(rest[end:end+1], "{") - strings.Count(rest[end:end+1], "}")
			end++
		}
		switch {
		case strings.HasPrefix(rest, "{{"), strings.HasPrefix(rest, "}}"):
			line.WriteString(rest[:1])
			end = 2
		case end > 2 && depth == 0:
			show := func(value vm.Value) { line.WriteString(s.View.Plain(value, width)) }
			if _, err := s.valueFor(b, rest[1:end-1], view.Expression, f, show); err != nil {
				line.WriteString("<" + err.Error() + ">")
			}
		default:
			line.WriteString(rest[:end])
		}
		rest = rest[end:]
	}
	return line.String()
}

// ParseHitCondition reads a Breakpoint's HitCondition as a test of the number of hits.
func ParseHitCondition(text string) (func(hits int64) bool, error) {
	digits := strings.TrimLeft(text, " =<>%")
	if n, err := strconv.ParseInt(strings.TrimSpace(digits), 10, 64); err == nil && n >= 0 {
		switch operator := strings.TrimSpace(strings.TrimSuffix(text, digits)); {
		case operator == "" || operator == "=" || operator == "==":
			return func(hits int64) bool { return hits == n }, nil
		case operator == ">=":
			return func(hits int64) bool { return hits >= n }, nil
		case operator == ">":
			return func(hits int64) bool { return hits > n }, nil
		case operator == "<=":
			return func(hits int64) bool { return hits <= n }, nil
		case operator == "<":
			return func(hits int64) bool { return hits < n }, nil
		case operator == "%" && n > 0:
			return func(hits int64) bool { return hits%n == 0 }, nil
		}
	}
	return nil, errors.New("a hit count is a number such as 3, or one of == >= > <= < % and a number")
}

func (s *Session) counting() bool {
	return slices.ContainsFunc(s.all, func(b *Breakpoint) bool { return b.HitCondition != "" })
}

func (s *Session) resetCounts() {
	s.counted = Moment{-1, 0}
	for _, b := range s.all {
		b.hits = 0
	}
}

// recount makes the counts of hits those of the present, after the session has been elsewhere. It reports false if it was paused.
func (s *Session) recount() bool {
	here, since := s.now, s.now.Step
	if here == s.counted || !s.counting() {
		return true
	}
	for _, b := range s.all {
		if b.since = min(b.since, here.Step); b.HitCondition != "" {
			since = min(since, b.since)
		}
	}
	if s.resetCounts(); since == here.Step || here.Part == busyPart {
		return true
	}
	if !s.seek(Moment{max(since, s.history.First()), resultPart}) {
		return false
	}
	s.startWatches()
	return s.run(motion{breaks: true, from: since, until: here.Step, commands: here.isCommand(), visit: func(at Moment) bool {
		s.hit(at, new(Stop), false)
		return at.reaches(here)
	}})
}
