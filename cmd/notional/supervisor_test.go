package main

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func runCommand(t *testing.T, program string, flags ...string) *exec.Cmd {
	path := filepath.Join(t.TempDir(), "main.py")
	if err := os.WriteFile(path, []byte(program), 0o644); err != nil {
		t.Fatal(err)
	}
	return exec.CommandContext(t.Context(), "notional", append(append([]string{"run"}, flags...), path)...)
}

func TestCtrlCReachesAProgramAsSoonAsItHasShownAnything(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("a process cannot be sent Ctrl-C")
	}
	for _, stream := range []string{"stdout", "stderr"} {
		command := runCommand(t, "import sys\ntry:\n    print('ready', file=sys."+stream+", flush=True)\n    while True: pass\nexcept KeyboardInterrupt:\n    print('caught')\n")
		pipe, _ := command.StdoutPipe()
		command.Stderr = command.Stdout
		if err := command.Start(); err != nil {
			t.Fatal(err)
		}
		output := bufio.NewReader(pipe)
		_, _ = output.ReadString('\n')
		_ = command.Process.Signal(os.Interrupt)
		if rest, _ := io.ReadAll(output); command.Wait() != nil || string(rest) != "caught\n" {
			t.Errorf("after writing to %s it printed %q and ended with %v", stream, rest, command.ProcessState)
		}
	}
}

func TestTheMemoryLimitCountsOnlyWhatTheProgramHolds(t *testing.T) {
	churn := "for n in range(300000): row = [n] * 9\nprint('done')\n"
	if output, err := runCommand(t, churn, "--max-memory", "6M").CombinedOutput(); err != nil || string(output) != "done\n" {
		t.Errorf("a program that keeps nothing ended with %v: %s", err, output)
	}
	hoard := "rows = []\nwhile True: rows.append([0] * 9)\n"
	if output, err := runCommand(t, hoard, "--max-memory", "6M").CombinedOutput(); err == nil || !strings.Contains(string(output), "MemoryError") {
		t.Errorf("a silent program that keeps everything ended with %v: %s", err, output)
	}
}
