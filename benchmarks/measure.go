package main

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"notional/internal/oracle"
)

// sample is what one process cost, and what it printed.
type sample struct {
	seconds, processorSeconds, mebibytes float64
	output                               string
}

func (b *bench) command(words ...string) *exec.Cmd {
	command := exec.CommandContext(b.ctx, words[0], words[1:]...)
	command.Dir = b.folder
	return command
}

// timed runs a process whose exit status may be at most worst. Its output goes to a file, so that no reader competes with it.
func (b *bench) timed(worst int, words ...string) sample {
	output, err := os.Create(filepath.Join(b.folder, "output"))
	b.must(err)
	defer output.Close()
	var complaints strings.Builder
	command := b.command(words...)
	command.Stdout, command.Stderr = output, &complaints
	began := time.Now()
	err = command.Run()
	took, state := time.Since(began), command.ProcessState
	if state.ExitCode() < 0 || state.ExitCode() > worst {
		b.Fatalf("%s: %v\n%s", strings.Join(words, " "), err, &complaints)
	}
	return sample{seconds: took.Seconds(), processorSeconds: (state.UserTime() + state.SystemTime()).Seconds(), output: b.read(output.Name())}
}

// weighed is timed, with the peak of resident memory. A child of this process
// would inherit its peak, so the small GNU time stands between.
func (b *bench) weighed(worst int, words ...string) sample {
	timer, err := exec.LookPath("gtime")
	if err != nil {
		timer = oracle.Tool(b, "time")
	}
	report := filepath.Join(b.folder, "peak")
	s := b.timed(worst, append([]string{timer, "--quiet", "--format=%M", "--output=" + report}, words...)...)
	s.mebibytes = b.number(b.read(report)) / 1024
	return s
}

func (b *bench) number(text string) float64 {
	value, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	b.must(err)
	return value
}

func (b *bench) version(program string) string {
	line, _, _ := strings.Cut(b.timed(0, program, "--version").output, "\n")
	return line
}

// race runs the rivals in turn, round after round, and gives the quickest sample of each.
func race(rounds int, rivals ...func() sample) []sample {
	best := make([]sample, len(rivals))
	for round := range rounds {
		for i, rival := range rivals {
			if s := rival(); round == 0 || s.seconds < best[i].seconds {
				best[i] = s
			}
		}
	}
	return best
}

// agree fails unless the rivals printed the same.
func (b *bench) agree(work string, first, second sample) {
	if first.output != second.output || first.output == "" {
		b.Fatalf("the outputs of %s do not agree:\n%.400s\n%.400s", work, first.output, second.output)
	}
}

func median[T cmp.Ordered](values []T) T { return slices.Sorted(slices.Values(values))[len(values)/2] }

func geometricMean(values []float64) float64 {
	sum := 0.0
	for _, value := range values {
		sum += math.Log(value)
	}
	return math.Exp(sum / float64(len(values)))
}

// table starts a Markdown table, whose first column names the row.
func table(title string, columns ...string) {
	fmt.Printf("\n### %s\n\n| %s |\n|---%s|\n", title, strings.Join(columns, " | "), strings.Repeat("|--:", len(columns)-1))
}

// row prints numbers to about three digits, and text as it is.
func row(cells ...any) {
	for _, cell := range cells {
		if value, ok := cell.(float64); ok {
			decimals := 3
			for size := 0.1; decimals > 0 && value >= size; size = max(10, 10*size) {
				decimals--
			}
			cell = strconv.FormatFloat(value, 'f', decimals, 64)
		}
		fmt.Printf("| %v ", cell)
	}
	fmt.Println("|")
}
