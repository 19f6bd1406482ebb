package matlab_test

import (
	"fmt"
	"strings"
	"testing"

	"notional/analysis"
	"notional/analysis/matlab"
	"notional/analysis/source"
)

func analyze(text string) *analysis.Result {
	return matlab.FrontEnd{}.Analyze(source.New("main.m", text), analysis.Options{})
}

func TestExplanationsShowTheirOwnCode(t *testing.T) {
	for _, e := range (matlab.FrontEnd{}).Explanations() {
		if found := analyze(e.Example).Diagnostics; len(found) != 1 || found[0].Code != e.Code {
			t.Errorf("%s: the example gets %v", e.Code, found)
		}
		if found := analyze(e.Fixed).Diagnostics; len(found) > 0 {
			t.Errorf("%s: the mended example gets %v", e.Code, found)
		}
	}
}

func TestParserRecoversAtTheNextLine(t *testing.T) {
	for _, broken := range []string{"x = (1 +", "x = [1 2", "x = 'open", "f(1, 2", "x = = 2", "end", "x = 1 2", "3 = x", "x = {1, (2", "break", "x = ~;"} {
		found := analyze(broken + "\ny = 1;\nfor k = 1:2\n  disp(y + absent)\nend\n").Diagnostics
		if len(found) != 2 || found[0].Code != "syntax-error" || found[1].Code != "undefined-name" {
			t.Errorf("%q: %v", broken, found)
		}
	}
}

func TestLegacyCodePagesPassOnlyInComments(t *testing.T) {
	for saved, refused := range map[string]bool{"x = 1 % caf\xe9": false, "x = 'caf\xe9'": true, "\xff\xfex\x00": true, "\uFEFFx = 'é'": false} {
		if _, problem := (matlab.FrontEnd{}).Decode("a.m", []byte(saved)); (problem != nil) != refused {
			t.Errorf("%q: %v", saved, problem)
		}
	}
}

func TestControlGraph(t *testing.T) {
	const text = `for k = 1:3
  if k == 2
    break
  end
  x = f(k);
end
function y = f(x)
  y = x;
end
`
	graph, err := analyze(text).Details.(analysis.Grapher).ControlGraph()
	if err != nil {
		t.Fatal(err)
	}
	var edges []string
	for _, transfer := range graph.Transfers {
		if transfer.Kind != analysis.ErrTransfer {
			edges = append(edges, fmt.Sprint(transfer.From, " ", transfer.Kind, " ", transfer.To))
		}
	}
	const want = "1 true 2, 1 false 10, 2 true 3, 2 false 5, 3 next 10, 5 next 1, 5 call 8, 8 next 9, 9 ret 1"
	if got := strings.Join(edges, ", "); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestNestedFunctionsAreRefusedByName(t *testing.T) {
	for text, want := range map[string]string{
		"function f()\n x = 1;\n function g()\n  x = x + 1;\n end\n g(); disp(x)\nend\n":              "3 g",
		"function f()\n g(); disp(w)\n function g()\n  function h(), w = 1; end\n end\nendfunction\n": "3 g, 4 h",
		"function f()\n function g(), end\n function h(), end\nend\nfunction k()\nend\n":              "2 g, 3 h",
		"function f()\n g()\nfunction g()\n if 1, disp(1), end\n":                                     "",
	} {
		var refused []string
		for _, d := range analyze(text).Diagnostics {
			name := text[d.Span.Start:d.Span.End]
			if d.Code != "outside-subset" || !strings.Contains(d.Message, "nested function "+name) {
				t.Errorf("%q: %v", text, d)
			}
			refused = append(refused, fmt.Sprint(source.New("", text).Line(d.Span.Start), " ", name))
		}
		if got := strings.Join(refused, ", "); got != want {
			t.Errorf("%q: refused %q, not %q", text, got, want)
		}
	}
}
