package debug

import (
	"path/filepath"
	"slices"
	"weak"

	"notional/analysis/source"
	"notional/vm"
	"notional/vm/view"
)

// codes is the learner's code, wherever a run has loaded it.
type codes struct {
	files    []*file
	loaded   []loadedCode
	lastText *source.File
	lastFile *file
}

// file is one source file. A replay that imports it again makes new code with the same labels.
type file struct {
	path, realPath string
	root           *vm.Code
	breaks         map[int32][]*Breakpoint // by label
}

// loadedCode does not keep its code alive: only a checkpoint or the present may still need its traps.
type loadedCode struct {
	code    weak.Pointer[vm.Code]
	file    *file
	trapped []bool // nil if none is
}

// traps gives, for one code, the test of which clauses to trap; nil means none.
type traps func(code *vm.Code) func(pc int) bool

// codeKey is the same for a function's code in every replay.
type codeKey struct {
	path  string
	label int32
}

func keyOf(code *vm.Code) codeKey { return codeKey{code.File.Path, code.Clauses[0].Label} }

// RealPath is the path by which files are matched: absolute, and without symbolic links.
func RealPath(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	return path
}

func (s *Session) load(root *vm.Code) {
	if !view.Shown(root) {
		return
	}
	loaded := s.fileOf(root)
	if loaded == nil {
		loaded = &file{path: root.File.Path, realPath: RealPath(root.File.Path)}
		s.files = append(s.files, loaded)
	}
	loaded.root = root
	root.Walk(func(code *vm.Code) { s.loaded = append(s.loaded, loadedCode{code: weak.Make(code), file: loaded}) })
	s.place(loaded)
	s.arm()
}

func (c *codes) fileOf(code *vm.Code) *file {
	if code.File != c.lastText || c.lastFile == nil {
		c.lastText, c.lastFile = code.File, nil
		if index := slices.IndexFunc(c.files, func(f *file) bool { return f.path == code.File.Path }); index >= 0 {
			c.lastFile = c.files[index]
		}
	}
	return c.lastFile
}

// Files lists the top level of each of the learner's files, in the order that they were first loaded.
func (s *Session) Files() (roots []*vm.Code) {
	for _, f := range s.files {
		roots = append(roots, f.root)
	}
	return roots
}

// File is the top level of a file that has been loaded, or nil.
func (s *Session) File(realPath string) *vm.Code {
	for _, f := range s.files {
		if f.realPath == realPath {
			return f.root
		}
	}
	return nil
}

// Describe writes a clause as a listing does.
func (s *Session) Describe(code *vm.Code, pc int) (text string) {
	s.quietly(func() { text = code.Describe(pc, s.program.Literal) })
	return text
}

// arm traps what the motion and the breakpoints need, and nothing else.
func (s *Session) arm() {
	s.dropGuards()
	s.loaded = slices.DeleteFunc(s.loaded, func(l loadedCode) bool { return l.code.Value() == nil })
	for i := range s.loaded {
		loaded := &s.loaded[i]
		code := loaded.code.Value()
		if code == nil {
			continue
		}
		var moves, breaks func(int) bool
		if s.motion.traps != nil {
			moves = s.motion.traps(code)
		}
		if s.motion.breaks {
			breaks = s.breakTraps(loaded.file, code)
		}
		if moves == nil && breaks == nil && loaded.trapped == nil {
			continue
		} else if loaded.trapped == nil {
			loaded.trapped = make([]bool, len(code.Clauses))
		}
		for pc, was := range loaded.trapped {
			if wanted := moves != nil && moves(pc) || breaks != nil && breaks(pc); wanted != was {
				loaded.trapped[pc] = wanted
				code.SetTrap(pc, wanted)
			}
		}
		if moves == nil && breaks == nil {
			loaded.trapped = nil
		}
	}
}

func always(int) bool { return true }

func everyClause(*vm.Code) func(int) bool { return always }

// entryTraps let entered tell a call from a loop that goes back to the first clause.
func entryTraps(code *vm.Code) func(int) bool {
	return func(pc int) bool { return pc == 0 || view.IsJump(&code.Clauses[pc]) && code.Clauses[pc].Jump == 0 }
}
