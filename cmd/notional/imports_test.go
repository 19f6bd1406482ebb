package main

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

func within(path, folder string) bool { return strings.HasPrefix(path+"/", folder+"/") }

// TestImportGraph holds the layers apart, through indirect imports too.
func TestImportGraph(t *testing.T) {
	languageFolders := []string{"python", "matlab", "aring", "lbl", "label"}
	for _, language := range frontEnds {
		languageFolders = append(languageFolders, language.Name())
	}
	isLanguage := func(path string) bool {
		return within(path, "notional") && slices.ContainsFunc(strings.Split(path, "/"), func(folder string) bool {
			return slices.Contains(languageFolders, folder)
		})
	}
	isProtocol := func(path string) bool {
		return within(path, "notional/lsp") || within(path, "notional/dap") ||
			within(path, "go.lsp.dev") || within(path, "github.com/google/go-dap")
	}

	listing, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Deps " "}}`, "notional/...").Output()
	if err != nil || !strings.Contains(string(listing), "\nnotional/lsp ") {
		t.Fatalf("go list: %v\n%s", err, listing)
	}
	for line := range strings.Lines(string(listing)) {
		paths := strings.Fields(line)
		importer := paths[0]
		inAnalysis, inVM := within(importer, "notional/analysis"), within(importer, "notional/vm")
		neutral := isProtocol(importer) || (inAnalysis || inVM) && !isLanguage(importer)
		for _, imported := range paths[1:] {
			switch {
			case (inAnalysis || within(importer, "notional/lsp")) && within(imported, "notional/vm"):
				t.Errorf("%s must not run programs, but imports %s", importer, imported)
			case (inAnalysis || inVM) && isProtocol(imported):
				t.Errorf("%s must know no protocol, but imports %s", importer, imported)
			case neutral && isLanguage(imported):
				t.Errorf("%s must know no language, but imports %s", importer, imported)
			}
		}
	}
}
