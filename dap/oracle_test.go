//go:build oracle

package dap

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"notional/internal/oracle"
)

func TestVSCodesTestClient(t *testing.T) {
	program := filepath.Join(t.TempDir(), "my counter.py")
	if err := os.WriteFile(program, []byte(counter[1:]), 0o600); err != nil {
		t.Fatal(err)
	}
	if output, err := exec.Command(oracle.Tool(t, "node"), "testdata/testsupport.js", oracle.Notional(t), program).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
}
