package editor_test

import (
	"strings"
	"testing"

	"notional/analysis"
	"notional/analysis/python"
	"notional/analysis/source"
)

func TestSimplifyAction(t *testing.T) {
	rewrites := func(text string) []analysis.Rewrite {
		return python.FrontEnd{}.Analyze(source.New("case.py", text), analysis.Options{}).Details.(analysis.Rewriter).Rewrites()
	}
	edits, err := rewrites("x = 1\r\nx += 1\r\n")[0].Edits()
	if want := (analysis.Edit{Span: source.Span{End: 15}, Text: "x = 1\nx = x + 1\n"}); err != nil || len(edits) != 1 || edits[0] != want {
		t.Errorf("got %v, %v", edits, err)
	}
	if _, err := rewrites("x = 1\nimport os\n")[0].Edits(); err == nil || !strings.HasPrefix(err.Error(), "line 2: SimpliPy has no imports") {
		t.Errorf("got %v", err)
	}
	if len(rewrites("x = (\n")) > 0 {
		t.Error("it is offered for a program that does not compile")
	}
}
