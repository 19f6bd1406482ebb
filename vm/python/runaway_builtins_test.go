package python_test

import (
	"errors"
	"io"
	"testing"

	"notional/analysis/python/syntax"
	"notional/vm"
	"notional/vm/host"
	"notional/vm/python"
)

// TestLongCalculationsStop runs single operations that would take minutes or more.
func TestLongCalculationsStop(t *testing.T) {
	for name, text := range map[string]string{
		"power":           "9 ** 9 ** 9",
		"product":         "x = (1 << 10**8) - 1; x * x",
		"division":        "((1 << 10**8) - 1) // ((1 << 10**5) - 1) // ((1 << 10**7) - 1)",
		"modular power":   "pow(3, 1 << 10**6, (1 << 10**4) - 1)",
		"decimal digits":  "import sys; sys.set_int_max_str_digits(0); str(1 << 10**8)",
		"reading digits":  "import sys; sys.set_int_max_str_digits(0); int('7' * 10**7)",
		"factorial":       "import math; math.factorial(10**8)",
		"combinations":    "import math; math.comb(10**8, 10**7)",
		"nested repeats":  "import re; re.match('(a+)+$', 'a' * 99 + 'b')",
		"empty repeats":   "import re; re.match('(?:(?:){99999}){99999}', '')",
		"quadratic scan":  "import re; re.search('a*+b', 'a' * 10**7)",
		"lazy scan":       "import re; re.search('a.*?b', 'a' * 10**7)",
		"long lookbehind": "import re; re.search('(?<=b.{999999})', 'a' * 10**7)",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			file, _ := syntax.Decode("runaway.py", []byte(text))
			m := vm.New(host.New(host.Options{Stdout: io.Discard, Stderr: io.Discard, Folder: t.TempDir()}))
			m.MaxSteps = 10_000
			program, err := python.Language{}.Load(m, file, vm.Options{})
			if err == nil {
				err = m.Start(program.Main())
			}
			if err == nil {
				_, err = m.Run()
			}
			if _, stopped := errors.AsType[*vm.Abort](err); !stopped {
				t.Errorf("ended with %v, not at the limit of steps", err)
			}
		})
	}
}
