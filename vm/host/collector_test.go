package host_test

import (
	"runtime"
	"runtime/metrics"
	"testing"
	"time"

	"notional/vm/host"
)

func TestThePaceFollowsTheLiveHeapUpAndDownAgain(t *testing.T) {
	t.Setenv("GOGC", "")
	await := func(what string, holds func(percent uint64) bool) {
		t.Helper()
		percent := []metrics.Sample{{Name: "/gc/gogc:percent"}}
		for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(time.Millisecond) {
			runtime.GC()
			if metrics.Read(percent); holds(percent[0].Value.Uint64()) {
				return
			}
		}
		t.Fatalf("GOGC is %d with %s", percent[0].Value.Uint64(), what)
	}
	host.PaceCollector()
	large := make([]byte, 64<<20)
	await("a large heap", func(percent uint64) bool { return percent == 100 })
	runtime.KeepAlive(large)
	await("a heap that is small again", func(percent uint64) bool { return percent > 100 })
}
