package main

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"
	"sync"

	"github.com/spf13/cobra"

	"notional/analysis"
	"notional/analysis/source"
	"notional/internal/programs"
)

// program is a file named on the command line, decoded.
type program struct {
	language analysis.FrontEnd
	file     *source.File
	// misread is set where the file's bytes are not text of its language.
	misread *analysis.Diagnostic
}

var readBuffers = sync.Pool{New: func() any { return new([]byte) }}

// readProgram's errors start with the path.
func readProgram(path string) (program, error) {
	buffer := readBuffers.Get().(*[]byte)
	defer readBuffers.Put(buffer)
	saved, err := programs.ReadInto(*buffer, path)
	if err != nil {
		return program{}, fmt.Errorf("%s: %w", printable(path), err)
	}
	*buffer = saved
	language := frontEnds.ForPath(path)
	if language == nil {
		return program{}, fmt.Errorf("%s: cannot tell the language: the name must end in %s",
			printable(path), strings.Join(frontEnds.Extensions(), ", "))
	}
	file, misread := language.Decode(path, saved)
	return program{language, file, misread}, nil
}

// report is what a command has to say about one file.
type report struct {
	output []byte
	err    error
}

const (
	// filesAhead bounds how many finished reports may wait for a slow file before them.
	filesAhead       = 256
	garbageAllowance = 128 << 20
)

// reportOnEach runs describe on every program under paths, on all cores, and
// prints the outputs in order. An unreadable file does not stop the others.
// Describe must keep nothing of a program: its memory serves the next.
func reportOnEach(command *cobra.Command, paths []string, describe func(program, *bytes.Buffer)) error {
	// Little outlives its file, so the collector would run after every few. Memory
	// that is never touched costs nothing, and makes it wait for as much garbage.
	defer runtime.KeepAlive(make([]byte, garbageAllowance))

	type job struct {
		path string
		done chan report
	}
	jobs := make(chan job, filesAhead)
	reports := make(chan chan report, filesAhead)
	for range runtime.GOMAXPROCS(0) {
		go func() {
			var output bytes.Buffer
			for job := range jobs {
				job.done <- reportOn(job.path, &output, describe)
			}
		}()
	}
	go func() {
		defer close(jobs)
		defer close(reports)
		expand(command.Context(), paths, func(path string, err error) {
			done := make(chan report, 1)
			reports <- done
			if err != nil {
				done <- report{err: fmt.Errorf("%s: %w", printable(path), err)}
			} else {
				jobs <- job{path, done}
			}
		})
	}()

	var status error
	output := bufio.NewWriterSize(command.OutOrStdout(), 64<<10)
	for done := range reports {
		report := <-done
		_, _ = output.Write(report.output) // Flush returns the first error
		if report.err != nil {
			_ = output.Flush()
			command.PrintErrln("notional:", report.err)
			status = statusWrongCall
		}
	}
	if err := output.Flush(); err != nil {
		return err
	}
	return status
}

// expand visits each file that paths name or hold, once.
func expand(ctx context.Context, paths []string, visit func(path string, err error)) {
	seen := map[string]bool{}
	once := func(path string, err error) {
		if clean := filepath.Clean(path); !seen[clean] {
			seen[clean] = true
			visit(path, err)
		}
	}
	for _, path := range paths {
		if info, err := os.Stat(path); err != nil || !info.IsDir() {
			once(path, nil)
			continue
		}
		for inner, err := range frontEnds.Walk(ctx, path) {
			once(inner, err)
		}
	}
}

func reportOn(path string, output *bytes.Buffer, describe func(program, *bytes.Buffer)) (result report) {
	defer func() {
		if fault := recover(); fault != nil {
			result.err = fmt.Errorf("%s: a fault in notional itself: %v\n%s", printable(path), fault, debug.Stack())
		}
	}()
	read, err := readProgram(path)
	if err != nil {
		return report{err: err}
	}
	output.Reset()
	describe(read, output)
	read.file.Recycle()
	return report{output: bytes.Clone(output.Bytes())}
}

// writeJSON writes value, which is plain data, as one line.
func writeJSON(output *bytes.Buffer, value any) {
	encoder := json.NewEncoder(output)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		panic(err)
	}
}
