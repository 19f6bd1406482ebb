package dap

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/google/go-dap"

	"notional/analysis/source"
	"notional/vm"
	"notional/vm/debug"
	"notional/vm/host"
	"notional/vm/view"
)

// breakpoints outlive a run, and may come before it.
type breakpoints struct {
	// groups are those that one request replaces, by a file's real path or by one of the names below.
	groups               map[string][]*debug.Breakpoint
	lastID               int
	onRaised, onUncaught bool
	spellings            map[string]string // the client's path for each real one
}

const (
	functionGroup    = "\x00function"
	instructionGroup = "\x00instruction"
	dataGroup        = "\x00data"
	consoleGroup     = "\x00console"
)

// spell gives a file's real path, and remembers the client's.
func (b *breakpoints) spell(path string) string {
	if b.spellings == nil {
		b.spellings = map[string]string{}
	}
	realPath := debug.RealPath(path)
	b.spellings[realPath] = path
	return realPath
}

func (s *server) applyBreakpoints() {
	if s.run == nil || s.run.session == nil {
		return
	}
	var all []*debug.Breakpoint
	for _, name := range slices.Sorted(maps.Keys(s.groups)) {
		all = append(all, s.groups[name]...)
	}
	s.session().SetBreakpoints(all)
	s.session().StopOnErrors(s.onRaised, s.onUncaught)
}

// group gathers the breakpoints of one request.
type group struct {
	*server
	name    string
	members []*debug.Breakpoint
	answers []dap.Breakpoint
}

// add takes a breakpoint, unless it has a problem. One that the client has sent before keeps its id and its hits.
func (g *group) add(answer dap.Breakpoint, problem error, wanted ...debug.Breakpoint) {
	for _, b := range wanted {
		if b.HitCondition != "" && problem == nil {
			_, problem = debug.ParseHitCondition(b.HitCondition)
		}
	}
	for i := 0; i < len(wanted) && problem == nil; i++ {
		b := &wanted[i]
		if old := slices.IndexFunc(g.groups[g.name], b.SameAs); old >= 0 && !slices.Contains(g.members, g.groups[g.name][old]) {
			b = g.groups[g.name][old]
		} else if b.ID = answer.Id; i == 0 {
			g.lastID++
			b.ID = g.lastID
		}
		answer.Id, g.members = b.ID, append(g.members, b)
	}
	if answer.Verified = problem == nil; problem != nil {
		g.lastID++
		answer.Id, answer.Message = g.lastID, problem.Error()
	}
	g.answers = append(g.answers, answer)
}

func (g *group) commit() (any, error) {
	if g.groups == nil {
		g.groups = map[string][]*debug.Breakpoint{}
	}
	g.groups[g.name] = g.members
	g.applyBreakpoints()
	return dap.SetBreakpointsResponseBody{Breakpoints: append([]dap.Breakpoint{}, g.answers...)}, nil
}

// codeOf is a file's top level as the run has it, or else as it would be loaded now.
func (s *server) codeOf(realPath string) (*vm.Code, error) {
	if s.run != nil && s.run.session != nil {
		if root := s.session().File(realPath); root != nil {
			return root, nil
		}
	}
	_, program, err := s.config.Load(host.New(host.Options{}), realPath, vm.Options{})
	if err != nil {
		return nil, err
	}
	return program.Main().Code, nil
}

func (s *server) setBreakpoints(arguments *dap.SetBreakpointsArguments) (any, error) {
	if arguments.Source.Path == "" {
		return nil, errors.New("a breakpoint needs the path of a saved file")
	}
	if arguments.Breakpoints == nil {
		for _, line := range arguments.Lines {
			arguments.Breakpoints = append(arguments.Breakpoints, dap.SourceBreakpoint{Line: line})
		}
	}
	g := group{server: s, name: s.spell(arguments.Source.Path)}
	if len(arguments.Breakpoints) == 0 {
		return g.commit()
	}
	root, unreadable := s.codeOf(g.name)
	for _, wanted := range arguments.Breakpoints {
		b := debug.Breakpoint{
			Path: g.name, Line: max(s.lineFromClient(wanted.Line), 1),
			Condition: strings.TrimSpace(wanted.Condition), HitCondition: strings.TrimSpace(wanted.HitCondition), LogMessage: wanted.LogMessage,
		}
		answer, problem := dap.Breakpoint{Source: &dap.Source{Path: arguments.Source.Path}, Line: max(wanted.Line, 0)}, unreadable
		if problem == nil {
			problem = s.locate(root, &b, wanted.Column, &answer)
		}
		g.add(answer, problem, b)
	}
	return g.commit()
}

func (s *server) locate(root *vm.Code, b *debug.Breakpoint, column int, answer *dap.Breakpoint) error {
	file := root.File
	if column > 0 && b.Line <= file.LineCount() {
		offset := file.Offset(source.Position{Line: b.Line, Column: s.columnFromClient(column)}, source.UTF16)
		b.Column = int(offset-file.LineSpan(b.Line).Start) + 1
	}
	clauses := debug.Locate(root, b.Line, b.Column)
	if len(clauses) == 0 {
		return errors.New("there is no code on or after this line")
	}
	if answer.Line = s.lineToClient(int(clauses[0].Line)); b.Column > 0 && int(clauses[0].Line) == b.Line {
		answer.Column = max(s.extent(file, clauses[0].Span).column, column)
	}
	return nil
}

