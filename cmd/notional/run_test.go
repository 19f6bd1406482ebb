package main

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

type faultyOutput func() error

func (fault faultyOutput) Write([]byte) (int, error) { return 0, fault() }

func TestLostOutputFailsTheRun(t *testing.T) {
	for _, text := range []string{"print(1)", "while True: print(1)"} {
		path := filepath.Join(t.TempDir(), "main.py")
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
		var stderr strings.Builder
		command := newRootCommand()
		command.SetArgs([]string{"run", path})
		command.SetOut(faultyOutput(func() error { return errors.New("disk full") }))
		command.SetErr(&stderr)
		if err := command.Execute(); !errors.Is(err, statusFailed) || !strings.HasSuffix(stderr.String(), ": the output cannot be written: disk full\n") {
			t.Errorf("%s ended with %v and said %q", text, err, &stderr)
		}
	}
}
