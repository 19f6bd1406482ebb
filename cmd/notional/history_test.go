package main

import (
	"hash/fnv"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"notional/internal/oracle"
	"notional/vm"
	"notional/vm/debug"
	"notional/vm/host"
	"notional/vm/view"
)

// historyStride makes a plain test take a sample of the programs. With the tag oracle it takes all.
var historyStride = 7

// TestEveryRouteToAStepGivesTheStateFirstSeenThere wanders at random through the run of each program in
// testdata. At the end the program must have printed, once, what it prints without a debugger.
func TestEveryRouteToAStepGivesTheStateFirstSeenThere(t *testing.T) {
	moves, count := 8, 0
	if oracle.Full() {
		moves = 150
	}
	err := filepath.WalkDir("../../testdata", func(path string, _ fs.DirEntry, err error) error {
		if language := frontEnds.ForPath(path); language != nil && runtimes[language.Name()] != nil {
			if count++; count%historyStride != 0 {
				return err
			}
			t.Run(strings.TrimPrefix(filepath.ToSlash(path), "../../testdata/"), func(t *testing.T) {
				t.Parallel()
				wander(t, path, moves)
			})
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

type wanderer struct {
	*testing.T
	session *debug.Session
	seen    map[debug.Moment]sight
	moments []debug.Moment
}

type sight struct {
	State  view.State
	Y      []string
	Output string
}

// look compares the present with its first sight. It then lets values print themselves, which must leave no trace.
func (w *wanderer) look(route string) {
	if w.session.Stop().Reason == debug.Exited {
		return // no step: the last moment again, with the language's closing report printed
	}
	v, at := w.session.View, w.session.Now()
	trial := v.Trial
	v.Trial = nil // it is bounded by the clock
	now := sight{v.State(view.Limits{Frames: 20, Objects: 60, Children: 12, Width: 80}), w.session.Y(80), w.session.Output()}
	if first, known := w.seen[at]; !known {
		w.seen[at], w.moments = now, append(w.moments, at)
	} else if !reflect.DeepEqual(first, now) {
		w.Fatalf("%s led to another state at %v (-first +now):\n%s", route, at, cmp.Diff(first, now))
	}
	if v.Trial = trial; len(w.moments)%4 == 0 {
		v.State(view.Limits{Objects: 3, Width: 80})
	}
}

func wander(t *testing.T, path string, moves int) {
	const mostSteps = 300_000
	path, _ = filepath.Abs(path)
	stem := strings.TrimSuffix(path, filepath.Ext(path))
	input, _ := os.ReadFile(stem + ".in")
	var printed strings.Builder
	system := host.New(host.Options{Stdin: strings.NewReader(string(input)), Stdout: &printed, Folder: t.TempDir()})
	m, program, err := loadForDebugging(system, path, vm.Options{})
	if err != nil {
		return // a fixture with a syntax error has no run
	}
	m.MaxSteps = mostSteps
	session, err := debug.New(m, program, debug.Options{StopAtEnd: true, HistoryGap: 200 * time.Microsecond})
	if err != nil {
		t.Fatal(err)
	}
	defer session.Close()
	name := fnv.New64()
	_, _ = name.Write([]byte(filepath.Base(path)))
	random := rand.New(rand.NewPCG(name.Sum64(), 1))
	w := &wanderer{T: t, session: session, seen: map[debug.Moment]sight{}}

	// The first sights are of the run itself, before anything has been replayed.
	end := session.Enter(debug.Line)
	for stride := int64(4); end.Reason < debug.Uncaught; stride *= 3 {
		w.look("the run")
		end = session.GoTo(debug.Moment{Step: session.Step() + 1 + random.Int64N(stride)})
	}
	w.look("the end")
	for range moves {
		size := debug.Size(random.IntN(4))
		if session.GoTo(w.moments[random.IntN(len(w.moments))]); random.IntN(2) == 0 {
			w.look("a jump")
		}
		here := session.Now()
		switch random.IntN(4) {
		case 0:
			if session.StepBack(size).Reason == debug.Stepped {
				w.look("a step back by " + size.String())
				if session.StepIn(size); session.Now().Compare(here) < 0 && here.Part >= -1 && session.Stop().Reason == debug.Stepped {
					t.Fatalf("a step back by %v from %v went past %v", size, here, session.Now())
				}
			}
		case 1:
			session.StepOver(size)
		case 2:
			session.StepBackOver(size)
		default:
			if session.Story(size); session.Now() != here {
				t.Fatalf("narration moved from %v to %v", here, session.Now())
			}
		}
		w.look("a step by " + size.String())
		session.GoTo(here)
		w.look("the way back")
	}
	for session.Continue().Reason != debug.Exited {
	}
	system.Flush()
	if want, err := os.ReadFile(stem + ".out"); err == nil && end.Reason != debug.AtLimit && printed.String() != string(want) {
		t.Errorf("the output differs (-plain +debugged):\n%s", cmp.Diff(string(want), printed.String()))
	}
}
