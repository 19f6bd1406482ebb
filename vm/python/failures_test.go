package python_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// TestReports expects the standard error that CPython wrote to NAME.err, from which the program's folder is left out.
func TestReports(t *testing.T) {
	expectations, _ := filepath.Glob("../../testdata/python/*/*.err")
	if len(expectations) == 0 {
		t.Fatal("no programs found")
	}
	for _, expectation := range expectations {
		stem, _ := filepath.Abs(strings.TrimSuffix(expectation, ".err"))
		t.Run(filepath.Base(stem), func(t *testing.T) {
			want, _ := os.ReadFile(expectation)
			_, stderr := run(t, stem+".py", "")
			if diff := cmp.Diff(string(want), strings.ReplaceAll(stderr, filepath.Dir(stem)+"/", "")); diff != "" {
				t.Errorf("report differs (-CPython +ours):\n%s", diff)
			}
		})
	}
}

// TestOwnMessages covers what has no counterpart in CPython: the edge of what runs, and advice on data files.
func TestOwnMessages(t *testing.T) {
	const saving = "open('d.txt', 'w', encoding=ENCODING).write('12 cafés, 3 teas')\nint(open('d.txt').read(2))"
	for program, want := range map[string]string{
		"import socket":                            "ImportError: notional does not support the module socket (CPython does)",
		"from xml.dom import minidom":              "ImportError: notional does not support the module xml (CPython does)",
		"from logging import handlers":             "ImportError: notional does not support the module logging.handlers (CPython does)",
		"import os\nos.fork()":                     "NotImplementedError: notional does not support os.fork (CPython does)",
		"from os.path import samestat":             "NotImplementedError: notional does not support posixpath.samestat (CPython does)",
		"(lambda: 0).__code__.co_code":             "NotImplementedError: notional does not support code.co_code (CPython does)",
		"import os\nos.system('ls')":               "notional does not support running other programs",
		"import os\nassert hasattr(os, 'fork'), 1": "AssertionError: 1",
		"import os\nos.frok":                       "AttributeError: module 'os' has no attribute 'frok'",
		"ENCODING = 'utf-16'\n" + saving:           "notional: 'd.txt' was saved as UTF-16",
		"ENCODING = 'cp1252'\n" + saving:           "notional: 'd.txt' is not UTF-8. It may have been saved in a legacy code page",
		"ENCODING = 'utf-8-sig'\n" + saving:        "notional: 'd.txt' starts with a byte order mark",
	} {
		path := filepath.Join(t.TempDir(), "main.py")
		if err := os.WriteFile(path, []byte(program), 0o644); err != nil {
			t.Fatal(err)
		}
		if _, stderr := run(t, path, ""); !strings.Contains(stderr, want) {
			t.Errorf("%s\ngives\n%swhich lacks %q", program, stderr, want)
		}
	}
}

// TestLibraryIgnoresShadows gives the program modules with the names of those that our library needs.
func TestLibraryIgnoresShadows(t *testing.T) {
	folder := t.TempDir()
	for name, text := range map[string]string{
		"main.py":       "import os.path, dataclasses, __future__, types\nprint(types.MINE, __future__.MINE, os.path.basename('a/b'))",
		"types.py":      "MINE = 1",
		"__future__.py": "MINE = 2",
		"os.py":         "raise SystemExit",
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if stdout, stderr := run(t, filepath.Join(folder, "main.py"), ""); stdout != "1 2 b\n" {
		t.Errorf("printed %q\n%s", stdout, stderr)
	}
}
