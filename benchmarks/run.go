package main

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"notional/internal/oracle"
)

// programs lists the chosen workloads of one language.
func (b *bench) programs(extension string) []string {
	paths, _ := filepath.Glob(filepath.Join(b.root, "benchmarks", "programs", "*"+extension))
	paths = slices.DeleteFunc(paths, func(path string) bool { return !strings.Contains(nameOf(path), b.match) })
	if len(paths) == 0 {
		b.Fatalf("no %s workload has %q in its name", extension, b.match)
	}
	return paths
}

func nameOf(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

// fastestPython races the system's CPythons, which are usually optimised builds, and the one that the tests use.
func (b *bench) fastestPython() string {
	var pythons []string
	for _, name := range []string{"/usr/bin/python3", "/usr/local/bin/python3", "/opt/homebrew/bin/python3", "python3", oracle.Python(b, "3.13")} {
		// Asking for the executable gets past wrappers, which would slow its start.
		found, err := exec.Command(name, "-c", "import os, sys; assert sys.version_info >= (3, 11); print(os.path.realpath(sys.executable), end='')").Output()
		if err == nil && !slices.Contains(pythons, string(found)) {
			pythons = append(pythons, string(found))
		}
	}
	heat := b.write("heat.py", "def f(n):\n    return [n % 7] if n < 2 else f(n - 1)[:3] + f(n - 2)[:2]\nf(28)\n")
	var rivals []func() sample
	for _, python := range pythons {
		rivals = append(rivals, func() sample { return b.timed(0, python, heat) })
	}
	samples, fastest := race(b.rounds, rivals...), 0
	for i, s := range samples {
		if s.seconds < samples[fastest].seconds {
			fastest = i
		}
	}
	return pythons[fastest]
}

func (b *bench) workloads() {
	python := b.python()
	table("`run` beside "+b.version(python), "workload", "ours, s", "CPython, s", "time", "processor time", "ours, MiB", "CPython, MiB", "memory")
	var times, processorTimes, memories []float64
	for _, path := range b.programs(".py") {
		samples := race(b.rounds,
			func() sample { return b.weighed(0, b.notional, "run", path) },
			func() sample { return b.weighed(0, python, path) })
		ours, theirs := samples[0], samples[1]
		b.agree(nameOf(path), ours, theirs)
		time, processorTime, memory := ours.seconds/theirs.seconds, ours.processorSeconds/theirs.processorSeconds, ours.mebibytes/theirs.mebibytes
		row(nameOf(path), ours.seconds, theirs.seconds, time, processorTime, ours.mebibytes, theirs.mebibytes, memory)
		times, processorTimes, memories = append(times, time), append(processorTimes, processorTime), append(memories, memory)
	}
	row("**geometric mean**", "", "", geometricMean(times), geometricMean(processorTimes), "", "", geometricMean(memories))
	row("**highest**", "", "", slices.Max(times), slices.Max(processorTimes), "", "", slices.Max(memories))
}

func (b *bench) startUp() {
	python, path := b.python(), b.write("hello.py", "print('hello')\n")
	samples := race(15*b.rounds,
		func() sample { return b.timed(0, b.notional, "run", path) },
		func() sample { return b.timed(0, python, path) })
	b.agree("hello", samples[0], samples[1])
	table("Start-up beside "+b.version(python), "program", "ours, ms", "CPython, ms", "time")
	row("one line", 1000*samples[0].seconds, 1000*samples[1].seconds, samples[0].seconds/samples[1].seconds)
}

func (b *bench) matlab() {
	octave := oracle.Tool(b, "octave-cli")
	inOctave := func(path string) func() sample {
		return func() sample { return b.timed(0, octave, "--quiet", "--norc", "--no-history", path) }
	}
	start := race(b.rounds, inOctave(b.write("nothing.m", "x = 1;\n")))[0].seconds
	table("MATLAB beside "+b.version(octave), "workload", "ours, s", "Octave without its start-up, s", "time")
	for _, path := range b.programs(".m") {
		samples := race(b.rounds, func() sample { return b.timed(0, b.notional, "run", path) }, inOctave(path))
		b.agree(nameOf(path), samples[0], samples[1])
		ours, theirs := samples[0].seconds, samples[1].seconds-start
		row(nameOf(path), ours, theirs, ours/theirs)
	}
}

func (b *bench) checkLibrary() {
	library, ruff := oracle.PythonLibrary(b, "3.13"), oracle.Tool(b, "ruff")
	samples := race(2*b.rounds,
		func() sample { return b.weighed(1, b.notional, "check", library) },
		func() sample {
			return b.weighed(1, ruff, "check", "--isolated", "--no-respect-gitignore", "--no-cache", "--select", "F", library)
		})
	ours, theirs := samples[0], samples[1]
	// The rules differ, so the findings cannot be compared. Both must reach the last folder.
	if last := filepath.Join(library, "xml"); !strings.Contains(ours.output, last) || !strings.Contains(theirs.output, last) {
		b.Fatal("a checker found nothing in ", last)
	}
	table(fmt.Sprintf("`check` on CPython 3.13's library beside %s", b.version(ruff)), "measure", "ours", "ruff", "ratio")
	row("time, s", ours.seconds, theirs.seconds, ours.seconds/theirs.seconds)
	row("processor time, s", ours.processorSeconds, theirs.processorSeconds, ours.processorSeconds/theirs.processorSeconds)
	row("memory, MiB", ours.mebibytes, theirs.mebibytes, ours.mebibytes/theirs.mebibytes)
}
