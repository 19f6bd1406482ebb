package dap

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/google/go-dap"

	"notional/analysis/source"
	"notional/vm"
	"notional/vm/debug"
	"notional/vm/view"
)

func origin(startsAt1 bool) int {
	if startsAt1 {
		return 0
	}
	return 1
}

func (s *server) lineToClient(line int) int       { return line - origin(s.client.LinesStartAt1) }
func (s *server) lineFromClient(line int) int     { return line + origin(s.client.LinesStartAt1) }
func (s *server) columnFromClient(column int) int { return column + origin(s.client.ColumnsStartAt1) }

// extent is a span in the client's terms.
type extent struct{ line, column, endLine, endColumn int }

func (s *server) extent(file *source.File, span source.Span) extent {
	start, end := file.Position(span.Start, source.UTF16), file.Position(span.End, source.UTF16)
	shift := origin(s.client.ColumnsStartAt1)
	return extent{s.lineToClient(start.Line), start.Column - shift, s.lineToClient(end.Line), end.Column - shift}
}

func excerpt(file *source.File, span source.Span) string {
	return view.Clip(strings.Join(strings.Fields(view.Clip(file.Slice(span), wideWidth)), " "), narrowWidth)
}

// sourceOf uses the client's own path, or a symbolic link would open a second tab.
func (s *server) sourceOf(file *source.File) *dap.Source {
	path, known := s.paths[file.Path]
	if !known {
		realPath := debug.RealPath(file.Path)
		path = s.spellings[realPath]
		if beside, err := filepath.Rel(filepath.Dir(debug.RealPath(s.launched.Program)), realPath); path == "" && err == nil && filepath.IsLocal(beside) {
			if guess := filepath.Join(filepath.Dir(s.launched.Program), beside); debug.RealPath(guess) == realPath {
				path = guess
			}
		}
		if path = cmp.Or(path, file.Path); s.paths == nil {
			s.paths = map[string]string{}
		}
		s.paths[file.Path] = path
	}
	return &dap.Source{Name: filepath.Base(path), Path: path}
}

func (s *server) stackTrace(arguments *dap.StackTraceArguments) (any, error) {
	frames := s.frames()
	first := min(max(arguments.StartFrame, 0), len(frames))
	last := len(frames)
	if arguments.Levels > 0 && arguments.Levels < last-first {
		last = first + arguments.Levels
	}
	body := dap.StackTraceResponseBody{StackFrames: []dap.StackFrame{}, TotalFrames: len(frames)}
	for index := first; index < last; index++ {
		f := frames[index]
		clause, file := s.session().Clause(f), f.Code.File
		frame := dap.StackFrame{Id: s.firstFrame + index, Name: f.Code.Name, Source: s.sourceOf(file), CanRestart: true}
		frame.InstructionPointerReference = s.addressOf(f.Code, f.Clause())
		if at := s.extent(file, clause.Span); index == 0 && s.showsSpan(f) && clause.Span.End > 0 {
			frame.Line, frame.Column, frame.EndLine, frame.EndColumn = at.line, at.column, at.endLine, at.endColumn
		} else {
			text := file.LineText(int(clause.Line))
			frame.Line = s.lineToClient(int(clause.Line))
			frame.Column = len(text) - len(strings.TrimLeft(text, " \t")) + 1 - origin(s.client.ColumnsStartAt1)
		}
		body.StackFrames = append(body.StackFrames, frame)
	}
	return body, nil
}

// showsSpan reports whether the stop is about a part of the top frame's line.
func (s *server) showsSpan(f *vm.Frame) bool {
	stop := s.session().Stop()
	_, _, isResult := s.result()
	return isResult || s.lastSize >= debug.Label || stop.Reason == debug.AtInstruction || stop.Failure != nil && stop.Reason != debug.AtLimit ||
		stop.Reason == debug.AtBreakpoint && s.session().Now().Part == 0 && (!f.Clause().Statement || s.isInline(stop.Hits))
}

func (s *server) isInline(hits []int) bool {
	for _, group := range s.groups {
		for _, b := range group {
			if b.Column > 0 && len(hits) > 0 && b.ID == hits[0] {
				return true
			}
		}
	}
	return false
}

