package host_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"notional/vm"
	"notional/vm/host"
)

func TestOutputKeepsItsOrderAndShowsBeforeInput(t *testing.T) {
	var shown strings.Builder
	system := host.New(host.Options{Stdin: strings.NewReader("one\ntwo"), Stdout: &shown, Stderr: &shown})
	system.Write(vm.Stdout, "a")
	system.Write(vm.Stderr, "b")
	system.Write(vm.Stdout, "c")
	for _, want := range []string{"one\n", "two", ""} {
		if line, err := system.ReadLine(); line != want || err != nil || shown.String() != "abc" {
			t.Errorf("read %q, %v after showing %q; want %q", line, err, &shown, want)
		}
	}
}

func TestOutputShowsWithoutAFlush(t *testing.T) {
	reader, writer := io.Pipe()
	host.New(host.Options{Stdout: writer}).Write(vm.Stdout, "x")
	if n, err := reader.Read(make([]byte, 8)); n != 1 {
		t.Errorf("read %d bytes: %v", n, err)
	}
}

func TestInterruptWakesAndLosesNoInput(t *testing.T) {
	reader, writer := io.Pipe()
	system, stop := host.New(host.Options{Stdin: reader}), errors.New("stop")
	if system.Interrupt(stop) {
		t.Error("nothing was blocked")
	}
	for _, block := range []func() error{
		func() error { return system.Sleep(time.Hour) },
		func() error { _, err := system.ReadLine(); return err },
	} {
		go func() {
			for !system.Interrupt(stop) {
				time.Sleep(time.Millisecond)
			}
		}()
		if err := block(); err != stop {
			t.Errorf("got %v", err)
		}
	}
	go func() { _, _ = writer.Write([]byte("late\n")) }()
	if line, err := system.ReadLine(); line != "late\n" || err != nil {
		t.Errorf("read %q, %v", line, err)
	}
}

// course makes a folder with a file and a subfolder in it, and a secret beside it.
func course(t *testing.T) string {
	folder := filepath.Join(t.TempDir(), "course")
	if err := errors.Join(
		os.MkdirAll(filepath.Join(folder, "sub"), 0o755), os.WriteFile(filepath.Join(folder, "data"), []byte("saved"), 0o644),
		os.WriteFile(filepath.Join(folder, "sub", "inner"), []byte("inner"), 0o644), os.WriteFile(filepath.Join(folder, "..", "secret"), []byte("secret"), 0o644),
	); err != nil {
		t.Fatal(err)
	}
	return folder
}

func request(operation vm.FileOperation, path, data string, offset int64) vm.FileRequest {
	return vm.FileRequest{Operation: operation, Path: path, Data: data, Offset: offset}
}

func TestSandboxAnswersAsTheDiskDoes(t *testing.T) {
	confined := course(t)
	sandbox, disk := host.New(host.Options{Folder: confined, Sandbox: confined}), host.New(host.Options{Folder: course(t)})
	defer disk.Flush()
	for _, change := range []vm.FileRequest{
		request(vm.WriteFile, "data", "!", -1), request(vm.WriteFile, "data", "xy", 1), request(vm.WriteFile, "data", "z", 9),
		request(vm.TruncateFile, "data", "", 3), request(vm.CreateFile, "data", "", 0), request(vm.CreateNewFile, "data", "", 0),
		request(vm.CreateFile, "sub", "", 0), request(vm.CreateFile, "none/new", "", 0), request(vm.CreateFile, "data/new", "", 0),
		request(vm.CreateNewFile, "new", "", 0), request(vm.WriteFile, "new", "text", 0), request(vm.WriteFile, "none", "text", 0),
		request(vm.MakeFolder, "sub", "", 0), request(vm.RemoveFolder, "sub", "", 0), request(vm.RemoveFile, "sub", "", 0),
		request(vm.RemoveFolder, "data", "", 0), request(vm.RenameFile, "sub", "sub/deeper", 0), request(vm.RenameFile, "sub", "moved", 0),
		request(vm.MakeFolder, "sub", "", 0), request(vm.RenameFile, "new", "data", 0), request(vm.RenameFile, "data", "sub", 0),
		request(vm.RemoveFile, "moved/inner", "", 0), request(vm.RemoveFolder, "moved", "", 0), request(vm.RemoveFile, "data", "", 0),
		request(vm.RemoveFile, "data", "", 0), request(vm.CreateFile, "data", "", 0),
	} {
		requests := []vm.FileRequest{change}
		for _, path := range []string{".", "data", "new", "sub", "sub/inner", "moved", "moved/inner"} {
			requests = append(requests, request(vm.ReadFile, path, "", 0), request(vm.ListFolder, path, "", 0))
		}
		for _, asked := range requests {
			if diff := cmp.Diff(disk.File(asked), sandbox.File(asked), cmpopts.EquateEmpty()); diff != "" {
				t.Fatalf("%+v after %+v (-disk +sandbox):\n%s", asked, change, diff)
			}
		}
	}
	saved, _ := os.ReadFile(filepath.Join(confined, "data"))
	if entries, _ := filepath.Glob(filepath.Join(confined, "*", "inner")); string(saved) != "saved" || len(entries) != 1 {
		t.Errorf("the sandbox changed the disk: %q, %v", saved, entries)
	}
}

func TestSandboxReadsNothingOutside(t *testing.T) {
	const denied, full = 13, 28
	folder := course(t)
	secret := filepath.Join(filepath.Dir(folder), "secret")
	for name, target := range map[string]string{"relative": "../secret", "absolute": secret, "up": "..", "inside": "sub/inner"} {
		if err := os.Symlink(target, filepath.Join(folder, name)); err != nil {
			t.Fatal(err)
		}
	}
	t.Setenv("NOTIONAL_SECRET", "secret")
	system := host.New(host.Options{Folder: folder, Sandbox: folder})
	for _, path := range []string{secret, "../secret", "sub/../../secret", "relative", "absolute", "up/secret", "up", ".."} {
		for _, operation := range []vm.FileOperation{vm.ReadFile, vm.StatFile, vm.ListFolder, vm.ResolvePath, vm.WorkingFolder, vm.WriteFile, vm.RenameFile} {
			if reply := system.File(request(operation, path, "stolen", 0)); reply.Errno != denied {
				t.Errorf("operation %d on %s gives %+v", operation, path, reply)
			}
		}
	}
	if reply := system.File(request(vm.ReadFile, "inside", "", 0)); reply.Data != "inner" {
		t.Errorf("a link that stays inside gives %+v", reply)
	}
	if reply := system.File(request(vm.ListEnvironment, "", "", 0)); strings.Contains(strings.Join(reply.Names, " "), "NOTIONAL_SECRET") {
		t.Errorf("the environment shows: %v", reply.Names)
	}
	if reply := system.File(request(vm.WriteFile, "data", "x", 1<<40)); reply.Errno != full {
		t.Errorf("a huge file gives %+v", reply)
	}
}
