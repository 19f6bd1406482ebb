package main

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"notional/internal/lsptest"
)

func growthTable(title string) {
	table(title, "work", "small, s", "ten times that, s", "growth of time", "small, MiB", "ten times that, MiB", "growth of memory")
}

// grow measures some work at a tenth of its size, and at that size.
func (b *bench) grow(name string, size int, work func(size int) sample) {
	samples := race(b.rounds, func() sample { return work(size / 10) }, func() sample { return work(size) })
	small, large := samples[0], samples[1]
	row(name, small.seconds, large.seconds, large.seconds/small.seconds, small.mebibytes, large.mebibytes, large.mebibytes/small.mebibytes)
}

func (b *bench) scaledWorkloads() {
	growthTable("The workloads at ten times their size")
	for _, path := range b.programs(".py") {
		b.grow(nameOf(path), 10, func(scale int) sample { return b.weighed(0, b.notional, "run", path, fmt.Sprint(scale)) })
	}
}

// repeated writes text count times, with each $ standing for the number of the copy.
func repeated(text string, count int) string {
	var all strings.Builder
	for i := range count {
		all.WriteString(strings.ReplaceAll(text, "$", fmt.Sprint(i)))
	}
	return all.String()
}

// exercise has ten lines.
const exercise = `def score$(marks):
    total = 0
    for mark in marks:
        if mark > $ % 7:
            total += mark
        else:
            total -= 1
    return total

result = score$([1, 5, 9])
`

func (b *bench) largeInputs() {
	growthTable("Large inputs")
	for _, input := range []struct {
		name string
		size int
		text func(size int) string
	}{
		{"100,000 lines", 100_000, func(lines int) string { return repeated(exercise, lines/10) + "print(result)\n" }},
		{"10,000 branches", 10_000, func(branches int) string {
			return "def f(n):\n    if n < 0:\n        x = 0\n" + repeated("    elif n == $:\n        x = $\n", branches) + "    return x\nprint(f(500))\n"
		}},
		{"20,000 variables in one loop", 20_000, func(variables int) string {
			return "for i in range(2):\n" + repeated("    if i < 5:\n        x$ = 1\n    print(x$)\n", variables)
		}},
	} {
		for _, command := range []string{"check", "run", "lower", "cfg"} {
			b.grow(fmt.Sprintf("`%s`, %s", command, input.name), input.size, func(size int) sample {
				return b.weighed(0, b.notional, command, b.write("large.py", input.text(size)))
			})
		}
	}
	const files = 5000
	folders := map[int]string{files / 10: b.workspace(files / 10), files: b.workspace(files)}
	b.grow("`check`, 5,000 files", files, func(size int) sample { return b.weighed(0, b.notional, "check", folders[size]) })
	b.grow("references in 5,000 files", files, func(size int) sample { return b.searchReferences(folders[size], size) })
}

const sharedModule = "def shared(n):\n    return n\n"

// workspace makes files of 100 lines that each mention one function twice, beside a virtual environment whose mentions must not count.
func (b *bench) workspace(files int) string {
	folder, text := fmt.Sprint("workspace", files), "from tools import shared\n"+repeated(exercise, 10)+"print(shared(result))\n"
	for i := range files {
		b.write(fmt.Sprintf("%s/week%d/student%d.py", folder, i%50, i), text)
	}
	b.write(folder+"/env/pyvenv.cfg", "")
	b.write(folder+"/env/installed.py", text)
	return filepath.Dir(b.write(folder+"/tools.py", sharedModule))
}

func (b *bench) searchReferences(folder string, files int) sample {
	server := b.startServer([]string{b.notional, "lsp"}, folder)
	defer server.stop()
	uri := lsptest.URI(filepath.Join(folder, "tools.py"))
	server.Open(uri, "python", sharedModule)
	var found []json.RawMessage
	began := time.Now()
	server.Call("textDocument/references",
		lsptest.With(lsptest.At(uri, lsptest.PositionOf(sharedModule, len("def "))), "context", lsptest.Object{"includeDeclaration": true}), &found)
	seconds := time.Since(began).Seconds()
	if len(found) != 2*files+1 {
		b.Fatalf("%d references were found in %d files", len(found), files)
	}
	return sample{seconds: seconds, mebibytes: b.resident(server)}
}
