package python_test

import (
	"os"
	"path/filepath"
	"testing"
)

// misuse calls every builtin, and every method of the streams in every state, with arguments of every kind.
const misuse = `
import builtins, io, os, sys, time, warnings
warnings.simplefilter("ignore")
odd = [None, -1, 3, 2**62, 10**30, 1.5, "f", "é\ud800", b"\xff", (1,) * 9, [], int]
calls = [(), *[(a,) for a in odd], *[(a, b) for a in odd for b in odd]]
def attempt(function):
    for args in calls:
        try:
            function(*args)
        except Exception:
            pass
def closed(stream):
    stream.close()
    return stream
def detached(stream):
    stream.detach()
    return stream
kinds = [io.StringIO, io.BytesIO, io.FileIO, io.TextIOWrapper, io.BufferedReader, io.BufferedRandom, io.RawIOBase]
makers = [lambda kind=kind: kind.__new__(kind) for kind in kinds] + [
    lambda: io.StringIO("aé\nb"), lambda: io.BytesIO(b"a\nb"), lambda: closed(open("data", "w")), lambda: detached(open("data")),
    lambda: io.TextIOWrapper(io.BytesIO(b"\xff\xfea\0"), "utf-16"), lambda: io.BufferedRandom(io.BytesIO(b"ab"))]
for make in makers:
    for name in dir(make()):
        def call(*args):
            stream = make()
            getattr(stream, name)(*args)
            repr(stream), stream.write(stream.read(1)), stream.readline()
        if name.strip("_") == name or name in ("__init__", "__next__", "__setstate__", "__reduce__"):
            attempt(call)
sys.stdout = sys.stderr = io.StringIO()
for name, function in list(vars(builtins).items()):
    if callable(function) and name not in ("exit", "quit", "help", "pow", "round", "open") and type(function) is not type:
        attempt(function)
for function in OSError, SyntaxError, ExceptionGroup, time.strftime, time.gmtime, time.mktime, time.asctime, os.stat, os.listdir, sys._getframe, sys.getsizeof:
    attempt(lambda *args: str(function(*args)))
print("survived", file=sys.__stdout__)
`

func TestMisuseRaisesAndNeverPanics(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "misuse.py")
	if err := os.WriteFile(path, []byte(misuse), 0o644); err != nil {
		t.Fatal(err)
	}
	if stdout, stderr := run(t, path, ""); stdout != "survived\n" {
		t.Errorf("printed %q\n%s", stdout, stderr)
	}
}
