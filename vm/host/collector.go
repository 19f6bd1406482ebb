package host

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// PaceCollector makes a process that runs programs collect its garbage less often while its heap is small.
// Most programs keep little and drop much, and each collection has a fixed cost. GOGC overrides it.
func PaceCollector() {
	const smallHeap, smallPercent, usualPercent = 6 << 20, 300, 100
	if os.Getenv("GOGC") != "" {
		return
	}
	var adjust func(percent int)
	adjust = func(percent int) {
		// An object that nothing holds tells of the next collection.
		runtime.AddCleanup(new(*int), func(percent int) {
			live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
			metrics.Read(live)
			wanted := usualPercent
			if live[0].Value.Uint64() < smallHeap {
				wanted = smallPercent
			}
			if wanted != percent {
				debug.SetGCPercent(wanted)
			}
			adjust(wanted)
		}, percent)
	}
	adjust(usualPercent)
}
