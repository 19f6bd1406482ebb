package micro_test

import (
	"fmt"
	"hash/maphash"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"notional/analysis/lbl"
	pythonfront "notional/analysis/python"
	"notional/analysis/source"
	"notional/vm"
	"notional/vm/aring"
	"notional/vm/host"
	"notional/vm/matlab"
	"notional/vm/micro"
	"notional/vm/python"
)

// moment is the state at a label, with the values that the top frame can name as a digest.
type moment struct {
	code         string
	label        int32
	depth        int
	environments int64
	serials      uint64
	values       uint64
}

var languages = map[string]vm.Language{".py": python.Language{}, ".lbl": python.Labels{}, ".aa": aring.Language{}, ".m": matlab.Language{}}

var seed = maphash.MakeSeed()

func momentOf(m *vm.Machine, unstamped bool) moment {
	f := m.Top
	now := moment{f.Code.Name, f.Clause().Label, m.Depth, m.Environments, m.Serials(), 0}
	add := func(values ...vm.Value) {
		for _, value := range values {
			var digest uint64
			if object, ok := value.Object().(vm.Identified); ok {
				digest = object.Identity().Serial
			} else if value.Object() == nil && unstamped {
				digest = maphash.Comparable(seed, value.Stamped(0))
			} else if value.Object() == nil {
				digest = maphash.Comparable(seed, value) // a number's stamp counts too
			}
			now.values = now.values*31 + digest + maphash.Comparable(seed, reflect.TypeOf(value.Object()))
		}
	}
	add(f.Slots[:f.Code.Locals]...)
	for i := range f.Clause().Args {
		if cell := f.Cell(&f.Clause().Args[i]); cell != nil {
			add(*cell)
		}
	}
	if f.Code.Module && !f.Code.Library {
		add(f.Code.Globals.Values...)
	}
	return now
}

// watcher calls visit at every stride'th label. A label that is watched runs without
// the fast engine's shortcuts, so those are seen only with a stride above 1.
type watcher struct {
	stride, last int64
	visit        func(*vm.Machine) error
}

func (w watcher) Label(m *vm.Machine, _ bool) error {
	if m.StopAt = min(m.Steps+w.stride, w.last); m.Steps >= w.last {
		return m.Abort("enough")
	}
	return w.visit(m)
}
func (watcher) Busy(*vm.Machine) error          { return nil }
func (watcher) Raised(*vm.Machine, error) error { return nil }

// steady is a host whose clock and entropy are the same in each run.
type steady struct {
	vm.Host
	slept time.Duration
}

func (s *steady) Now() time.Time { return time.Unix(1e9, 0).Add(s.slept) }
func (*steady) Entropy() uint64  { return 7 }

func (s *steady) Sleep(duration time.Duration) error {
	s.slept += duration + time.Microsecond // as a real sleep does, it lasts a little longer
	return nil
}

func (s *steady) File(request vm.FileRequest) vm.FileReply {
	reply := s.Host.File(request)
	reply.Modified = s.Now()
	return reply
}

// outcome runs a program, and gives its output and how it ended.
func outcome(file *source.File, input, folder string, prepare func(*vm.Machine)) string {
	var output strings.Builder
	system := host.New(host.Options{Stdin: strings.NewReader(input), Stdout: &output, Stderr: &output, Folder: folder, Sandbox: filepath.Dir(file.Path)})
	m := vm.New(&steady{Host: system})
	program, err := languages[filepath.Ext(file.Path)].Load(m, file, vm.Options{})
	if err != nil {
		return err.Error()
	}
	m.MaxSteps, m.MaxMemory = 100_000_000, 1<<28
	prepare(m)
	_ = m.Start(program.Main())
	result, err := m.Run()
	if _, aborted := err.(*vm.Abort); !aborted {
		m.Monitor = nil
		err = fmt.Errorf("status %d", program.Finish(result, err))
	}
	system.Flush()
	return fmt.Sprint(output.String(), m.Steps, " steps, ", err)
}

// compareEngines holds each state of a run on the microcode engine against those of three others: two that
// between them give each clause to the fast engine's shortcuts, and one that keeps changing engines.
func compareEngines(t *testing.T, file *source.File, input string, labels int64) string {
	// Nothing in MATLAB can tell two equal numbers apart, so its slow path gives no stamps.
	unstamped := filepath.Ext(file.Path) == ".m"
	var moments []moment
	folder := filepath.Dir(file.Path)
	want := outcome(file, input, folder, func(m *vm.Machine) {
		m.Engine, m.StopAt = new(micro.Engine), 0
		m.Monitor = watcher{1, labels, func(m *vm.Machine) error { moments = append(moments, momentOf(m, unstamped)); return nil }}
	})
	for _, run := range []struct{ first, stride int64 }{{0, 2}, {1, 2}, {0, 7}} {
		got := outcome(file, input, folder, func(m *vm.Machine) {
			start := m.Steps
			m.StopAt = start + run.first
			m.Monitor = watcher{run.stride, labels, func(m *vm.Machine) error {
				if run.stride > 2 && m.Engine == nil {
					m.Engine = new(micro.Engine)
				} else {
					m.Engine = nil
				}
				if at := int(m.Steps - start); at < len(moments) && moments[at] != momentOf(m, unstamped) {
					return m.Abort("%+v differs from the microcode engine's %+v", momentOf(m, unstamped), moments[at])
				}
				return nil
			}}
		})
		if got != want {
			t.Fatalf("with %+v:\n%s\nbut on the microcode engine:\n%s", run, got[max(len(got)-600, 0):], want[max(len(want)-600, 0):])
		}
	}
	return want
}

func compareOnTestdata(t *testing.T, labels int64) {
	var paths []string
	for _, pattern := range []string{"python/*/*.py", "scope/*.py", "lbl/*.lbl", "aring/*/*.aa", "matlab/*/*.m"} {
		found, _ := filepath.Glob("../../testdata/" + pattern)
		if paths = append(paths, found...); len(found) == 0 {
			t.Fatal("no programs match", pattern)
		}
	}
	for _, path := range paths {
		path, _ = filepath.Abs(path)
		t.Run(filepath.Base(filepath.Dir(path))+"/"+filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			stem := strings.TrimSuffix(path, filepath.Ext(path))
			saved, _ := os.ReadFile(path)
			input, _ := os.ReadFile(stem + ".in")
			file, _ := pythonfront.FrontEnd{}.Decode(path, saved)
			got := compareEngines(t, file, string(input), labels)
			if want, _ := os.ReadFile(stem + ".out"); strings.HasSuffix(path, ".lbl") && !strings.HasPrefix(got, string(want)) {
				t.Errorf("the output is\n%s\nnot\n%s", got, want)
			}
		})
	}
}

func TestEnginesAgreeAtFirst(t *testing.T) { compareOnTestdata(t, 300) }

// FuzzLabelPrograms wants any text analysed, and run alike by both engines.
func FuzzLabelPrograms(f *testing.F) {
	paths, _ := filepath.Glob("../../testdata/lbl/*.lbl")
	for _, path := range paths {
		saved, _ := os.ReadFile(path)
		f.Add(string(saved))
	}
	folder := f.TempDir()
	f.Fuzz(func(t *testing.T, text string) {
		file, _ := lbl.FrontEnd{}.Decode(filepath.Join(folder, "fuzz.lbl"), []byte(text))
		compareEngines(t, file, "", 300)
	})
}