func (s *server) breakpointLocations(arguments *dap.BreakpointLocationsArguments) (any, error) {
	body := dap.BreakpointLocationsResponseBody{Breakpoints: []dap.BreakpointLocation{}}
	root, err := s.codeOf(debug.RealPath(arguments.Source.Path))
	if err != nil {
		return body, nil // a file that cannot run has none
	}
	lastLine := max(arguments.Line, arguments.EndLine)
	for _, clause := range debug.Positions(root, s.lineFromClient(arguments.Line), s.lineFromClient(lastLine)) {
		at := s.extent(root.File, clause.Span)
		if (at.line > arguments.Line || at.column >= arguments.Column) && (at.line < lastLine || arguments.EndColumn == 0 || at.column <= arguments.EndColumn) {
			body.Breakpoints = append(body.Breakpoints, dap.BreakpointLocation{Line: at.line, Column: at.column})
		}
	}
	return body, nil
}

func (s *server) setFunctionBreakpoints(arguments *dap.SetFunctionBreakpointsArguments) (any, error) {
	g := group{server: s, name: functionGroup}
	for _, wanted := range arguments.Breakpoints {
		var problem error
		name := strings.TrimSuffix(strings.TrimSpace(wanted.Name), "()")
		if name == "" {
			problem = errors.New("a function breakpoint needs a name")
		}
		g.add(dap.Breakpoint{}, problem, debug.Breakpoint{Function: name, Condition: wanted.Condition, HitCondition: wanted.HitCondition})
	}
	return g.commit()
}

func (s *server) setInstructionBreakpoints(arguments *dap.SetInstructionBreakpointsArguments) (any, error) {
	g := group{server: s, name: instructionGroup}
	for _, wanted := range arguments.Breakpoints {
		b, answer := debug.Breakpoint{Condition: wanted.Condition, HitCondition: wanted.HitCondition}, dap.Breakpoint{}
		listing, index, problem := s.listingAt(wanted.InstructionReference, wanted.Offset)
		if problem == nil && (index < 0 || index >= len(listing.entries)) {
			problem = errors.New("there is no clause at this address")
		} else if problem == nil {
			clause := listing.entries[index].clause()
			b.Path, b.Label = debug.RealPath(listing.root.File.Path), clause.Label
			answer = dap.Breakpoint{InstructionReference: listing.address(index), Source: s.sourceOf(listing.root.File), Line: s.lineToClient(int(clause.Line))}
		}
		g.add(answer, problem, b)
	}
	return g.commit()
}

func (s *server) setExceptionBreakpoints(arguments *dap.SetExceptionBreakpointsArguments) (any, error) {
	answers := []dap.Breakpoint{}
	for _, filter := range arguments.Filters {
		answers = append(answers, dap.Breakpoint{Verified: filter == "raised" || filter == "uncaught"})
	}
	s.onRaised, s.onUncaught = slices.Contains(arguments.Filters, "raised"), slices.Contains(arguments.Filters, "uncaught")
	s.applyBreakpoints()
	return dap.SetExceptionBreakpointsResponseBody{Breakpoints: answers}, nil
}

func (s *server) dataBreakpointInfo(arguments *dap.DataBreakpointInfoArguments) (any, error) {
	var places []view.Place
	var err error
	if arguments.VariablesReference == 0 {
		places, err = s.placesOf(arguments.Name, arguments.FrameId)
	} else if found, problem := s.entryOf(arguments.VariablesReference, arguments.Name); problem != nil {
		err = problem
	} else if places = s.session().WithContents(found.place, found.value); places == nil {
		err = errors.New("this cannot change")
	}
	if err != nil {
		return dap.DataBreakpointInfoResponseBody{Description: err.Error()}, nil
	}
	id, err := json.Marshal(places)
	return dap.DataBreakpointInfoResponseBody{DataId: string(id), Description: places[0].Title, AccessTypes: []dap.DataBreakpointAccessType{"write"}}, err
}

func (s *server) placesOf(expression string, frameID int) ([]view.Place, error) {
	frame, err := s.frameIndex(frameID)
	if err != nil {
		return nil, err
	}
	return s.session().Places(expression, frame)
}

func dataBreakpoints(places []view.Place, condition, hitCondition string) (all []debug.Breakpoint) {
	for _, place := range places {
		all = append(all, debug.Breakpoint{Data: &place, Condition: condition, HitCondition: hitCondition})
	}
	return all
}

func (s *server) setDataBreakpoints(arguments *dap.SetDataBreakpointsArguments) (any, error) {
	g := group{server: s, name: dataGroup}
	for _, wanted := range arguments.Breakpoints {
		var places []view.Place
		var problem error
		if json.Unmarshal([]byte(wanted.DataId), &places) != nil || len(places) == 0 || slices.ContainsFunc(places, func(p view.Place) bool { return p.Position < 0 }) {
			problem = fmt.Errorf("unknown dataId %q", wanted.DataId)
		} else if wanted.AccessType == "read" {
			problem = errors.New("only changes can be watched")
		}
		g.add(dap.Breakpoint{}, problem, dataBreakpoints(places, wanted.Condition, wanted.HitCondition)...)
	}
	return g.commit()
}

// dropDataBreakpoints is due at a restart: the file may have changed, and with it which object has which number.
func (s *server) dropDataBreakpoints() {
	for _, b := range slices.CompactFunc(slices.Clone(s.groups[dataGroup]), func(a, b *debug.Breakpoint) bool { return a.ID == b.ID }) {
		s.event("breakpoint", dap.BreakpointEventBody{Reason: "removed", Breakpoint: dap.Breakpoint{Id: b.ID}})
	}
	delete(s.groups, dataGroup)
	delete(s.groups, consoleGroup)
	s.applyBreakpoints()
}
