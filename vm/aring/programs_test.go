package aring

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"notional/analysis"
	front "notional/analysis/aring"
	"notional/analysis/aring/syntax"
	"notional/analysis/source"
	"notional/vm"
	"notional/vm/host"
	"notional/vm/micro"
)

type outcome struct {
	Stdout, Stderr string
	Status         int
	aborted        bool
}

// run keeps a program's writes in memory unless adjust gives it another host.
func run(file *source.File, adjust func(*vm.Machine)) (o outcome) {
	var stdout, stderr strings.Builder
	system := host.New(host.Options{Stdout: &stdout, Stderr: &stderr, Sandbox: "."})
	m := vm.New(system)
	m.MaxSteps, m.MaxMemory = 2_000_000, 64<<20
	if adjust != nil {
		adjust(m)
	}
	loaded, err := Language{}.Load(m, file, vm.Options{})
	if err != nil {
		return outcome{Stderr: err.Error(), Status: 1}
	}
	var result vm.Value
	if err = m.Start(loaded.Main()); err == nil {
		result, err = m.Run()
	}
	_, o.aborted = err.(*vm.Abort)
	o.Status = loaded.Finish(result, err)
	system.Flush()
	o.Stdout, o.Stderr = stdout.String(), stderr.String()
	return o
}

func runText(text string) outcome { return run(source.New("main.aa", text), nil) }

func onMicrocode(m *vm.Machine) { m.Engine = new(micro.Engine) }

func examples(t testing.TB) (files []*source.File) {
	paths, _ := filepath.Glob("../../testdata/aring/*/*.aa")
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, source.New(filepath.ToSlash(path), string(text)))
	}
	if len(files) == 0 {
		t.Fatal("no programs found")
	}
	return files
}

// expectations reads the comments that testdata/aring/README.md describes.
func expectations(file *source.File) (stdout string, complaints, codes []string) {
	for number := 1; number <= file.LineCount(); number++ {
		line := file.LineText(number)
		if _, text, found := strings.Cut(line, "//> "); found {
			stdout += text + "\n"
		}
		if _, text, found := strings.Cut(line, "//! "); found {
			complaints = append(complaints, text)
		}
		if _, text, found := strings.Cut(line, "//? "); found {
			codes = append(codes, fmt.Sprint(number, " ", strings.Fields(text)[0]))
		}
	}
	return stdout, complaints, codes
}

func TestPrograms(t *testing.T) {
	for _, file := range examples(t) {
		t.Run(strings.TrimSuffix(strings.TrimPrefix(file.Path, "../../testdata/aring/"), ".aa"), func(t *testing.T) {
			stdout, complaints, codes := expectations(file)
			var found, messages []string
			for _, d := range (front.FrontEnd{}).Analyze(file, analysis.Options{}).Diagnostics {
				if code := fmt.Sprint(file.Line(d.Span.Start), " ", d.Code); d.Severity != analysis.Hint || slices.Contains(codes, code) {
					found, messages = append(found, code), append(messages, d.Message)
				}
			}
			if diff := cmp.Diff(codes, found); diff != "" {
				t.Fatalf("diagnostics differ (-marked +found):\n%s%q", diff, messages)
			}
			expect := func(how string, got outcome) {
				if got.Stdout != stdout || got.Status != min(len(complaints), 1) {
					t.Errorf("%s: status %d, stderr %q, output (-want +got):\n%s", how, got.Status, got.Stderr, cmp.Diff(stdout, got.Stdout))
				}
			}
			got := run(file, nil)
			expect("fast", got)
			for _, complaint := range complaints {
				if !strings.Contains(got.Stderr, complaint) {
					t.Errorf("stderr lacks %q:\n%s", complaint, got.Stderr)
				}
			}
			expect("micro", run(file, onMicrocode))
			for _, lineEnd := range []string{"\r\n", "\r"} {
				saved := source.ByteOrderMark + strings.ReplaceAll(strings.TrimSpace(file.Text), "\n", lineEnd)
				decoded, _ := front.FrontEnd{}.Decode(file.Path, []byte(saved))
				if again := run(decoded, nil); again != got {
					t.Errorf("with a BOM and %q: %+v", lineEnd, again)
				}
			}
			if tree := syntax.Parse(file); len(tree.Errors) == 0 {
				expect("unparsed", runText(syntax.Unparse(tree.Root)))
			}
		})
	}
}

func TestFileStream(t *testing.T) {
	path := filepath.ToSlash(filepath.Join(t.TempDir(), "out.txt"))
	if err := os.WriteFile(path, []byte("what was there before"), 0o600); err != nil {
		t.Fatal(err)
	}
	program := fmt.Sprintf(`using std::io; FileStream f = new FileStream(%q); f << "n=" << 1 + 2; f << '\n'; f.close();`, path)
	system := host.New(host.Options{})
	got := run(source.New("main.aa", program), func(m *vm.Machine) { m.Host = system })
	system.Flush()
	if written, _ := os.ReadFile(path); got.Status != 0 || string(written) != "n=3\n" {
		t.Errorf("%+v; the file has %q", got, written)
	}
}