// result is the expression that has just been evaluated, at a step by expression.
func (s *server) result() (expression string, value vm.Value, ok bool) {
	clause, value := s.session().Result()
	if clause == nil || s.lastSize != debug.Expression {
		return "", value, false
	}
	return excerpt(s.frames()[0].Code.File, clause.Span), value, true
}

func (s *server) exceptionInfo(*none) (any, error) {
	stop := s.session().Stop()
	failure := stop.Failure
	if failure == nil {
		return nil, errors.New("the program has not stopped at an exception")
	}
	body := dap.ExceptionInfoResponseBody{
		ExceptionId: failure.Type, Description: failure.Message, BreakMode: "unhandled",
		Details: &dap.ExceptionDetails{Message: failure.Message, TypeName: failure.Type, StackTrace: failure.Report},
	}
	if stop.Reason == debug.Raised {
		body.BreakMode = "always"
	}
	return body, nil
}

// listing is the clauses of one file, in the order of `notional lower`. An address is a file's number and an index here.
type listing struct {
	number  int
	root    *vm.Code
	entries []listed
	indexes map[int32]int // by label
}

type listed struct {
	code *vm.Code
	pc   int
}

func (l listed) clause() *vm.Clause { return &l.code.Clauses[l.pc] }

const fileSpacing = 1 << 28

func (l *listing) address(index int) string {
	return fmt.Sprintf("0x%08x", int64(l.number+1)*fileSpacing+int64(index))
}

func (l *listing) add(code *vm.Code) {
	for pc := range code.Clauses {
		if clause := &code.Clauses[pc]; !clause.End {
			l.indexes[clause.Label], l.entries = len(l.entries), append(l.entries, listed{code, pc})
			if clause.Body != nil {
				l.add(clause.Body)
			}
		}
	}
}

func (s *server) listingOf(number int, root *vm.Code) *listing {
	if known := s.listings[number]; known != nil && known.root == root {
		return known
	}
	made := &listing{number: number, root: root, indexes: map[int32]int{}}
	if made.add(root); s.listings == nil {
		s.listings = map[int]*listing{}
	}
	s.listings[number] = made
	return made
}

func (s *server) addressOf(code *vm.Code, clause *vm.Clause) string {
	for number, root := range s.session().Files() {
		if root.File.Path == code.File.Path && !clause.End {
			listing := s.listingOf(number, root)
			return listing.address(listing.indexes[clause.Label])
		}
	}
	return ""
}

// listingAt reads an address. The index may lie outside the listing.
func (s *server) listingAt(reference string, offset int) (*listing, int, error) {
	address, err := strconv.ParseInt(reference, 0, 64)
	if err == nil && s.run != nil && s.run.session != nil && max(offset, -offset) < fileSpacing {
		number, roots := (address+fileSpacing/2)/fileSpacing-1, s.session().Files()
		if number >= 0 && number < int64(len(roots)) {
			return s.listingOf(int(number), roots[number]), int(address-(number+1)*fileSpacing) + offset, nil
		}
	}
	return nil, 0, fmt.Errorf("unknown address %q", reference)
}

func (s *server) disassemble(arguments *dap.DisassembleArguments) (any, error) {
	const mostInstructions = 100_000
	listing, first, err := s.listingAt(arguments.MemoryReference, arguments.Offset+arguments.InstructionOffset)
	if err != nil {
		return nil, err
	}
	instructions := []dap.DisassembledInstruction{}
	for index := first; index < first+min(arguments.InstructionCount, mostInstructions); index++ {
		instruction := dap.DisassembledInstruction{Address: listing.address(index)} // the protocol wants the count filled
		if index >= 0 && index < len(listing.entries) {
			entry, file := listing.entries[index], listing.root.File
			instruction.Instruction, instruction.Symbol = view.Clip(s.session().Describe(entry.code, entry.pc), wideWidth), entry.code.Name
			instruction.Location, instruction.Line = s.sourceOf(file), s.lineToClient(int(entry.clause().Line))
		}
		instructions = append(instructions, instruction)
	}
	return map[string]any{"instructions": instructions}, nil
}
