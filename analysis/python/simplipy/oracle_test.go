//go:build oracle

package simplipy_test

import (
	"bytes"
	"encoding/json"
	"os/exec"
	"strings"
	"testing"

	"notional/internal/oracle"
)

// runEach gives each program's output, the exception that ended it, and its variables.
const runEach = `
import contextlib, io, json, sys, warnings
warnings.simplefilter("ignore")
def run(text: str) -> str:
    names, output, end = {}, io.StringIO(), "ok"
    try:
        with contextlib.redirect_stdout(output):
            exec(text, names)
    except Exception as error:
        end = type(error).__name__ + ": " + str(error).replace("-=", "-").replace("+=", "+")
    return f"{end}\n{[names.get(name) for name in 'abc']}\n{output.getvalue()}"
json.dump([run(text) for text in json.load(sys.stdin)], sys.stdout)
`

func TestSimplifiedProgramsEndAsTheirOriginals(t *testing.T) {
	count := uint64(1000)
	if oracle.Full() {
		count = 20_000
	}
	var texts, ends []string
	for seed := range count {
		original := randomProgram(seed)
		simple, refusals := simplify(t, original)
		if len(refusals) > 0 {
			t.Fatalf("%v\n%s", refusals, original)
		}
		texts = append(texts, original, simple)
	}
	input, _ := json.Marshal(texts)
	command := exec.Command(oracle.Python(t, "3.13"), "-c", runEach)
	command.Stdin = bytes.NewReader(input)
	output, err := command.Output()
	if err == nil {
		err = json.Unmarshal(output, &ends)
	}
	if err != nil {
		t.Fatal(err)
	}
	succeeded := 0
	for i := 0; i < len(texts); i += 2 {
		if ends[i] != ends[i+1] {
			t.Fatalf("seed %d:\n%s\nends with\n%s\nbut\n%s\nends with\n%s", i/2, texts[i], ends[i], texts[i+1], ends[i+1])
		} else if strings.HasPrefix(ends[i], "ok") {
			succeeded++
		}
	}
	if t.Logf("%d of %d end without an exception", succeeded, count); succeeded < len(texts)/8 {
		t.Error("too few programs run to their end")
	}
}
